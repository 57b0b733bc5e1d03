import type { Job } from '../../client/index.ts';
import { isCalculating } from '../../protocol/shapes/list.ts';
import type { Status } from '../StatusBadge.tsx';

/** The header of anything that jobs calculate. */
export interface Calculated {
  typedId: string;
  status: string;
  calculationMessages: readonly string[];
  numberOfItems?: number;
}

/** Null while there is nothing to tell: it is ready, or it is a draft with no items. */
export function calculationStatus(subject: Calculated): Status | null {
  if (isCalculating(subject)) return { label: 'Calculating', tone: 'accent' };
  if (subject.status === 'ERROR') return { label: 'Calculation failed', tone: 'bad' };
  // A price list or a simulation whose calculation was cancelled is a DRAFT.
  const isHalfDone =
    subject.status === 'CANCELLED' || (subject.status === 'DRAFT' && subject.numberOfItems);
  return isHalfDone ? { label: 'Not fully calculated', tone: 'waiting' } : null;
}

const ENDINGS: ReadonlyMap<string, Status> = new Map([
  ['FINISHED', { label: 'Finished', tone: 'good' }],
  ['FAILED', { label: 'Failed', tone: 'bad' }],
  ['INTERRUPTED', { label: 'Interrupted', tone: 'bad' }],
  ['CANCELLED', { label: 'Cancelled', tone: 'neutral' }],
]);

export const ENDED_STATUSES = [...ENDINGS.keys()];

/** Also true of a job that waits for its turn. */
export function isRunning({ status }: Job): boolean {
  return !ENDINGS.has(status);
}

export function jobStatus({ status }: Job): Status {
  const label = status === 'PROCESSING' ? 'Running' : 'Queued';
  return ENDINGS.get(status) ?? { label, tone: 'accent' };
}

/** What the job does, such as "Calculation" or "Approving". */
export function titleOfJob({ trackerType, stage }: Job): string {
  if (trackerType === 'MASSACTION') return stage ?? 'Mass action';
  if (trackerType === 'PADATALOAD') return 'Data load';
  return trackerType === 'MASSUPDATE' ? 'Mass edit' : 'Calculation';
}
