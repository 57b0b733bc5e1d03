import { commands } from '../../protocol/commands/index.ts';
import { where, type Criteria } from '../../protocol/criteria.ts';
import { OBJECT_TYPES } from '../../protocol/object-types.ts';
import { inTransaction, type Context } from '../context.ts';
import { handle, handleBatch, NO_DATA, type Reply } from '../http/handler.ts';
import { mapOutcomes } from '../outcomes.ts';
import { fetchOne, filterOf } from '../tables/fetch.ts';
import { clearField, editsIn, massEdit } from '../tables/mass-edit.ts';
import type { Table } from '../tables/table.ts';
import type { Saved } from '../tables/update.ts';
import { addRow, deleteRow, integrateRow } from '../tables/write.ts';
import { objectTypeOf } from './access.ts';
import { fetchObjects } from './fetch.ts';
import { loadObjects } from './load.ts';
import {
  OBJECT_KINDS,
  tableForData,
  tableForRow,
  tablesForFilter,
  type ObjectKind,
} from './registry.ts';
import { updateObjects } from './update.ts';

const { data } = commands;

function kindOf(params: { type: string }): ObjectKind {
  return OBJECT_KINDS[objectTypeOf(params.type)];
}

function savedReply({ row, oldRow }: Saved, option: 'returnolddata' | undefined): Reply {
  return option ? { data: [row], oldData: oldRow && [oldRow] } : { data: [row] };
}

/** Changes each table that `criteria` reach, all or none, and adds up the rows changed. */
function inEachTable(
  outer: Context,
  kind: ObjectKind,
  criteria: Criteria,
  change: (context: Context, table: Table) => Promise<number>,
): Promise<number> {
  return inTransaction(outer, async (context) => {
    let count = 0;
    for (const table of await tablesForFilter(context, kind, criteria)) {
      count += await change(context, table);
    }
    return count;
  });
}

export const objectHandlers = [
  handle(data.fetch, async (context, { params: { type, id }, body }) => {
    if (type === undefined) return { data: Object.keys(OBJECT_TYPES) };
    const kind = kindOf({ type });
    if (id === undefined) return fetchObjects(context, kind, body);
    return fetchOne(context, await kind.table(context), id);
  }),

  handle(data.add, async (context, { params, body }) => {
    const table = await tableForData(context, kindOf(params), body.data);
    return { data: [await addRow(context, table, body.data)] };
  }),

  handleBatch(data.update, async (context, { params, bodies }) => {
    const outcomes = await updateObjects(context, kindOf(params), bodies);
    return mapOutcomes(outcomes, (saved) => savedReply(saved, params.option));
  }),

  handle(data.integrate, async (context, { params, body }) => {
    const table = await tableForData(context, kindOf(params), body.data);
    return savedReply(await integrateRow(context, table, body), params.option);
  }),

  handle(data.delete, async (context, { params, body }) => {
    const table = await tableForRow(context, kindOf(params), body);
    return { data: [await deleteRow(context, table, body)] };
  }),

  handle(data.load, async (context, { params, body }) => {
    await loadObjects(context, kindOf(params), body);
    return { data: [body.data.data.length] };
  }),

  handle(data.massEdit, async (context, { params, body }) => {
    const criteria = filterOf(body.data.filterCriteria);
    const edits = editsIn(body);
    const count = await inEachTable(context, kindOf(params), criteria, (inner, table) =>
      massEdit(inner, table, criteria, edits),
    );
    return { data: [String(count)] };
  }),

  handle(data.resetColumn, async (context, { params: { type, fieldName } }) => {
    await inEachTable(context, kindOf({ type }), where.notNull(fieldName), (inner, table) =>
      clearField(inner, table, fieldName),
    );
    return NO_DATA;
  }),
];
