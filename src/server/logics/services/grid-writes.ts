/**
 * A logic's changes to price grids. None prices an item on the spot: the logic that asks holds a
 * worker, and must not wait for another.
 */
import { idSegment } from '../../../protocol/commands/command.ts';
import { allOf, where } from '../../../protocol/criteria.ts';
import { quote } from '../../../protocol/fields.ts';
import { toText, type JsonObject } from '../../../protocol/json.ts';
import { PRICE_GRIDS } from '../../../protocol/list-types.ts';
import { requirePermission } from '../../accounts/access.ts';
import { inTransaction, type Context } from '../../context.ts';
import { recalculate } from '../../lists/calculate.ts';
import { editItems } from '../../lists/edit-items.ts';
import { headerTable } from '../../lists/header-tables.ts';
import { itemTable } from '../../lists/item-tables.ts';
import { getList, type List } from '../../lists/list.ts';
import { deleteItem } from '../../lists/manage.ts';
import type { WriteRequest } from '../../logic-runtime/services.ts';
import { valueOf } from '../../outcomes.ts';
import { addItems, filterForSkus } from '../../price-grids/add-items.ts';
import { missing, Refusal } from '../../refusal.ts';
import { idFrom } from '../../tables/keys.ts';
import { findRows, getRow, selectRows } from '../../tables/read.ts';
import { readValues } from '../../tables/values.ts';
import { validate } from '../../validate.ts';

async function gridIdIn(context: Context, values: JsonObject): Promise<number> {
  const { priceGridId, priceGridName } = values;
  if (priceGridId != null) return validate(idSegment, toText(priceGridId), 'priceGridId');
  const criteria = where.equals('label', toText(priceGridName));
  const [grid, second] = await selectRows(context, headerTable(context, PRICE_GRIDS), {
    criteria,
    fields: ['id'],
  });
  if (!grid) throw missing(`price grid named ${quote(priceGridName)}`);
  if (second) throw new Refusal(`More than one price grid is named ${quote(priceGridName)}.`);
  return Number(grid.id);
}

async function findItem(
  context: Context,
  grid: List,
  values: JsonObject,
): Promise<JsonObject | undefined> {
  const key2 = toText(values.key2);
  const criteria = allOf(
    where.equals('sku', toText(values.sku)),
    key2 ? where.equals('key2', key2) : where.isNull('key2'),
  );
  return (await findRows(context, grid.items, { criteria }))[0];
}

async function itemFor(
  context: Context,
  operation: WriteRequest['operation'],
  values: JsonObject,
): Promise<JsonObject> {
  if (values.typedId != null) {
    const items = await itemTable(context, PRICE_GRIDS);
    return getRow(context, items, idFrom(items, toText(values.typedId)));
  }
  const grid = await getList(context, PRICE_GRIDS, await gridIdIn(context, values));
  const sku = toText(values.sku);
  const mayAdd = operation === 'add' || operation === 'addOrUpdate';
  const added = mayAdd
    ? await addItems(context, grid, await filterForSkus(context, [sku]), { recalculate: false })
    : 0;
  if (operation === 'add' && added === 0) {
    throw new Refusal(`The price grid already has the product ${quote(sku)}.`);
  }
  const item = await findItem(context, grid, values);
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
    const grid = await getList(context, PRICE_GRIDS, Number(item.priceGridId));
    const { priceGridName: _, ...fields } = values;
    const request = { data: { ...fields, typedId: item.typedId } };
    if (operation === 'delete') return deleteItem(context, grid, request);
    // Storing no edit would only mark the item's results as out of date.
    if (readValues(grid.items, request.data, 'edit', item).size === 0) return item;
    return valueOf((await editItems(context, grid, [request], { recalculate: false }))[0]);
  });
}

export async function calculateGridLater(
  context: Context,
  { gridId, skus }: { gridId: number; skus: string[] | null },
): Promise<number> {
  requirePermission(context.user, 'priceGrids.edit');
  const id = validate(idSegment, String(gridId), 'priceGridId');
  const grid = await getList(context, PRICE_GRIDS, id);
  return recalculate(context, grid, skus ? where.inSet('sku', skus) : undefined);
}
