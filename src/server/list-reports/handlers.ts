import { commands } from '../../protocol/commands/index.ts';
import { reportsOf } from '../../protocol/commands/list-reports.ts';
import { allOf, where } from '../../protocol/criteria.ts';
import { LIST_TYPES, PRICE_LISTS, type ListType } from '../../protocol/list-types.ts';
import { requirePermission } from '../accounts/access.ts';
import { handle, NO_DATA, type Handler } from '../http/handler.ts';
import { itemTable } from '../lists/item-tables.ts';
import { getList } from '../lists/list.ts';
import { fetchPage, filterOf } from '../tables/fetch.ts';
import { comparisonTable, countOutcomes } from './comparison.ts';
import { summarize } from './summarize.ts';
import { workbookOf } from './workbook.ts';

const { listReports } = commands;

function handlersOf(type: ListType): Handler[] {
  const reports = reportsOf(type);
  return [
    handle(reports.summarize, async (context, { body }) => {
      const { query } = body.data;
      if (query.productGroupBy) requirePermission(context.user, 'products.view');
      const rows = await summarize(context, type, query);
      return { startRow: 0, endRow: rows.length, totalRows: rows.length, data: rows };
    }),

    handle(reports.workbook, async (context, { params, request }) => ({
      ...NO_DATA,
      file: await workbookOf(context, type, params.listIds, request.signal),
    })),
  ];
}

export const listReportHandlers = [
  ...LIST_TYPES.flatMap(handlersOf),

  handle(listReports.pricesOfProduct, async (context, { params: { sku, listId }, body }) => {
    const items =
      listId === undefined
        ? await itemTable(context, PRICE_LISTS)
        : (await getList(context, PRICE_LISTS, listId)).items;
    const criteria = allOf(where.equals('sku', sku), filterOf(body.data, body.textMatchStyle));
    return fetchPage(context, items, body, criteria);
  }),

  handle(listReports.compare, async (context, { params, body }) =>
    fetchPage(context, await comparisonTable(context, params), body),
  ),

  handle(listReports.countDifferences, async (context, { params }) => ({
    data: [await countOutcomes(context, await comparisonTable(context, params))],
  })),
];
