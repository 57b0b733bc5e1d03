import { commandsOf } from '../../protocol/commands/index.ts';
import { allOf, where } from '../../protocol/criteria.ts';
import type { ListType } from '../../protocol/list-types.ts';
import type { DeleteRequest } from '../../protocol/shapes/requests.ts';
import { jsonObject, orNull } from '../../protocol/shapes/tolerant.ts';
import { inTransaction, type Context } from '../context.ts';
import { handle, handleBatch, NO_DATA, type Handler, type Reply } from '../http/handler.ts';
import { cancelJobs } from '../jobs/queue.ts';
import { jobTable } from '../jobs/table.ts';
import { mapOutcomes } from '../outcomes.ts';
import { fetchPage, filterOf } from '../tables/fetch.ts';
import { getRow } from '../tables/read.ts';
import { validate } from '../validate.ts';
import { storeAddition } from './additions.ts';
import { recalculate } from './calculate.ts';
import { filterOfDraft, previewPrices, settingsOfDraft } from './drafts.ts';
import { editItems } from './edit-items.ts';
import { effectOf } from './effect.ts';
import { explainItem } from './explain.ts';
import { currentHeaderOutputs } from './header-outputs.ts';
import { getList, type List } from './list.ts';
import { configureList, deleteItem, deleteList, deleteMatchingItems } from './manage.ts';
import { massEditItems } from './mass-edit.ts';

/** One item by its typed id, or all that `filterCriteria` match. */
export async function deleteItems(
  context: Context,
  list: List,
  request: DeleteRequest,
): Promise<Reply> {
  const filter = validate(orNull(jsonObject), request.data.filterCriteria, 'filterCriteria');
  if (!filter) return { data: [await deleteItem(context, list, request)] };
  return { data: [String(await deleteMatchingItems(context, list, filterOf(filter)))] };
}

function startCalculation(outer: Context, list: List, itemIds: number[]): Promise<number> {
  if (itemIds.length > 0) return recalculate(outer, list, where.inSet('id', itemIds));
  return inTransaction(outer, async (context) => {
    const jobId = await recalculate(context, list);
    // A simulation follows its base, which may have gained products.
    if (list.type.code === 'SIM') {
      await storeAddition(context, list, { filter: allOf(), within: list.baseTypedId });
    }
    return jobId;
  });
}

/** The commands that every type of calculated list has. */
export function listHandlers(type: ListType): Handler[] {
  const commands = commandsOf(type);
  const open = (context: Context, { listId }: { listId: number }): Promise<List> =>
    getList(context, type, listId);

  return [
    handle(commands.configure, async (context, { body }) => ({
      data: [await configureList(context, type, body)],
    })),

    handle(commands.delete, async (context, { params: { listId }, body }) =>
      listId === undefined
        ? { data: [await deleteList(context, type, body)] }
        : deleteItems(context, await open(context, { listId }), body),
    ),

    handle(commands.fetchItems, async (context, { params, body }) =>
      fetchPage(context, (await open(context, params)).items, body),
    ),

    handleBatch(commands.updateItem, async (context, { params, bodies }) => {
      const list = await open(context, params);
      const rows = await editItems(context, list, bodies, { recalculate: !params.option });
      return mapOutcomes(rows, (row) => ({ data: [row] }));
    }),

    handle(commands.massEdit, async (context, { params, body }) => {
      const count = await massEditItems(context, await open(context, params), body);
      return count === null ? NO_DATA : { data: [String(count)] };
    }),

    handle(commands.calculate, async (context, { params, body: { data } }) => {
      const itemIds = data && !data.fullListRecalc ? data.idsToRecalc : [];
      const jobId = await startCalculation(context, await open(context, params), itemIds);
      return { data: [await getRow(context, jobTable(context), jobId)] };
    }),

    handle(commands.cancel, async (context, { params }) => {
      const list = await open(context, params);
      await cancelJobs(context, { target: list.typedId });
      return { data: type.code === 'PG' ? [] : [`The calculation of ${list.label} is cancelled.`] };
    }),

    handle(commands.explain, async (context, { params }) => ({
      data: await explainItem(context, await open(context, params), params.itemId),
    })),

    handle(commands.effect, async (context, { params, body }) => ({
      data: [await effectOf(context, await open(context, params), body)],
    })),

    handle(commands.headerOutputs, async (context, { params }) => ({
      data: [await currentHeaderOutputs(context, await open(context, params))],
    })),

    handle(commands.previewPrices, async (context, { params: { listId }, body: { data } }) => {
      const baseTypedId = listId === undefined ? null : (await open(context, { listId })).typedId;
      const keepsManualOverrides = data.keepManualOverrides;
      const settings = { ...settingsOfDraft(type, data), baseTypedId, keepsManualOverrides };
      // A revision takes the products of its base, unless it is given a filter of its own.
      const choice =
        baseTypedId && !data.filterCriteria
          ? { filter: allOf(), within: baseTypedId }
          : { filter: filterOfDraft(data) };
      return { data: [await previewPrices(context, settings, choice)] };
    }),
  ];
}
