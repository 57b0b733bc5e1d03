import { Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import { Page } from '../../../ui/layout/Page.tsx';
import { Failed, Refused } from '../../../ui/layout/states.tsx';
import { FileChooser } from '../../../ui/transfer/FileChooser.tsx';
import { SourceSettings } from '../../../ui/transfer/SourceSettings.tsx';
import { useChosenFile } from '../../../ui/transfer/use-chosen-file.ts';
import { Working } from '../../../ui/transfer/Working.tsx';
import { PARENT } from '../parent-link.tsx';
import { Building } from './Building.tsx';
import { Finished } from './Finished.tsx';
import type { UploadPlan } from './plan.ts';
import { Review } from './Review.tsx';
import { UnfinishedNotice } from './UnfinishedNotice.tsx';
import { fingerprintOf, useBuild } from './use-build.ts';
import { useKeptUpload, type Upload } from './use-kept-upload.ts';
import { useProposal, type Proposal } from './use-proposal.ts';

const TITLE = 'New datamart from a file';

function headingsOf({ columns }: UploadPlan): string {
  return JSON.stringify(columns.map(({ index, heading }) => [index, heading]));
}

/** What was said about a file holds for it again, also once its rows have been corrected. */
function uploadFor({ request, plan }: Proposal, kept: Upload | null): Upload {
  const fileName = request.file.name;
  const isSame = kept?.fileName === fileName && headingsOf(kept.plan) === headingsOf(plan);
  return isSame ? kept : { fileName, plan, answers: [], attempt: null };
}

export function UploadPage(): ReactElement {
  const chosen = useChosenFile();
  const [kept, keep] = useKeptUpload();
  const query = useProposal(chosen);
  const build = useBuild(chosen.worker, keep);
  const { run } = build;
  const order = query.data && { proposal: query.data, upload: uploadFor(query.data, kept) };

  if (order && !run.isIdle) {
    const title = run.variables.upload.plan.label.trim();
    return (
      <Page title={TITLE} parent={PARENT}>
        <Stack gap="md" w="100%" maw={720} mx="auto" mt="xl">
          {run.isSuccess ? (
            <Finished title={title} built={run.data} onSaveRejected={chosen.saveRejected} />
          ) : (
            <Building {...build} title={title} onRetry={() => run.mutate(order)} />
          )}
        </Stack>
      </Page>
    );
  }

  function nextRun(): 'carriesOn' | 'startsOver' | null {
    if (!order?.upload.attempt) return null;
    return order.upload.attempt.fingerprint === fingerprintOf(order) ? 'carriesOn' : 'startsOver';
  }

  const description = order
    ? 'Check what is proposed for each column. Nothing is stored until you create the datamart.'
    : 'Start from an export with one row for each invoice line.';
  return (
    <Page title={TITLE} parent={PARENT} description={description}>
      {kept?.attempt && (
        <UnfinishedNotice
          attempt={kept.attempt}
          fileName={kept.fileName}
          next={nextRun()}
          onForget={() => keep({ ...kept, attempt: null })}
        />
      )}
      <FileChooser file={chosen.file} onChoose={chosen.choose} />
      {query.isFetching && <Working label="Reading the file" />}
      {query.error && <Failed error={query.error} onRetry={() => void query.refetch()} />}
      {order && <SourceSettings {...chosen} reading={order.proposal.profile} />}
      {order &&
        (order.proposal.profile.rowCount === 0 ? (
          <Refused error={new Error('There are no rows below the header.')} />
        ) : (
          <Review {...order} chosen={chosen} onChange={keep} onCreate={() => run.mutate(order)} />
        ))}
    </Page>
  );
}
