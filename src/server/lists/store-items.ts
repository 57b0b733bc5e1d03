/** Writing a list's items. Each of these needs a transaction that has locked the list. */
import { sql } from 'kysely';
import type { Criteria } from '../../protocol/criteria.ts';
import { sameValue, type JsonObject } from '../../protocol/json.ts';
import { CHUNK_SIZE } from '../calculation/pipeline.ts';
import type { Context } from '../context.ts';
import { jsonb, now } from '../db/database.ts';
import { tableSql } from '../tables/field-sql.ts';
import { matchingIds, whereSql, writtenIds } from '../tables/read.ts';
import { refreshStatistics } from '../tables/statistics.ts';
import { reportRows, type Sql } from '../tables/table.ts';
import type { List } from './list.ts';
import type { PricedItem } from './read-outcome.ts';

/** A new proposed price needs a new approval, unless it is the active price again. */
function approvalOf({ before, item }: PricedItem): JsonObject {
  const proposed = item.resultPrice;
  if (sameValue(proposed, before.resultPrice)) {
    return { approval_state: before.approvalState, workflow_status: before.workflowStatus };
  }
  const isActive = proposed !== null && sameValue(proposed, item.activePrice);
  return { approval_state: isActive ? 'APPROVED' : 'NOT_APPROVED', workflow_status: null };
}

function toRecord(priced: PricedItem): JsonObject {
  const { item, attributes } = priced;
  const { approval_state, workflow_status } = approvalOf(priced);
  return {
    id: item.id,
    version: item.version,
    sku: item.sku,
    key2: item.key2 ?? '',
    label: item.label,
    unit_of_measure: item.unitOfMeasure,
    currency: item.currency,
    comment: item.comment,
    manual_price: item.manualResultPrice,
    manual_overrides: item.manualOverrides,
    calculated_price: item.calculatedResultPrice,
    result_price: item.resultPrice,
    previous_price: item.previousPrice,
    approval_state,
    workflow_status,
    is_calculated: item.completeResultsAvailable,
    alerts: item.alerts,
    warnings: item.warnings,
    attributes,
    base_results: item.baseResults,
  };
}

const VALUE_COLUMNS = [
  'label',
  'unit_of_measure',
  'currency',
  'comment',
  'manual_price',
  'manual_overrides',
  'calculated_price',
  'result_price',
  'previous_price',
  'approval_state',
  'workflow_status',
  'is_calculated',
  'alerts',
  'warnings',
];

/** A record that lacks one of these leaves it as it is. */
const KEPT_COLUMNS = ['attributes', 'base_results'];

export function columnsSql(names: readonly string[], alias?: string): Sql {
  return sql.join(names.map((name) => sql.ref(alias ? `${alias}.${name}` : name)));
}

function recordsSql(items: readonly PricedItem[]): Sql {
  return sql`jsonb_populate_recordset(null::list_items, ${jsonb(items.map(toRecord))}) as i`;
}

async function changeCount(context: Context, list: List, change: number): Promise<void> {
  const { db } = context;
  const { item_count: after } = await db
    .updateTable('lists')
    .set({ item_count: sql`item_count + ${change}` })
    .where('id', '=', list.id)
    .returning('item_count')
    .executeTakeFirstOrThrow();

  // A planner that takes the list for empty would read all of it to find each SKU.
  const hasDoubled = Math.floor(Math.log2(after)) > Math.floor(Math.log2(after - change));
  if (hasDoubled && after >= CHUNK_SIZE) await refreshStatistics(context, list.items);
}

/** Runs an INSERT of items as `t`, keeps the list's count right, and answers how many it added. */
export async function addItemsBy(context: Context, list: List, insert: Sql): Promise<number> {
  const ids = await writtenIds(context, insert);
  await changeCount(context, list, ids.length);
  await reportRows(context, list.items, 'ADD', ids);
  return ids.length;
}

/** Passes over those that the list has. */
export function insertItems(
  context: Context,
  list: List,
  items: readonly PricedItem[],
): Promise<number> {
  const { id: userId, partitionId } = context.user;
  const given = ['sku', 'key2', 'base_results', ...VALUE_COLUMNS];
  const insert = sql`
    insert into list_items as t
      (partition_id, list_id, created_by, updated_by, attributes, manual_price_at, ${columnsSql(given)})
    select ${partitionId}, ${list.id}, ${userId}, ${userId}, coalesce(i.attributes, '{}'),
      case when i.manual_price is not null then ${now} end, ${columnsSql(given, 'i')}
    from ${recordsSql(items)}
    on conflict (list_id, sku, key2) do nothing`;
  return addItemsBy(context, list, insert);
}

export async function deleteItemsWhere(
  context: Context,
  list: List,
  criteria: Criteria,
): Promise<number> {
  const { items } = list;
  if (items.report) {
    await reportRows(context, items, 'DELETE', await matchingIds(context, items, criteria));
  }
  const remove = sql`delete from ${tableSql(items)} where ${whereSql(items, criteria)}`;
  const count = Number((await remove.execute(context.db)).numAffectedRows);
  await changeCount(context, list, -count);
  return count;
}

/**
 * Stores items that are still at the version that was read, and answers with their ids.
 * With `onlyChanged`, an item that would stay the same keeps its version and is not among them.
 */
export async function updateItems(
  context: Context,
  list: List,
  items: readonly PricedItem[],
  { onlyChanged }: { onlyChanged: boolean },
): Promise<number[]> {
  const names = [...VALUE_COLUMNS, ...KEPT_COLUMNS];
  const incoming = sql.join([
    columnsSql(VALUE_COLUMNS, 'i'),
    ...KEPT_COLUMNS.map((name) => sql`coalesce(${sql.ref(`i.${name}`)}, ${sql.ref(`t.${name}`)})`),
  ]);
  const differs = sql`(${columnsSql(names, 't')}) is distinct from (${incoming})`;

  const update = sql`
    update list_items as t set
      (${columnsSql(names)}) = (${incoming}),
      manual_price_at = case
        when i.manual_price is null then null
        when i.manual_price = t.manual_price then t.manual_price_at
        else ${now} end,
      version = t.version + 1, updated_at = ${now}, updated_by = ${context.user.id}
    from ${recordsSql(items)}
    where t.id = i.id and t.version = i.version and ${onlyChanged ? differs : sql`true`}`;
  const ids = await writtenIds(context, update);
  await reportRows(context, list.items, 'UPDATE', ids);
  return ids;
}

/** The ids of those among the items that someone has changed since they were read. */
export async function changedMeanwhile(
  { db }: Context,
  items: readonly PricedItem[],
): Promise<number[]> {
  const ids = items.map(({ item }) => item.id);
  const versions = items.map(({ item }) => item.version);
  const { rows } = await sql<{ id: number }>`
    select t.id from unnest(${ids}::bigint[], ${versions}::integer[]) as i(id, version)
    join list_items as t on t.id = i.id and t.version <> i.version
  `.execute(db);
  return rows.map(({ id }) => id);
}

/** Marks items as due for a calculation. Their versions stay, since nobody has changed them. */
export async function markUncalculated(
  { db }: Context,
  list: List,
  criteria: Criteria,
): Promise<number> {
  const { numAffectedRows } = await sql`
    update ${tableSql(list.items)} set is_calculated = false where ${whereSql(list.items, criteria)}
  `.execute(db);
  return Number(numAffectedRows);
}
