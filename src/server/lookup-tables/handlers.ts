import { idSegment } from '../../protocol/commands/command.ts';
import { commands } from '../../protocol/commands/index.ts';
import { toLookupRowType } from '../../protocol/lookup-layouts.ts';
import { parseTypedId } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { handle, handleBatch, NO_DATA } from '../http/handler.ts';
import { loadObjects } from '../objects/load.ts';
import { OBJECT_KINDS, tableForRow, type ObjectKind } from '../objects/registry.ts';
import { updateObjects } from '../objects/update.ts';
import { inGroups, mapOutcomes } from '../outcomes.ts';
import { fetchPage, filterOf } from '../tables/fetch.ts';
import { typedIdIn, type RowRequest } from '../tables/keys.ts';
import { clearField, editsIn, massEdit } from '../tables/mass-edit.ts';
import type { Table } from '../tables/table.ts';
import { addRow, deleteRow, integrateRow } from '../tables/write.ts';
import { validate } from '../validate.ts';
import { copyLookupTable } from './copy.ts';
import { referencesTo } from './references.ts';
import { getLookupTable, lookupValueTable } from './row-tables.ts';
import { lookupTableTable } from './tables.ts';

const { lookupTables } = commands;

async function tableAt(context: Context, tableId: number | undefined): Promise<Table> {
  return tableId === undefined ? lookupTableTable(context) : lookupValueTable(context, tableId);
}

function kindAt(tableId: number | undefined): ObjectKind {
  return { table: (context) => tableAt(context, tableId) };
}

function typeCodeIn(request: RowRequest): string | undefined {
  return parseTypedId(typedIdIn(request))?.typeCode;
}

/** The typed id says whether a table or a value is meant, so the path need not. */
function kindOf(typeCode: string | undefined, tableId: number | undefined): ObjectKind {
  if (typeCode === 'LT') return OBJECT_KINDS.LT;
  const rowType = toLookupRowType(typeCode);
  return rowType && tableId === undefined ? OBJECT_KINDS[rowType] : kindAt(tableId);
}

export const lookupTableHandlers = [
  handle(lookupTables.fetch, async (context, { params, body }) =>
    fetchPage(context, await tableAt(context, params.tableId), body),
  ),

  handle(lookupTables.add, async (context, { params, body }) => ({
    data: [await addRow(context, await tableAt(context, params.tableId), body.data)],
  })),

  handleBatch(lookupTables.update, async (context, { params, bodies }) => {
    const outcomes = await inGroups(bodies, typeCodeIn, (requests, typeCode) =>
      updateObjects(context, kindOf(typeCode, params.tableId), requests),
    );
    return mapOutcomes(outcomes, ({ row }) => ({ data: [row] }));
  }),

  handle(lookupTables.delete, async (context, { params, body }) => {
    const table = await tableForRow(context, kindOf(typeCodeIn(body), params.tableId), body);
    return { data: [await deleteRow(context, table, body)] };
  }),

  handle(lookupTables.integrate, async (context, { params, body }) => {
    const { row } = await integrateRow(context, await tableAt(context, params.tableId), body);
    return { data: [row] };
  }),

  handle(lookupTables.load, async (context, { params: { target }, body }) => {
    const rowType = toLookupRowType(target);
    const kind = rowType ? OBJECT_KINDS[rowType] : kindAt(validate(idSegment, target, 'target'));
    await loadObjects(context, kind, body);
    return { data: [body.data.data.length] };
  }),

  handle(lookupTables.massEdit, async (context, { params, body }) => {
    const table = await tableAt(context, params.tableId);
    const count = await massEdit(context, table, filterOf(body.data.filterCriteria), editsIn(body));
    return { data: [String(count)] };
  }),

  handle(lookupTables.resetColumn, async (context, { params }) => {
    await clearField(context, await tableAt(context, params.tableId), params.fieldName);
    return NO_DATA;
  }),

  handle(lookupTables.copy, async (context, { params, body }) => ({
    data: [await copyLookupTable(context, params.tableId, body.data ?? {})],
  })),

  handle(lookupTables.findReferences, async (context, { params }) => {
    const { header } = await getLookupTable(context, params.tableId);
    return { data: await referencesTo(context, header.uniqueName) };
  }),
];
