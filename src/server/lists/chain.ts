/** A revision that holds only changed items stands on its base for all the others. */
import type { Context } from '../context.ts';
import { invalid } from '../refusal.ts';
import { getListNamed, type List } from './list.ts';

/** The list, and then each list that it stands on. */
export async function chainOf(context: Context, typedId: string): Promise<List[]> {
  const list = await getListNamed(context, typedId);
  const { writesOnlyChangedItems, baseTypedId } = list;
  return writesOnlyChangedItems && baseTypedId
    ? [list, ...(await chainOf(context, baseTypedId))]
    : [list];
}

/** Deleting a list harms any revision that stands on it, and revoking it one that is approved. */
export async function refuseIfStoodOn(
  { db, user }: Context,
  list: List,
  act: 'deleted' | 'revoked',
): Promise<void> {
  const revision = await db
    .selectFrom('lists')
    .select('label')
    .where('partition_id', '=', user.partitionId)
    .where('base_typed_id', '=', list.typedId)
    .where('write_only_changed_items', '=', true)
    .$if(act === 'revoked', (query) => query.where('approval_state', '=', 'APPROVED'))
    .executeTakeFirst();
  if (!revision) return;
  const reason = `its revision ${revision.label} holds only changed items and takes the others from it`;
  throw invalid({ typedId: `${list.label} cannot be ${act}: ${reason}.` });
}
