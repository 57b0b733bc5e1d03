import { sql } from 'kysely';
import { allOf } from '../../protocol/criteria.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { rowSource, type Stage } from '../calculation/pipeline.ts';
import type { Context } from '../context.ts';
import type { Sql } from '../tables/table.ts';
import { getListNamed, lockForChange, type List } from './list.ts';
import { addItemsBy, columnsSql } from './store-items.ts';

const COPIED = [
  'partition_id',
  'sku',
  'key2',
  'label',
  'unit_of_measure',
  'currency',
  'comment',
  'attributes',
  'calculated_price',
  'manual_price',
  'manual_price_at',
  'manual_overrides',
  'result_price',
  'is_calculated',
  'alerts',
  'warnings',
];

/** A grid's copy keeps the prices in force, but not the workflows. A list starts from what was in force. */
function earlierPrices(source: List, target: List): Record<string, Sql> {
  if (target.type.code !== 'PG') {
    return {
      previous_price: sql.ref(source.type.code === 'PG' ? 'active_price' : 'previous_price'),
    };
  }
  const kept = [
    'active_price',
    'active_price_at',
    'previous_price',
    'previous_price_at',
    'approved_at',
  ];
  return {
    ...Object.fromEntries(kept.map((name) => [name, sql.ref(name)])),
    approval_state: sql`case approval_state when 'APPROVED' then 'APPROVED' else 'NOT_APPROVED' end`,
  };
}

export async function copyStage(
  context: Context,
  list: List,
  sourceTypedId: string,
): Promise<Omit<Stage<JsonObject>, 'key'>> {
  const source = await getListNamed(context, sourceTypedId);
  const earlier = earlierPrices(source, list);
  const userId = context.user.id;

  async function copy(transaction: Context, rows: JsonObject[]): Promise<void> {
    await lockForChange(transaction, list);
    const insert = sql`
      insert into list_items as t (list_id, created_by, updated_by, ${columnsSql([...COPIED, ...Object.keys(earlier)])})
      select ${list.id}, ${userId}, ${userId}, ${columnsSql(COPIED)}, ${sql.join(Object.values(earlier))}
      from list_items where id = any(${rows.map(({ id }) => id)}::bigint[]) order by id
      on conflict (list_id, sku, key2) do nothing`;
    await addItemsBy(transaction, list, insert);
  }

  return {
    label: 'Copying items',
    source: rowSource(context, source.items, { criteria: allOf(), fields: ['id'] }, (row) => row),
    work: async (rows) => (transaction) => copy(transaction, rows),
  };
}
