import { commands } from '../../protocol/commands/index.ts';
import { parseTypedId } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { handle, handleBatch } from '../http/handler.ts';
import { inGroups, mapOutcomes, valueOf } from '../outcomes.ts';
import { fetchPage, filterOf } from '../tables/fetch.ts';
import { typedIdIn, type RowRequest } from '../tables/keys.ts';
import { editsIn, massEdit } from '../tables/mass-edit.ts';
import { getRow } from '../tables/read.ts';
import type { Table } from '../tables/table.ts';
import { updateRows } from '../tables/update.ts';
import { addRow, deleteRow, integrateRow } from '../tables/write.ts';
import { lookupTableTable, lookupValueTable } from './tables.ts';

const { lookupTables } = commands;

async function tableAt(context: Context, tableId: number | undefined): Promise<Table> {
  return tableId === undefined ? lookupTableTable(context) : lookupValueTable(context, tableId);
}

/** The typed id says whether a table or a value is meant, so the path need not. */
async function tableOf(
  context: Context,
  tableId: number | undefined,
  request: RowRequest,
): Promise<Table> {
  const named = parseTypedId(typedIdIn(request));
  if (named?.typeCode === 'LT') return lookupTableTable(context);
  if (named?.typeCode !== 'LTV' || tableId !== undefined) return tableAt(context, tableId);
  const value = await getRow(context, await lookupValueTable(context), named.id);
  return lookupValueTable(context, Number(value.lookupTable));
}

export const lookupTableHandlers = [
  handle(lookupTables.fetch, async (context, { params, body }) =>
    fetchPage(context, await tableAt(context, params.tableId), body),
  ),

  handle(lookupTables.add, async (context, { params, body }) => ({
    data: [await addRow(context, await tableAt(context, params.tableId), body.data)],
  })),

  handleBatch(lookupTables.update, (context, { params: { tableId }, bodies }) =>
    inGroups(
      bodies,
      (body) => parseTypedId(typedIdIn(body))?.typeCode,
      async (requests) => {
        const table = await tableOf(context, tableId, valueOf(requests[0]));
        return mapOutcomes(await updateRows(context, table, requests), ({ row }) => ({
          data: [row],
        }));
      },
    ),
  ),

  handle(lookupTables.delete, async (context, { params, body }) => ({
    data: [await deleteRow(context, await tableOf(context, params.tableId, body), body)],
  })),

  handle(lookupTables.integrate, async (context, { params, body }) => {
    const { row } = await integrateRow(context, await tableAt(context, params.tableId), body);
    return { data: [row] };
  }),

  handle(lookupTables.massEdit, async (context, { params, body }) => {
    const table = await tableAt(context, params.tableId);
    const count = await massEdit(context, table, filterOf(body.data.filterCriteria), editsIn(body));
    return { data: [String(count)] };
  }),
];
