import { sameValue, toDecimal, toText } from '../../protocol/json.ts';
import type { PriceGridItem } from '../../protocol/shapes/price-grid.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import type { Context } from '../context.ts';
import { invalid, staleVersion } from '../refusal.ts';
import { checkVersion, idFrom, typedIdIn, type RowRequest } from '../tables/keys.ts';
import { getRow } from '../tables/read.ts';
import { readValues, type Values } from '../tables/values.ts';
import { updateRow } from '../tables/write.ts';
import { readColumns } from './columns.ts';
import { getGridHeader, pricingOf } from './grid.ts';
import { getItems, refuseIfSubmitted, storeItems } from './items.ts';
import { calculateItems } from './pricing.ts';
import { itemTable } from './tables.ts';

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

/** Applies an edit and prices the item again. The edit and its results are stored as one. */
export async function editItem(
  context: Context,
  gridId: number,
  request: RowRequest,
  { recalculate }: { recalculate: boolean },
): Promise<Row> {
  const grid = await getGridHeader(context, gridId);
  const table = await itemTable(context, gridId);
  const id = idFrom(table, typedIdIn(request));
  const [stored] = await getItems(context, table, [id]);
  checkVersion(table, request, stored);
  refuseIfSubmitted(stored);
  const item = withEdits(
    stored,
    readValues(table, request.data, 'edit', await getRow(context, table, id)),
  );

  // A comment must not move the price that it is about.
  if ('comment' in request.data && sameValue(item.manualResultPrice, stored.manualResultPrice)) {
    const data = { typedId: item.typedId, version: item.version, comment: item.comment };
    return (await updateRow(context, table, { data })).row;
  }

  const entries = recalculate
    ? await calculateItems(
        context,
        await pricingOf(context, grid),
        await readColumns(context, gridId),
        [item],
      )
    : [{ item, calculation: null }];
  // The logic ran outside any transaction, so the write checks the version once more.
  if ((await storeItems(context, entries, { onlyChanged: false })) === 0)
    throw staleVersion(table.noun);
  return getRow(context, table, id);
}
