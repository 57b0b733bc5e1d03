import { Button, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { countLines } from '../../../files/rows.ts';
import { AlertNotes } from '../../../ui/AlertNotes.tsx';
import { formatCount } from '../../../ui/format.ts';
import { Refused } from '../../../ui/layout/states.tsx';
import { useClient } from '../../../ui/session.ts';
import type { ReadSummary } from '../../../ui/transfer/file-tasks.ts';
import { Questions } from '../../../ui/transfer/Questions.tsx';
import { Rejections } from '../../../ui/transfer/Rejections.tsx';
import type { ChosenFile } from '../../../ui/transfer/use-chosen-file.ts';
import { entriesQuery } from '../entries.ts';
import { ColumnsCard } from './ColumnsCard.tsx';
import { FittingSource } from './FittingSource.tsx';
import { problemsOf, type UploadPlan } from './plan.ts';
import { SettingsCard } from './SettingsCard.tsx';
import type { Upload } from './use-kept-upload.ts';
import { useForecast, type Proposal } from './use-proposal.ts';
import { warningsOf } from './warnings.ts';
import classes from '../data-manager.module.css';

interface ReviewProps {
  chosen: ChosenFile;
  proposal: Proposal;
  upload: Upload;
  onChange: (upload: Upload) => void;
  onCreate: () => void;
}

function obstacleIn({ problem, questions, rowCount }: ReadSummary): string | null {
  if (problem !== null) return problem;
  if (questions.some(({ answer }) => answer === null)) return 'Answer the question about the file.';
  return rowCount === 0 ? 'Every row would be rejected. Check the types and the key.' : null;
}

function summaryOf({ rowCount, rejections }: ReadSummary): string {
  const rejected = countLines(rejections);
  const rows = `${formatCount(rowCount, 'row')} will be loaded`;
  return rejected > 0 ? `${rows}, and ${formatCount(rejected)} rejected.` : `${rows}.`;
}

/** Everything before the datamart is made: nothing here changes the server. */
export function Review({
  chosen,
  proposal,
  upload,
  onChange,
  onCreate,
}: ReviewProps): ReactElement {
  const { plan } = upload;
  const { profile, request } = proposal;
  const { data: entries = [] } = useQuery(entriesQuery(useClient()));
  const forecast = useForecast(chosen, proposal, upload);
  const reading = forecast.data;
  const answers = new Map(upload.answers);
  const obstacle = problemsOf(plan)[0] ?? (reading && obstacleIn(reading));
  const warnings = warningsOf(plan, profile, reading?.repeatCount ?? 0, entries);
  const summary = reading && !forecast.isFetching ? summaryOf(reading) : 'Checking the rows';
  const cards = {
    plan,
    profiles: profile.columns,
    onChange: (changed: UploadPlan) => onChange({ ...upload, plan: changed }),
  };

  return (
    <>
      {!upload.attempt && <FittingSource file={request.file} plan={plan} entries={entries} />}
      <Questions
        questions={reading?.questions ?? []}
        answers={answers}
        onAnswer={(column, way) =>
          onChange({ ...upload, answers: [...new Map(answers).set(column, way)] })
        }
      />
      {warnings.length > 0 && (
        <div>
          <AlertNotes notes={warnings.map((message) => ({ message, isSevere: false }))} />
        </div>
      )}
      <Rejections rejections={reading?.rejections ?? []} onSave={chosen.saveRejected} />
      <Refused error={forecast.error} />
      <SettingsCard {...cards} />
      <ColumnsCard {...cards} />
      <div className={classes.footer}>
        <Text component="output" size="sm" c={obstacle ? 'var(--color-waiting)' : undefined}>
          {obstacle ?? (!forecast.isError && summary)}
        </Text>
        <Button flex="none" disabled={obstacle !== null || forecast.isFetching} onClick={onCreate}>
          Create datamart
        </Button>
      </div>
    </>
  );
}
