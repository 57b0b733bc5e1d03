/** The decisions on a grid's prices. They go by product, so they outlive its removal from the grid. */
import { sql } from 'kysely';
import type { JsonObject } from '../../protocol/json.ts';
import type { ListItem } from '../../protocol/shapes/list.ts';
import { displayNames } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import type { Verdict } from '../workflows/approvable.ts';

const ENTRIES_SHOWN = 200;

/** Call it before the verdict changes the items. */
export async function recordVerdicts(
  { db, user }: Context,
  itemIds: readonly number[],
  verdict: Verdict,
  comment: string | null,
): Promise<void> {
  const submitReason = sql`(select submit_reason from workflows
    where approvable_typed_id = item.id || '.PGI' order by id desc limit 1)`;
  await sql`
    insert into price_history
      (list_id, sku, key2, verdict, price, earlier_price, currency, user_id, comment)
    select list_id, sku, key2, ${verdict}, result_price, active_price, currency, ${user.id},
      ${verdict === 'NO_APPROVAL_REQUIRED' ? submitReason : comment}
    from list_items as item where id = any(${itemIds}::bigint[])
  `.execute(db);
}

/** Newest first. */
export async function historyOf(
  { db }: Context,
  gridId: number,
  { sku, key2 }: ListItem,
): Promise<JsonObject[]> {
  const entries = await db
    .selectFrom('price_history')
    .select(['verdict', 'price', 'earlier_price as earlierPrice', 'currency', 'comment'])
    .select(['user_id as userId', 'decided_at as date'])
    .where((conditions) => conditions.and({ list_id: gridId, sku, key2: key2 ?? '' }))
    .orderBy('id', 'desc')
    .limit(ENTRIES_SHOWN)
    .execute();
  const userIds = entries.map(({ userId }) => userId);
  const names = await displayNames(db, userIds);
  return entries.map(({ userId, ...entry }) => ({ ...entry, userName: names.get(userId) ?? null }));
}
