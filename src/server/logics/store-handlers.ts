import type { LogicStoreCommands } from '../../protocol/commands/logics.ts';
import { today } from '../../protocol/dates.ts';
import { Status } from '../../protocol/status.ts';
import { handle, NO_DATA, type Handler } from '../http/handler.ts';
import { Refusal } from '../refusal.ts';
import { getRow } from '../tables/read.ts';
import { addRow, deleteRow, updateRow } from '../tables/write.ts';
import { checkCode } from './check-code.ts';
import { logicTable, refuseTooMuchCode, type LogicType } from './table.ts';

/** What pricing logics and workflow logics have in common. */
export function storeHandlers(store: LogicStoreCommands, type: LogicType): Handler[] {
  return [
    handle(store.add, async (context, { body }) => ({
      data: [await addRow(context, logicTable(context, type), body.data)],
    })),
    handle(store.fetch, async (context, { params }) => ({
      data: [await getRow(context, logicTable(context, type), params.logicId)],
    })),
    handle(store.update, async (context, { params, body }) => {
      const data = { ...body.data, typedId: `${params.logicId}.${type}` };
      const { row } = await updateRow(context, logicTable(context, type), { ...body, data });
      return { data: [row] };
    }),
    handle(store.delete, async (context, { params }) => {
      const data = { typedId: `${params.logicId}.${type}` };
      return { data: [await deleteRow(context, logicTable(context, type), { data })] };
    }),
    handle(store.copy, async (context, { params }) => {
      const table = logicTable(context, type);
      const source = await getRow(context, table, params.logicId);
      return { data: [await addRow(context, table, { ...source, validAfter: today() })] };
    }),
    handle(store.check, async (_context, { body: { data } }) => {
      refuseTooMuchCode([data]);
      const problems = checkCode(data.formulaExpression, data.knownElements);
      if (!problems[0]) return NO_DATA;
      throw new Refusal(problems[0].message, { status: Status.syntaxFailure, data: problems });
    }),
  ];
}
