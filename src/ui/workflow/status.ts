import type { Status } from '../StatusBadge.tsx';

const STATUSES: ReadonlyMap<string, Status> = new Map([
  ['SUBMITTED', { label: 'Waiting', tone: 'waiting' }],
  ['APPROVED', { label: 'Approved', tone: 'good' }],
  ['NO_APPROVAL_REQUIRED', { label: 'Auto-approved', tone: 'good' }],
  ['DENIED', { label: 'Denied', tone: 'bad' }],
  ['WITHDRAWN', { label: 'Withdrawn', tone: 'neutral' }],
]);

/** Takes a workflow's status, or that of a step which has been decided. */
export function workflowStatus(code: string): Status {
  const label = code.charAt(0) + code.slice(1).toLowerCase().replaceAll('_', ' ');
  return STATUSES.get(code.replace(/^EXECUTED_/, '')) ?? { label, tone: 'neutral' };
}
