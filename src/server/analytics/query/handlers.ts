import { commands } from '../../../protocol/commands/index.ts';
import type { FetchRequest } from '../../../protocol/shapes/requests.ts';
import type { Context } from '../../context.ts';
import { handle, type Reply } from '../../http/handler.ts';
import { invalid } from '../../refusal.ts';
import { fetchPage } from '../../tables/fetch.ts';
import { collectionIn, loadCatalogue } from '../storage/catalogue.ts';
import { collectionTable, tidyNumber } from '../storage/tables.ts';
import { partitionBases } from './bases.ts';
import { convertedRows } from './conversions.ts';
import { runQuery } from './run.ts';
import { analyzing } from './session.ts';

const { analytics } = commands;

async function fetchRows(
  outer: Context,
  reference: string,
  request: FetchRequest & { converted: boolean; currency: string | null },
): Promise<Reply> {
  const catalogue = await loadCatalogue(outer);
  const collection = collectionIn(catalogue, reference);
  const table = collectionTable(outer, collection);
  const { converted, currency } = request;
  if (!converted && currency === null) return fetchPage(outer, table, request);

  const setting = { catalogue, currency, partition: await partitionBases(outer) };
  const source = convertedRows(collection, setting, tidyNumber);
  return analyzing(outer, (context) => fetchPage(context, { ...table, source }, request));
}

export const queryHandlers = [
  handle(analytics.query, async (context, { body }) => {
    const {
      startRow,
      endRow,
      sortBy,
      data: { query },
    } = body;
    if (endRow !== null && endRow < startRow) {
      throw invalid({ endRow: 'endRow may not be less than startRow.' });
    }
    const rowCount = endRow === null ? null : endRow - startRow + 1;
    const sorted = { ...query, sortBy: sortBy?.length ? sortBy : query.sortBy };
    const { rows, totalRows, ...more } = await runQuery(context, sorted, {
      startRow,
      rowCount,
      counts: true,
    });
    const lastRow = startRow + rows.length - 1;
    return { ...more, data: rows, startRow, endRow: lastRow, totalRows: totalRows ?? undefined };
  }),

  handle(analytics.fetch, (context, { params, body }) =>
    fetchRows(context, params.collection, body),
  ),

  handle(analytics.fetchNoCount, (context, { params, body }) =>
    fetchRows(context, params.collection, { ...body, noCount: true }),
  ),
];
