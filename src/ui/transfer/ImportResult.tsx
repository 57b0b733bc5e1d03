import { Stack } from '@mantine/core';
import { CircleAlert, CircleCheck, CircleStop, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { byLine, countLines } from '../../files/rows.ts';
import { describeStop } from '../../tables/import/describe-stop.ts';
import type { Plan } from '../../tables/import/plan.ts';
import type { Outcome } from '../../tables/import/run.ts';
import { formatCount } from '../format.ts';
import { Message, Refused } from '../layout/states.tsx';
import type { Tone } from '../StatusBadge.tsx';
import { Counts } from './Counts.tsx';
import { Rejections } from './Rejections.tsx';
import type { FileReading, FileState } from './use-file-reading.ts';

interface ImportResultProps {
  reading: FileReading;
  plan: Plan;
  outcome: Outcome;
  onSaveRejected: FileState['saveRejected'];
}

function formatRows(count: number): string {
  return formatCount(count, 'row');
}

function lookOf({ stop }: Outcome, hasRejections: boolean): { icon: LucideIcon; tone: Tone } {
  if (stop) return { icon: CircleStop, tone: 'waiting' };
  return hasRejections
    ? { icon: CircleAlert, tone: 'waiting' }
    : { icon: CircleCheck, tone: 'good' };
}

export function ImportResult(props: ImportResultProps): ReactElement {
  const { reading, plan, outcome, onSaveRejected } = props;
  const { addedCount, changedCount, stop } = outcome;
  const rejections = byLine([...reading.rejections, ...plan.rejections, ...outcome.rejections]);

  return (
    <Stack gap="sm">
      <Message
        {...lookOf(outcome, rejections.length > 0)}
        title={`${formatRows(addedCount + changedCount)} imported into ${reading.table.title}`}
      >
        {stop && describeStop(stop, formatRows)}
      </Message>
      <Refused error={stop?.error ?? null} />
      <Counts
        added={addedCount}
        changed={changedCount}
        unchanged={plan.unchangedCount + reading.repeatCount}
        rejected={countLines(rejections)}
      />
      <Rejections rejections={rejections} onSave={onSaveRejected} />
    </Stack>
  );
}
