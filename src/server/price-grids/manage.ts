/** Creating, configuring and deleting. */
import { allOf } from '../../protocol/criteria.ts';
import { sameValue, type JsonObject } from '../../protocol/json.ts';
import { priceGridSchema } from '../../protocol/shapes/price-grid.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { inTransaction, type Context } from '../context.ts';
import { cancelJobs } from '../jobs/queue.ts';
import { invalid } from '../refusal.ts';
import { idFrom, typedIdIn, type RowRequest } from '../tables/keys.ts';
import { getRow, selectRows } from '../tables/read.ts';
import type { Change, Table } from '../tables/table.ts';
import { addRow, deleteRow, updateRow } from '../tables/write.ts';
import { queueCalculation } from './calculate.ts';
import { assignColumns, deleteColumns } from './columns.ts';
import { pricingOf } from './grid.ts';
import { getItems, refuseIfSubmitted } from './items.ts';
import { gridTable, itemTable } from './tables.ts';

async function beforeDelete(context: Context, gridId: number): Promise<void> {
  // Locked, so that no item is submitted between this check and the delete.
  const query = { criteria: allOf(), fields: ['workflowStatus'], forUpdate: true };
  const items = await selectRows(context, await itemTable(context, gridId), query);
  if (items.some((item) => item.workflowStatus === 'SUBMITTED')) {
    throw invalid({
      typedId: 'The grid has prices that are waiting for approval. Withdraw them first.',
    });
  }
  await cancelJobs(context, `${gridId}.PG`);
  await deleteColumns(context, gridId);
}

async function onGridChange(context: Context, { before, after }: Change): Promise<void> {
  if (!after) return before ? beforeDelete(context, idOf(before)) : undefined;
  const pricesAlike = ['configuration', 'targetDate'].every((name) =>
    sameValue(before?.[name], after[name]),
  );
  if (pricesAlike) return;

  const grid = priceGridSchema.parse(after);
  await assignColumns(context, idOf(grid), (await pricingOf(context, grid)).columnElements);
  if (grid.numberOfItems > 0)
    await queueCalculation(context, idOf(grid), { onlyUncalculated: false });
}

function writableGridTable(context: Context): Table {
  return { ...gridTable(context), onChange: onGridChange };
}

export function createGrid(context: Context, data: JsonObject): Promise<Row> {
  if ((data.priceGridType ?? 'SIMPLE') !== 'SIMPLE') {
    throw invalid({ priceGridType: 'Only SIMPLE price grids are supported.' });
  }
  return addRow(context, writableGridTable(context), data);
}

/** A change to how the grid is priced starts a recalculation. */
export async function configureGrid(context: Context, request: RowRequest): Promise<Row> {
  const { row } = await updateRow(context, writableGridTable(context), request);
  return getRow(context, gridTable(context), idOf(row));
}

export function deleteGrid(context: Context, request: RowRequest): Promise<Row> {
  return deleteRow(context, writableGridTable(context), request);
}

export function deleteItem(outer: Context, gridId: number, request: RowRequest): Promise<Row> {
  return inTransaction(outer, async (context) => {
    const table = await itemTable(context, gridId);
    const [item] = await getItems(context, table, [idFrom(table, typedIdIn(request))], {
      forUpdate: true,
    });
    refuseIfSubmitted(item);
    return deleteRow(context, table, request);
  });
}
