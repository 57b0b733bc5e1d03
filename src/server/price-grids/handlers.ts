import { commands } from '../../protocol/commands/index.ts';
import { allOf } from '../../protocol/criteria.ts';
import { today } from '../../protocol/dates.ts';
import { PRICE_GRIDS, PRICE_LISTS } from '../../protocol/list-types.ts';
import { requirePermission } from '../accounts/access.ts';
import { inTransaction, type Context } from '../context.ts';
import { handle, NO_DATA, type Handler } from '../http/handler.ts';
import { filterOfDraft, parametersOf, settingsOfDraft } from '../lists/drafts.ts';
import { listHandlers } from '../lists/handlers.ts';
import { getItems } from '../lists/items.ts';
import { getHeader, getList, type List } from '../lists/list.ts';
import { copyList, createList, refuseUnlessReady } from '../lists/manage.ts';
import { pricingOf } from '../lists/pricing.ts';
import { invalid, Refusal } from '../refusal.ts';
import { filterOf } from '../tables/fetch.ts';
import { idFrom } from '../tables/keys.ts';
import { getRow } from '../tables/read.ts';
import { previewWorkflow } from '../workflows/preview.ts';
import { addItems, filterForSkus } from './add-items.ts';
import { gridItemApprovable, toWorkflowItem } from './approvable.ts';
import { historyOf } from './history.ts';
import { countMassAction, runMassAction } from './mass-action.ts';
import { rejectItems, submitItems } from './submit.ts';

const { priceGrids } = commands;

function getGrid(context: Context, { listId }: { listId: number }): Promise<List> {
  return getList(context, PRICE_GRIDS, listId);
}

/** Answers with the item when there was just one. */
function handleItemAction(
  command: typeof priceGrids.submit,
  act: (context: Context, grid: List, ids: number[]) => Promise<void>,
): Handler {
  return handle(command, async (context, { params, body }) => {
    const grid = await getGrid(context, params);
    const ids = body.data.ids.map((typedId) => idFrom(grid.items, typedId));
    await act(context, grid, ids);
    const [only] = ids;
    return ids.length === 1 && only ? { data: [await getRow(context, grid.items, only)] } : NO_DATA;
  });
}

export const priceGridHandlers = [
  ...listHandlers(PRICE_GRIDS),

  handle(priceGrids.create, async (context, { body: { data } }) => {
    const header = await inTransaction(context, async (transaction) => {
      const created = await getHeader(
        transaction,
        await createList(transaction, PRICE_GRIDS, data),
      );
      if ((data.priceGridType ?? created.priceGridType) === created.priceGridType) return created;
      const rule =
        'A grid is MATRIX if its configuration has a matrixFormulaName, and SIMPLE if not.';
      throw invalid({ priceGridType: rule });
    });
    return { data: [header] };
  }),

  handle(priceGrids.parameters, async (context, { params: { listId }, body: { data } }) => {
    const grid = listId === undefined ? null : await getGrid(context, { listId });
    const settings = data ? settingsOfDraft(PRICE_GRIDS, data) : grid;
    if (!settings) throw invalid({ configuration: 'Name a grid, or send a configuration.' });
    const choice = { filter: data && !grid ? filterOfDraft(data) : allOf(), within: grid?.typedId };
    const pricing = await pricingOf(context, {
      ...settings,
      targetDate: settings.targetDate ?? grid?.targetDate ?? null,
    });
    return { data: [await parametersOf(pricing, choice)] };
  }),

  handle(priceGrids.addItems, async (context, { params, body }) => {
    const { skus, filterCriteria } = body.data;
    if (!skus && !filterCriteria)
      throw invalid({ skus: 'Name the products in skus or filterCriteria.' });
    const grid = await getGrid(context, params);
    const filter = skus ? await filterForSkus(context, skus) : filterOf(filterCriteria);
    return {
      data: [{ added: await addItems(context, grid, filter, { recalculate: !params.option }) }],
    };
  }),

  handle(priceGrids.copy, async (context, { params }) => {
    const grid = await getGrid(context, params);
    await refuseUnlessReady(context, grid, { mayBeEmpty: true });
    return {
      data: [await copyList(context, grid, PRICE_GRIDS, { label: `Copy of ${grid.label}` })],
    };
  }),

  handle(priceGrids.convert, async (context, { params }) => {
    requirePermission(context.user, PRICE_GRIDS.view);
    const grid = await getGrid(context, params);
    await refuseUnlessReady(context, grid);
    const targetDate = grid.targetDate ?? today();
    return { data: [await copyList(context, grid, PRICE_LISTS, { targetDate })] };
  }),

  handle(priceGrids.previewWorkflow, async (context, { params }) => {
    const grid = await getGrid(context, params);
    const [item] = await getItems(context, grid, [params.itemId]);
    const workflow = await previewWorkflow(
      context,
      gridItemApprovable,
      item.typedId,
      toWorkflowItem(grid, item),
    );
    if (workflow.steps.length === 0) throw new Refusal('No approval is required.');
    return { data: [{ workflow }] };
  }),

  handle(priceGrids.history, async (context, { params }) => {
    const grid = await getGrid(context, params);
    const [item] = await getItems(context, grid, [params.itemId]);
    return { data: await historyOf(context, grid.id, item) };
  }),

  handle(priceGrids.countMassAction, async (context, { params, body }) => ({
    data: [await countMassAction(context, await getGrid(context, params), body.data)],
  })),

  handle(priceGrids.massAction, async (context, { params, body }) => ({
    data: [await runMassAction(context, await getGrid(context, params), body.data)],
  })),

  handleItemAction(priceGrids.submit, submitItems),
  handleItemAction(priceGrids.reject, rejectItems),
];
