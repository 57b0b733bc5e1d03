/** The rules for a new delegation. They rule out chains and cycles, so a delegate is one step away. */
import type { NewDelegation } from '../../protocol/commands/delegations.ts';
import { today } from '../../protocol/dates.ts';
import type { Context } from '../context.ts';
import { forbidden, invalid } from '../refusal.ts';
import { isWorkflowAdmin } from '../workflows/access.ts';
import { loadDirectory, type Directory } from '../workflows/directory.ts';

export interface Terms {
  source_user_id: number;
  target_user_id: number;
  start_date: string;
  end_date: string;
}

export function requireSource({ user }: Context, sourceUserId: number | null): void {
  if (sourceUserId === user.id || isWorkflowAdmin(user)) return;
  throw forbidden("Only a workflow admin can manage another user's delegations.");
}

function userIdOf(
  directory: Directory,
  field: string,
  id: number | null,
  loginName: string | null,
): number {
  const found = id ?? directory.userIdsByName.get(loginName ?? '');
  if (found !== undefined && directory.users.has(found)) return found;
  const given = id ?? loginName;
  throw invalid({
    [field]: given === null ? 'Choose a delegate.' : `There is no user "${given}".`,
  });
}

function refuseBadDates({ startDate, endDate }: NewDelegation): void {
  if (endDate < startDate) throw invalid({ endDate: 'The last day is before the first day.' });
  if (endDate < today()) throw invalid({ endDate: 'The last day has already passed.' });
}

function conflictWith(directory: Directory, wanted: Terms, other: Terms): string | null {
  const from = directory.nameOf(other.source_user_id);
  const to = directory.nameOf(other.target_user_id);
  const days = `from ${other.start_date} to ${other.end_date}`;
  if (other.source_user_id === wanted.source_user_id) {
    return `${from} already delegates to ${to} ${days}.`;
  }
  if (other.source_user_id === wanted.target_user_id) {
    return `${from} delegates to ${to} ${days}, and so cannot stand in for anyone then.`;
  }
  if (other.target_user_id === wanted.source_user_id) {
    return `${to} stands in for ${from} ${days}, and a delegation cannot be passed on.`;
  }
  return null;
}

async function refuseConflicts(
  { db, user }: Context,
  directory: Directory,
  wanted: Terms,
): Promise<void> {
  const overlapping = await db
    .selectFrom('workflow_delegations')
    .select(['source_user_id', 'target_user_id', 'start_date', 'end_date'])
    .where('partition_id', '=', user.partitionId)
    .where('is_ended', '=', false)
    .where('start_date', '<=', wanted.end_date)
    .where('end_date', '>=', wanted.start_date)
    .where('end_date', '>=', today())
    .orderBy('start_date')
    .execute();
  const [conflict] = overlapping.flatMap((other) => conflictWith(directory, wanted, other) ?? []);
  if (conflict) throw invalid({ startDate: conflict });
}

export async function checkDelegation(context: Context, given: NewDelegation): Promise<Terms> {
  const directory = await loadDirectory(context);
  const sourceName = given.sourceUser ?? context.user.loginName;
  const terms = {
    source_user_id: userIdOf(directory, 'sourceUser', given.sourceUserId, sourceName),
    target_user_id: userIdOf(directory, 'targetUser', given.targetUserId, given.targetUser),
    start_date: given.startDate,
    end_date: given.endDate,
  };
  requireSource(context, terms.source_user_id);
  if (terms.source_user_id === terms.target_user_id) {
    throw invalid({ targetUser: 'Nobody can be their own delegate.' });
  }
  refuseBadDates(given);
  await refuseConflicts(context, directory, terms);
  return terms;
}
