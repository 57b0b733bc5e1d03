import { sql } from 'kysely';
import type { Context } from '../context.ts';
import { now, touchedBy } from '../db/database.ts';
import type { Verdict } from './approvable.ts';

export function isApproval(verdict: Verdict): boolean {
  return verdict === 'APPROVED' || verdict === 'NO_APPROVAL_REQUIRED';
}

/** For the tables whose rows carry their own approval state. */
export async function storeVerdict(
  { db, user }: Context,
  table: 'lists' | 'change_requests',
  ids: readonly number[],
  verdict: Verdict,
): Promise<void> {
  const otherState = verdict === 'DENIED' ? 'DENIED' : 'NOT_APPROVED';
  await db
    .updateTable(table)
    .set({
      workflow_status: verdict,
      approval_state: isApproval(verdict) ? 'APPROVED' : otherState,
      approved_at: isApproval(verdict) ? now : null,
      approved_by: verdict === 'APPROVED' ? user.id : null,
      ...touchedBy(user.id),
    })
    .where('id', '=', sql<number>`any(${ids}::bigint[])`)
    .execute();
}
