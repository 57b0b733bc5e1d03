/**
 * A logic's changes to price grids. None prices an item on the spot: the logic that asks holds a
 * worker, and must not wait for another.
 */
import { idSegment } from '../../../protocol/commands/command.ts';
import { where } from '../../../protocol/criteria.ts';
import { quote } from '../../../protocol/fields.ts';
import { toText, type JsonObject } from '../../../protocol/json.ts';
import { requirePermission } from '../../accounts/access.ts';
import { inTransaction, type Context } from '../../context.ts';
import type { WriteRequest } from '../../logic-runtime/services.ts';
import { valueOf } from '../../outcomes.ts';
import { addItems } from '../../price-grids/add-items.ts';
import { queueCalculation } from '../../price-grids/calculate.ts';
import { editItems } from '../../price-grids/edit-item.ts';
import { getGridHeader } from '../../price-grids/grid.ts';
import { deleteItem } from '../../price-grids/manage.ts';
import { gridTable, itemTable } from '../../price-grids/tables.ts';
import { missing, Refusal } from '../../refusal.ts';
import { idFrom } from '../../tables/keys.ts';
import { findRows, getRow, selectRows } from '../../tables/read.ts';
import { readValues } from '../../tables/values.ts';
import { validate } from '../../validate.ts';

async function gridIdIn(context: Context, values: JsonObject): Promise<number> {
  const { priceGridId, priceGridName } = values;
  if (priceGridId != null) return validate(idSegment, toText(priceGridId), 'priceGridId');
  const criteria = where.equals('label', toText(priceGridName));
  const [grid, second] = await selectRows(context, gridTable(context), {
    criteria,
    fields: ['id'],
  });
  if (!grid) throw missing(`price grid named ${quote(priceGridName)}`);
  if (second) throw new Refusal(`More than one price grid is named ${quote(priceGridName)}.`);
  return Number(grid.id);
}

async function findItem(
  context: Context,
  gridId: number,
  sku: string,
): Promise<JsonObject | undefined> {
  const criteria = where.equals('sku', sku);
  return (await findRows(context, await itemTable(context, gridId), { criteria }))[0];
}

async function itemFor(
  context: Context,
  operation: WriteRequest['operation'],
  values: JsonObject,
): Promise<JsonObject> {
  if (values.typedId != null) {
    const items = await itemTable(context);
    return getRow(context, items, idFrom(items, toText(values.typedId)));
  }
  const gridId = await gridIdIn(context, values);
  const sku = toText(values.sku);
  const mayAdd = operation === 'add' || operation === 'addOrUpdate';
  const added = mayAdd
    ? await addItems(context, gridId, { skus: [sku] }, { recalculate: false })
    : 0;
  if (operation === 'add' && added === 0) {
    throw new Refusal(`The price grid already has the product ${quote(sku)}.`);
  }
  const item = await findItem(context, gridId, sku);
  if (!item) throw missing(`item ${quote(sku)} in this price grid`);
  return item;
}

export function writeGridItem(
  outer: Context,
  operation: WriteRequest['operation'],
  values: JsonObject,
): Promise<JsonObject> {
  requirePermission(outer.user, 'priceGrids.edit');
  return inTransaction(outer, async (context) => {
    const item = await itemFor(context, operation, values);
    const gridId = Number(item.priceGridId);
    const { priceGridName: _, ...fields } = values;
    const request = { data: { ...fields, typedId: item.typedId } };
    if (operation === 'delete') return deleteItem(context, gridId, request);
    if (!('comment' in fields || 'manualResultPrice' in fields)) {
      // Storing no edit would only mark the item's results as out of date.
      readValues(await itemTable(context, gridId), request.data, 'edit', item);
      return item;
    }
    return valueOf((await editItems(context, gridId, [request], { recalculate: false }))[0]);
  });
}

export async function calculateGridLater(
  context: Context,
  { gridId, skus }: { gridId: number; skus: string[] | null },
): Promise<number> {
  requirePermission(context.user, 'priceGrids.edit');
  const id = validate(idSegment, String(gridId), 'priceGridId');
  await getGridHeader(context, id);
  return queueCalculation(context, id, { onlyUncalculated: false, ...(skus && { skus }) });
}
