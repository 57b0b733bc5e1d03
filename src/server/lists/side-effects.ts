/** What pricing some items does to the rest of their list. */
import { sql } from 'kysely';
import { allOf, anyOf, where } from '../../protocol/criteria.ts';
import { Limits } from '../../protocol/limits.ts';
import { chunksOf } from '../chunks.ts';
import type { Context } from '../context.ts';
import { storeHeaderOutputs } from './header-outputs.ts';
import { editableAmong } from './items.ts';
import type { List } from './list.ts';
import { isAbout } from './price-items.ts';
import type { Pricing } from './pricing.ts';
import type { PricedItem } from './read-outcome.ts';
import { markUncalculated } from './store-items.ts';

/** Each takes three criteria. */
const MARKS_PER_WRITE = Math.floor(Limits.criteria / 4);

/** Of several marks on one item, the last counts. */
async function markOthers(
  context: Context,
  list: List,
  priced: readonly PricedItem[],
): Promise<number> {
  const marks = priced.flatMap(({ item, requests }) =>
    requests.filter((request) => request.kind === 'mark').filter((mark) => !isAbout(mark, item)),
  );
  const latest = new Map(marks.map((mark) => [JSON.stringify([mark.sku, mark.key2]), mark]));
  const dirty = [...latest.values()].filter(({ isDirty }) => isDirty);

  let count = 0;
  for (const some of chunksOf(dirty, MARKS_PER_WRITE)) {
    const each = some.map(({ sku, key2 }) =>
      allOf(where.equals('sku', sku), key2 === null ? null : where.equals('key2', key2)),
    );
    count += await markUncalculated(context, list, editableAmong(list, anyOf(...each)));
  }
  return count;
}

export async function storeUsedObjects(
  { db }: Context,
  list: List,
  pricing: Pricing,
): Promise<void> {
  const used = [...(pricing.context.simulation?.used ?? [])];
  if (used.length === 0) return;
  await db
    .updateTable('lists')
    .set({
      simulation_objects: sql`array(select distinct unnest(simulation_objects || ${used}::text[]))`,
    })
    .where('id', '=', list.id)
    .execute();
}

/** Call it after the items are stored. It answers how many other items need another pass. */
export async function storeSideEffects(
  context: Context,
  list: List,
  pricing: Pricing,
  priced: readonly PricedItem[],
  pass = 0,
): Promise<number> {
  const requests = priced.flatMap((each) => each.requests);
  await storeHeaderOutputs(context, list, requests);
  await storeUsedObjects(context, list, pricing);
  return pass + 1 < Limits.passes ? markOthers(context, list, priced) : 0;
}
