/** What a notification says and where it leads, in the app and in an email alike. */
import type { Selectable } from 'kysely';
import { formatCount } from '../../protocol/format.ts';
import type { NotificationKind } from '../../protocol/shapes/notification.ts';
import type { OutboxTables } from '../db/schemas/outbox.ts';

type Told = Selectable<OutboxTables['notifications']> & { causedByName: string | null };

export interface Wording {
  headline: string;
  subject: string;
  path: string;
}

const HEADLINES: Record<NotificationKind, (name: string) => string> = {
  TO_APPROVE: () => 'To approve',
  WATCHING: () => 'For your information',
  APPROVED: (name) => `Approved by ${name}`,
  PASSED: (name) => `Submitted by ${name} with no approval needed`,
  DENIED: (name) => `Denied by ${name}`,
  WITHDRAWN: (name) => `Withdrawn by ${name}`,
  TODO: (name) => `To-do from ${name}`,
};

function pathOf({ kind, item_count, workflow_id }: Told): string {
  if (kind === 'TODO') return '/';
  const query = new URLSearchParams();
  if (kind !== 'TO_APPROVE') query.set('folder', kind === 'WATCHING' ? 'watching' : 'done');
  if (item_count === 1) query.set('workflow', String(workflow_id));
  return query.size > 0 ? `/approvals?${query.toString()}` : '/approvals';
}

export function wordingOf(told: Told): Wording {
  const { kind, item_count: count, label, parent_label: parent } = told;
  return {
    headline: HEADLINES[kind](told.causedByName ?? 'a former user'),
    subject: count === 1 ? label : `${formatCount(count, 'item')} of ${parent}`,
    path: pathOf(told),
  };
}
