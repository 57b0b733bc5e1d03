/** Which approved price lists a logic's `api.pricelist` reads. */
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import type { ListInForce } from '../logic-runtime/services.ts';

/**
 * The list of this name that holds on the date, or none. If it has only the items that changed, the
 * list that it revises follows. That one's own dates do not count: its prices were carried on.
 */
export async function priceListsInForce(
  { db, user }: Context,
  { name, date }: { name: string; date: string },
): Promise<ListInForce[]> {
  const approved = db
    .selectFrom('lists')
    .select(['id', 'label', 'target_date', 'base_typed_id', 'write_only_changed_items'])
    .where('partition_id', '=', user.partitionId)
    .where('type_code', '=', 'PL')
    .where('approval_state', '=', 'APPROVED');

  let list = await approved
    .where('label', '=', name)
    .where('target_date', '<=', date)
    .where((row) => row.or([row('expiry_date', 'is', null), row('expiry_date', '>=', date)]))
    .orderBy('target_date', 'desc')
    .orderBy('id', 'desc')
    .limit(1)
    .executeTakeFirst();

  const chain: ListInForce[] = [];
  while (list) {
    chain.push({ id: list.id, label: list.label, targetDate: list.target_date });
    if (!list.write_only_changed_items || list.base_typed_id === null) break;
    list = await approved
      .where('id', '=', idOf({ typedId: list.base_typed_id }))
      .executeTakeFirst();
  }
  return chain;
}
