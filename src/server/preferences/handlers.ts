import { commands } from '../../protocol/commands/index.ts';
import { where } from '../../protocol/criteria.ts';
import { handle } from '../http/handler.ts';
import { selectRows } from '../tables/read.ts';
import { deleteRow, integrateRow } from '../tables/write.ts';
import { preferenceTable } from './table.ts';

const { preferences } = commands;

export const preferenceHandlers = [
  handle(preferences.fetch, async (context, { params }) => ({
    data: await selectRows(context, preferenceTable(context), {
      criteria: where.equals('preferenceType', params.preferenceType.trim()),
      sortBy: ['preferenceName'],
    }),
  })),

  handle(preferences.update, async (context, { params, body }) => {
    const request = { data: { ...body.data, ...params }, searchFields: [] };
    return { data: [(await integrateRow(context, preferenceTable(context), request)).row] };
  }),

  handle(preferences.delete, async (context, { params, body }) => {
    const request = { data: { ...body.data, ...params } };
    return { data: [await deleteRow(context, preferenceTable(context), request)] };
  }),
];
