import { where } from '../../protocol/criteria.ts';
import { sameValue, toDecimal, toText, type JsonObject } from '../../protocol/json.ts';
import { priceGridItemSchema, type PriceGridItem } from '../../protocol/shapes/price-grid.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { inGroups, isolateRefusals, mapOutcomes, type Outcome } from '../outcomes.ts';
import { invalid, staleVersion } from '../refusal.ts';
import { checkVersion, type RowRequest } from '../tables/keys.ts';
import { selectRows } from '../tables/read.ts';
import type { Table } from '../tables/table.ts';
import { inRounds, updateRows, type Addressed } from '../tables/update.ts';
import { readValues, type Values } from '../tables/values.ts';
import { readColumns } from './columns.ts';
import { getGridHeader, pricingOf, type GridHeader } from './grid.ts';
import { missingItem, refuseIfSubmitted, storeItems, type ItemEntry } from './items.ts';
import { calculateItems } from './pricing.ts';
import { itemTable } from './tables.ts';

interface Editing {
  context: Context;
  grid: GridHeader;
  table: Table;
  recalculate: boolean;
}

interface ItemEdit {
  item: PriceGridItem;
  /** A comment must not move the price that it is about. */
  isCommentOnly: boolean;
}

function withEdits(item: PriceGridItem, values: Values): PriceGridItem {
  const edited = { ...item };
  for (const [{ name }, value] of values) {
    if (name === 'comment') edited.comment = toText(value) || null;
    else edited.manualResultPrice = toDecimal(value);
  }
  if (edited.manualResultPrice?.sign === -1) {
    throw invalid({ manualResultPrice: 'A price cannot be negative.' });
  }
  return edited;
}

function readEdit(table: Table, { id, request }: Addressed, row?: JsonObject): ItemEdit {
  if (!row) throw missingItem(id);
  const stored = priceGridItemSchema.parse(row);
  checkVersion(table, request, stored);
  refuseIfSubmitted(stored);
  const item = withEdits(stored, readValues(table, request.data, 'edit', row));
  const keepsPrice = sameValue(item.manualResultPrice, stored.manualResultPrice);
  return { item, isCommentOnly: 'comment' in request.data && keepsPrice };
}

async function rowsById(
  { context, table }: Editing,
  ids: number[],
): Promise<Map<unknown, JsonObject>> {
  const rows = await selectRows(context, table, { criteria: where.inSet('id', ids) });
  return new Map(rows.map((row) => [row.id, row]));
}

async function storeComments(
  { context, table }: Editing,
  items: PriceGridItem[],
): Promise<Outcome<JsonObject>[]> {
  const requests = items.map(({ typedId, version, comment }) => ({
    data: { typedId, version, comment },
  }));
  return mapOutcomes(await updateRows(context, table, requests), ({ row }) => row);
}

async function storePrices(
  editing: Editing,
  items: PriceGridItem[],
): Promise<Outcome<JsonObject>[]> {
  const { context, grid, table } = editing;
  const entries: ItemEntry[] = editing.recalculate
    ? await calculateItems(
        context,
        await pricingOf(context, grid),
        await readColumns(context, idOf(grid)),
        items,
      )
    : items.map((item) => ({ item, calculation: null }));

  return isolateRefusals(entries, async (some) => {
    // The logic ran outside any transaction, so the write checks the versions once more.
    const stored = await rowsById(editing, await storeItems(context, some, { onlyChanged: false }));
    return some.map(({ item }) => stored.get(idOf(item)) ?? staleVersion(table.noun));
  });
}

/** Applies edits and prices the items again, in one run. An edit is stored with its results. */
export async function editItems(
  context: Context,
  gridId: number,
  requests: readonly RowRequest[],
  { recalculate }: { recalculate: boolean },
): Promise<Outcome<JsonObject>[]> {
  const grid = await getGridHeader(context, gridId);
  const table = await itemTable(context, gridId);
  const editing = { context, grid, table, recalculate };

  return inRounds(table, requests, async (round) => {
    const stored = await rowsById(
      editing,
      round.map(({ id }) => id),
    );
    return inGroups(
      mapOutcomes(round, (addressed) => readEdit(table, addressed, stored.get(addressed.id))),
      ({ isCommentOnly }) => (isCommentOnly ? storeComments : storePrices),
      (edits, store) =>
        store(
          editing,
          edits.map(({ item }) => item),
        ),
    );
  });
}
