import { commands } from '../../protocol/commands/index.ts';
import type { Criteria } from '../../protocol/criteria.ts';
import { OBJECT_TYPES } from '../../protocol/object-types.ts';
import type { MassEditRecord } from '../../protocol/shapes/requests.ts';
import { inTransaction, type Context } from '../context.ts';
import { handle, handleBatch, NO_DATA, type Reply } from '../http/handler.ts';
import { mapOutcomes } from '../outcomes.ts';
import { fetchOne, fetchPage, filterOf } from '../tables/fetch.ts';
import { editsIn, massEdit } from '../tables/mass-edit.ts';
import type { Saved } from '../tables/update.ts';
import { addRow, deleteRow, integrateRow } from '../tables/write.ts';
import { objectTypeOf } from './access.ts';
import { loadObjects } from './load.ts';
import {
  OBJECT_KINDS,
  tableForData,
  tableForFilter,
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

function editMatching(
  outer: Context,
  kind: ObjectKind,
  criteria: Criteria,
  edits: MassEditRecord[],
): Promise<number> {
  return inTransaction(outer, async (context) => {
    let count = 0;
    for (const table of await tablesForFilter(context, kind, criteria)) {
      count += await massEdit(context, table, criteria, edits);
    }
    return count;
  });
}

export const objectHandlers = [
  handle(data.fetch, async (context, { params: { type, id }, body }) => {
    if (type === undefined) return { data: Object.keys(OBJECT_TYPES) };
    const criteria = filterOf(body.data, body.textMatchStyle);
    const table = await tableForFilter(context, kindOf({ type }), criteria);
    return id === undefined
      ? fetchPage(context, table, body, criteria)
      : fetchOne(context, table, id);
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
    return { data: [String(await editMatching(context, kindOf(params), criteria, editsIn(body)))] };
  }),

  handle(data.resetColumn, async (context, { params }) => {
    const { fieldName } = params;
    const clear: MassEditRecord = {
      fieldName,
      fieldValue: null,
      massEditOperator: '=',
      precision: null,
    };
    await editMatching(context, kindOf(params), { fieldName, operator: 'notNull' }, [clear]);
    return NO_DATA;
  }),
];
