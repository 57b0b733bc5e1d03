import { commands } from '../../protocol/commands/index.ts';
import { jsonObject } from '../../protocol/shapes/tolerant.ts';
import { parseTypedId } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { handle, handleBatch, NO_DATA, type Reply } from '../http/handler.ts';
import { jobTable } from '../jobs/table.ts';
import { loadObjects } from '../objects/load.ts';
import { OBJECT_KINDS, tableForRow } from '../objects/registry.ts';
import { mapOutcomes, valueOf, type Outcome } from '../outcomes.ts';
import { fetchOne, fetchPage, filterOf } from '../tables/fetch.ts';
import { typedIdIn, type RowRequest } from '../tables/keys.ts';
import { clearField, editsIn, massEdit } from '../tables/mass-edit.ts';
import type { Table } from '../tables/table.ts';
import { updateRows, type Saved } from '../tables/update.ts';
import { addRow, deleteRow, integrateRow } from '../tables/write.ts';
import { validate } from '../validate.ts';
import { addProducts } from './add-products.ts';
import { copyManualList } from './copy.ts';
import { recalculateItems, recalculateList, withRecalculation } from './recalculate.ts';
import { manualItemTable, manualListTable } from './tables.ts';

const { manualLists } = commands;

interface Path {
  listId: number;
  option?: 'recalculate' | undefined;
}

async function repliesTo(
  context: Context,
  { listId, option }: Path,
  outcomes: Outcome<Saved>[],
): Promise<Outcome<Reply>[]> {
  const saved = outcomes.filter((outcome): outcome is Saved => !(outcome instanceof Error));
  const recalculated = option && (await recalculateItems(context, listId, saved));
  return mapOutcomes(outcomes, ({ row }) => ({ data: [recalculated?.get(row.typedId) ?? row] }));
}

async function replyTo(context: Context, path: Path, saved: Saved): Promise<Reply> {
  return valueOf((await repliesTo(context, path, [saved]))[0]);
}

async function changeMany<Result>(
  context: Context,
  { listId, option }: Path,
  change: (context: Context, items: Table) => Promise<Result>,
): Promise<Result> {
  const items = await manualItemTable(context, listId);
  if (!option) return change(context, items);
  return withRecalculation(context, listId, (inner) => change(inner, items));
}

/** The typed id says whether a list or an item is meant. */
async function tableOf(context: Context, request: RowRequest, listId?: number): Promise<Table> {
  if (parseTypedId(typedIdIn(request))?.typeCode === 'MPL') return manualListTable(context);
  if (listId === undefined) return tableForRow(context, OBJECT_KINDS.MPLI, request);
  return manualItemTable(context, listId);
}

export const manualListHandlers = [
  handle(manualLists.fetchItems, async (context, { params, body }) =>
    fetchPage(context, await manualItemTable(context, params.listId), body),
  ),

  handle(manualLists.addItems, async (context, { params, body: { data } }) => {
    if (data.filterCriteria == null) {
      const row = await addRow(context, await manualItemTable(context, params.listId), data);
      return replyTo(context, params, { row, oldRow: null });
    }
    const filter = filterOf(validate(jsonObject, data.filterCriteria, 'filterCriteria'));
    const count = await changeMany(context, params, (inner, items) =>
      addProducts(inner, items, filter),
    );
    return { data: [count] };
  }),

  handleBatch(manualLists.updateItem, async (context, { params, bodies }) => {
    const items = await manualItemTable(context, params.listId);
    return repliesTo(context, params, await updateRows(context, items, bodies));
  }),

  handle(manualLists.integrate, async (context, { params, body }) => {
    const items = await manualItemTable(context, params.listId);
    return replyTo(context, params, await integrateRow(context, items, body));
  }),

  handle(manualLists.delete, async (context, { params, body }) => ({
    data: [await deleteRow(context, await tableOf(context, body, params.listId), body)],
  })),

  handle(manualLists.load, async (context, { params, body }) => {
    await changeMany(context, params, (inner, items) =>
      loadObjects(inner, { table: () => items }, body),
    );
    return { data: [body.data.data.length] };
  }),

  handle(manualLists.massEdit, async (context, { params, body }) => {
    const criteria = filterOf(body.data.filterCriteria);
    const count = await changeMany(context, params, (inner, items) =>
      massEdit(inner, items, criteria, editsIn(body)),
    );
    return { data: [String(count)] };
  }),

  handle(manualLists.resetColumn, async (context, { params }) => {
    await clearField(context, await manualItemTable(context, params.listId), params.fieldName);
    return NO_DATA;
  }),

  handle(manualLists.copy, async (context, { params, body }) => ({
    data: [await copyManualList(context, params.listId, body.data ?? {})],
  })),

  handle(manualLists.calculate, async (context, { params }) =>
    fetchOne(context, jobTable(context), await recalculateList(context, params.listId)),
  ),
];
