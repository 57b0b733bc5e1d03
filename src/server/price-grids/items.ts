import { sql } from 'kysely';
import { where, type Criteria } from '../../protocol/criteria.ts';
import type { Decimal } from '../../protocol/decimal.ts';
import { sameValue, type JsonObject } from '../../protocol/json.ts';
import { priceGridItemSchema, type PriceGridItem } from '../../protocol/shapes/price-grid.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { jsonb, now } from '../db/database.ts';
import { invalid, missing } from '../refusal.ts';
import { selectRows, type Query } from '../tables/read.ts';
import type { Table } from '../tables/table.ts';
import type { Calculation } from './pricing.ts';

export interface ItemEntry {
  item: PriceGridItem;
  calculation: Calculation | null;
}

/** A submitted item is frozen, so that the approver decides on the price that becomes active. */
export const NOT_SUBMITTED: Criteria = where.compare('workflowStatus', 'notEqual', 'SUBMITTED');

export function refuseIfSubmitted(item: PriceGridItem): void {
  if (item.workflowStatus !== 'SUBMITTED') return;
  throw invalid({
    workflowStatus: `${item.sku} is waiting for approval. Withdraw it to change it.`,
  });
}

export async function findItems(
  context: Context,
  table: Table,
  query: Query,
): Promise<PriceGridItem[]> {
  const rows = await selectRows(context, table, query);
  return rows.map((row) => priceGridItemSchema.parse(row));
}

export function missingItem(id: number | undefined): Error {
  return missing(`item with the id ${id} in this price grid`);
}

/** Every one of these items, or a refusal that names one that the grid lacks. */
export async function getItems(
  context: Context,
  table: Table,
  ids: readonly number[],
  options: Pick<Query, 'forUpdate'> = {},
): Promise<[PriceGridItem, ...PriceGridItem[]]> {
  const criteria = where.inSet('id', [...ids]);
  const items = await findItems(context, table, { criteria, ...options });
  const found = new Set(items.map(idOf));
  const absent = ids.find((id) => !found.has(id));
  const [first, ...others] = items;
  if (!first || absent !== undefined) throw missingItem(absent);
  return [first, ...others];
}

/** A new proposed price needs a new approval, unless it is the active price again. */
function approvalOf(item: PriceGridItem, proposed: Decimal | null): JsonObject {
  if (sameValue(proposed, item.resultPrice)) {
    return { approval_state: item.approvalState, workflow_status: item.workflowStatus };
  }
  const isActive = proposed !== null && sameValue(proposed, item.activePrice);
  return { approval_state: isActive ? 'APPROVED' : 'NOT_APPROVED', workflow_status: null };
}

/** With no calculation the old results stay, marked as out of date. */
function toRecord(item: PriceGridItem, calculation: Calculation | null): JsonObject {
  const calculated = calculation ? calculation.price : item.calculatedResultPrice;
  const proposed = item.manualResultPrice ?? calculated;
  const product = calculation?.product ?? item;
  return {
    id: idOf(item),
    version: item.version,
    label: product.label,
    unit_of_measure: product.unitOfMeasure,
    currency: product.currency,
    comment: item.comment,
    manual_price: item.manualResultPrice,
    calculated_price: calculated,
    result_price: proposed,
    ...approvalOf(item, proposed),
    is_calculated: calculation !== null,
    alerts: calculation?.alerts ?? item.alerts,
    warnings: calculation?.warnings ?? item.warnings,
    attributes: calculation?.attributes,
  };
}

const STORED_COLUMNS = [
  'label',
  'unit_of_measure',
  'currency',
  'comment',
  'manual_price',
  'calculated_price',
  'result_price',
  'approval_state',
  'workflow_status',
  'is_calculated',
  'alerts',
  'warnings',
];

/**
 * Stores items that are still at the version that was read, and answers with their ids.
 * With `onlyChanged`, an item that would stay the same keeps its version.
 */
export async function storeItems(
  context: Context,
  entries: readonly ItemEntry[],
  { onlyChanged }: { onlyChanged: boolean },
): Promise<number[]> {
  const records = entries.map(({ item, calculation }) => toRecord(item, calculation));
  const columns = sql.join([...STORED_COLUMNS, 'attributes'].map((name) => sql.id(name)));
  const stored = sql.join([...STORED_COLUMNS, 'attributes'].map((name) => sql.ref(`t.${name}`)));
  const incoming = sql.join([
    ...STORED_COLUMNS.map((name) => sql.ref(`i.${name}`)),
    sql`coalesce(i.attributes, t.attributes)`,
  ]);

  const { rows } = await sql<{ id: number }>`
    update price_grid_items as t set
      (${columns}) = (${incoming}),
      manual_price_at = case
        when i.manual_price is null then null
        when i.manual_price = t.manual_price then t.manual_price_at
        else ${now} end,
      version = t.version + 1, updated_at = ${now}, updated_by = ${context.user.id}
    from jsonb_populate_recordset(null::price_grid_items, ${jsonb(records)}) as i
    where t.id = i.id and t.version = i.version
      and ${onlyChanged ? sql`(${stored}) is distinct from (${incoming})` : sql`true`}
    returning t.id
  `.execute(context.db);
  return rows.map(({ id }) => id);
}
