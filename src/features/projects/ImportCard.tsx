import { Button, Group, Stack, Text } from '@mantine/core';
import { FileArchive } from 'lucide-react';
import type { ReactElement } from 'react';
import { countOf, problemsOf, type Report } from '../../studio/report.ts';
import { formatCount } from '../../ui/format.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { Refused } from '../../ui/layout/states.tsx';
import { Counts } from '../../ui/transfer/Counts.tsx';
import { FileChooser, type FileKind } from '../../ui/transfer/FileChooser.tsx';
import { Working } from '../../ui/transfer/Working.tsx';
import type { Job, ProjectImport } from './use-project-import.ts';

const ARCHIVE: FileKind = {
  icon: FileArchive,
  accept: '.zip',
  hint: "A zip of the project's folder. You see what would change before anything is stored.",
};

function Running({ state }: { state: ProjectImport }): ReactElement {
  const { job, progress, isStopping, stop } = state;
  const verb = job?.kind === 'store' ? 'Importing' : 'Comparing';
  const label = progress ? `${verb} ${progress.name}` : `Opening ${job?.file.name}`;
  return (
    <>
      <Working
        label={isStopping ? 'Stopping after what is under way' : label}
        share={progress?.share}
      />
      <Button variant="default" ml="auto" autoFocus onClick={stop}>
        Stop
      </Button>
    </>
  );
}

function progressOf({ kind }: Job, { stop }: Report, changeCount: number): string {
  const objects = formatCount(changeCount, 'object');
  if (kind === 'store') {
    const left = stop && formatCount(stop.remainingCount, 'object');
    return left ? `Stopped with ${left} to go; ${objects} imported.` : `${objects} imported.`;
  }
  if (stop) return 'The comparison did not finish. Nothing is stored.';
  return changeCount === 0 ? 'There is nothing to change.' : 'Nothing is stored yet.';
}

interface OutcomeProps {
  state: ProjectImport;
  job: Job;
  report: Report;
}

function Outcome({ state, job, report }: OutcomeProps): ReactElement {
  const [added, changed] = [countOf(report, 'new'), countOf(report, 'changed')];
  const problemCount = problemsOf(report).length;
  const canStore = job.kind === 'preview' && !report.stop && added + changed > 0;
  return (
    <>
      <Refused error={report.stop?.error ?? null} />
      <Counts
        added={added}
        changed={changed}
        unchanged={countOf(report, 'unchanged')}
        rejected={countOf(report, 'failed')}
        rejectedLabel="failed"
      />
      <Group justify="flex-end" gap="xs">
        <Text component="output" size="sm" flex="1 1 260px">
          {progressOf(job, report, added + changed)}
          {problemCount > 0 && ` See ${formatCount(problemCount, 'problem')} below.`}
        </Text>
        <Button variant="default" autoFocus={!canStore} onClick={state.reset}>
          {canStore ? 'Cancel' : 'Done'}
        </Button>
        {report.stop && <Button onClick={() => state.start(job)}>Continue</Button>}
        {canStore && (
          <Button onClick={() => state.start({ ...job, kind: 'store' })}>
            Import {formatCount(added + changed, 'object')}
          </Button>
        )}
      </Group>
    </>
  );
}

export function ImportCard({ state }: { state: ProjectImport }): ReactElement {
  const { job, report, isRunning } = state;
  return (
    <Card title="Import" description="Adds and updates. It deletes nothing, and cannot be undone.">
      <Stack gap="sm" px="md" pb="md">
        {isRunning ? (
          <Running state={state} />
        ) : (
          <FileChooser
            kind={ARCHIVE}
            file={job?.file}
            onChoose={(file) => state.start({ file, kind: 'preview' })}
          />
        )}
        <Refused error={state.error} />
        {job && report && <Outcome state={state} job={job} report={report} />}
      </Stack>
    </Card>
  );
}
