/** How a field set's last run went, in words. */
import type { FieldSet } from '../../client/index.ts';
import type { Tally } from '../../protocol/shapes/field-set.ts';
import { formatCount } from '../../ui/format.ts';
import { calculationStatus } from '../../ui/jobs/status.ts';
import type { Status } from '../../ui/StatusBadge.tsx';

export function statusOf(fieldSet: FieldSet): Status {
  const unfinished = calculationStatus(fieldSet);
  if (unfinished) return unfinished;
  if (fieldSet.status === 'DRAFT') return { label: 'Never run', tone: 'neutral' };
  const failed = fieldSet.lastResult?.failed;
  if (failed) return { label: `${formatCount(failed, 'row')} failed`, tone: 'waiting' };
  return { label: 'Finished', tone: 'good' };
}

export function describeTally({ changed, unchanged, failed, kept }: Tally): string {
  return [
    `${formatCount(changed, 'row')} changed`,
    unchanged > 0 && `${formatCount(unchanged)} stayed the same`,
    failed > 0 && `${formatCount(failed)} failed`,
    kept > 0 && `${formatCount(kept)} kept an edit made meanwhile`,
  ]
    .filter(Boolean)
    .join(', ');
}
