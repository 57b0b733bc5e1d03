/** What a logic reads that is no row of a table. */
import { where } from '../../../protocol/criteria.ts';
import type { JsonObject } from '../../../protocol/json.ts';
import { logicSchema, type Logic } from '../../../protocol/shapes/logic.ts';
import { displayName } from '../../../protocol/shapes/session.ts';
import { loadActor } from '../../accounts/users.ts';
import type { Context } from '../../context.ts';
import { findInForce } from '../../tables/timed.ts';
import { isRestricted, restriction } from '../restricted.ts';
import { logicTable } from '../table.ts';

export async function readLogic(
  context: Context,
  { uniqueName, date }: { uniqueName: string; date: string },
): Promise<Pick<Logic, 'formulaNature' | 'elements'> | null> {
  const which = where.equals('uniqueName', uniqueName);
  const row = await findInForce(context, logicTable(context, 'F'), which, date);
  const logic = row ? logicSchema.parse(row) : null;
  if (logic && isRestricted(logic)) throw restriction('be run by another logic');
  return logic;
}

export async function describeUser(
  { db, user: caller }: Context,
  { loginName }: { loginName: string | null },
): Promise<JsonObject | null> {
  const found = await db
    .selectFrom('users')
    .select('id')
    .where('partition_id', '=', caller.partitionId)
    .where('login_name', '=', loginName ?? caller.loginName)
    .executeTakeFirst();
  if (!found) return null;
  const user = await loadActor(db, found.id);
  const groups = await db
    .selectFrom('user_groups')
    .innerJoin('user_group_members', 'group_id', 'id')
    .select(['unique_name as uniqueName', 'label'])
    .where('user_id', '=', user.id)
    .orderBy('unique_name')
    .execute();
  const roles = user.roleNames.map((uniqueName) => ({ uniqueName }));
  const { id, firstName, lastName, email } = user;
  const names = { loginName: user.loginName, firstName, lastName, fullName: displayName(user) };
  return {
    id,
    typedId: `${id}.U`,
    ...names,
    email,
    groups,
    allGroups: groups,
    roles,
    allRoles: roles,
  };
}
