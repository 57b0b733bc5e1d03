import { commands } from '../../protocol/commands/index.ts';
import type { Context } from '../context.ts';
import { handle, handleBatch, NO_DATA, type Handler } from '../http/handler.ts';
import { cancelJobs } from '../jobs/queue.ts';
import { jobTable } from '../jobs/table.ts';
import { toTrace } from '../logics/results.ts';
import { runOnce, succeeded } from '../logics/run.ts';
import { mapOutcomes } from '../outcomes.ts';
import { invalid } from '../refusal.ts';
import { fetchPage, filterOf } from '../tables/fetch.ts';
import { idFrom } from '../tables/keys.ts';
import { getRow } from '../tables/read.ts';
import { addItems } from './add-items.ts';
import { queueCalculation } from './calculate.ts';
import { editItems } from './edit-item.ts';
import { getGridHeader, pricingOf } from './grid.ts';
import { getItems } from './items.ts';
import { configureGrid, createGrid, deleteGrid, deleteItem } from './manage.ts';
import { toRunItem } from './pricing.ts';
import { rejectItems, submitItems } from './submit.ts';
import { itemTable } from './tables.ts';

const { priceGrids } = commands;

/** Answers with the item when there was just one. */
function handleItemAction(
  command: typeof priceGrids.submit,
  act: (context: Context, gridId: number, ids: number[]) => Promise<void>,
): Handler {
  return handle(command, async (context, { params, body }) => {
    const table = await itemTable(context, params.gridId);
    const ids = body.data.ids.map((typedId) => idFrom(table, typedId));
    await act(context, params.gridId, ids);
    const [only] = ids;
    return ids.length === 1 && only ? { data: [await getRow(context, table, only)] } : NO_DATA;
  });
}

export const priceGridHandlers = [
  handle(priceGrids.create, async (context, { body }) => ({
    data: [await createGrid(context, body.data)],
  })),

  handle(priceGrids.configure, async (context, { body }) => ({
    data: [await configureGrid(context, body)],
  })),

  handle(priceGrids.delete, async (context, { params: { gridId }, body }) => {
    const deleted =
      gridId === undefined ? deleteGrid(context, body) : deleteItem(context, gridId, body);
    return { data: [await deleted] };
  }),

  handle(priceGrids.fetchItems, async (context, { params, body }) => {
    await getGridHeader(context, params.gridId);
    return fetchPage(context, await itemTable(context, params.gridId), body);
  }),

  handle(priceGrids.addItems, async (context, { params, body }) => {
    const { skus, filterCriteria } = body.data;
    if (!skus && !filterCriteria)
      throw invalid({ skus: 'Name the products in skus or filterCriteria.' });
    const choice = skus ? { skus } : { criteria: filterOf(filterCriteria) };
    const added = await addItems(context, params.gridId, choice, { recalculate: !params.option });
    return { data: [{ added }] };
  }),

  handleBatch(priceGrids.updateItem, async (context, { params, bodies }) => {
    const rows = await editItems(context, params.gridId, bodies, { recalculate: !params.option });
    return mapOutcomes(rows, (row) => ({ data: [row] }));
  }),

  handle(priceGrids.calculate, async (context, { params }) => {
    await getGridHeader(context, params.gridId);
    const jobId = await queueCalculation(context, params.gridId, { onlyUncalculated: false });
    return { data: [await getRow(context, jobTable(context), jobId)] };
  }),

  handle(priceGrids.cancel, async (context, { params }) => {
    const grid = await getGridHeader(context, params.gridId);
    await cancelJobs(context, grid.typedId);
    return { data: [] };
  }),

  handleItemAction(priceGrids.submit, submitItems),
  handleItemAction(priceGrids.reject, rejectItems),

  handle(priceGrids.explain, async (context, { params }) => {
    const pricing = await pricingOf(context, await getGridHeader(context, params.gridId));
    const [item] = await getItems(context, await itemTable(context, params.gridId), [
      params.itemId,
    ]);
    const outcome = await runOnce(
      context,
      { ...pricing.run, trace: true },
      toRunItem(pricing, item),
    );
    return { data: toTrace(pricing.run.logic.elements, succeeded(outcome)) };
  }),
];
