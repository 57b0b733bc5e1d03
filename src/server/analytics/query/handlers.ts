import { commands } from '../../../protocol/commands/index.ts';
import type { QueryAnswer } from '../../../protocol/shapes/analytic-query.ts';
import type { FetchRequest } from '../../../protocol/shapes/requests.ts';
import type { Context } from '../../context.ts';
import { handle, type Call, type Reply } from '../../http/handler.ts';
import { fetchPage, filterOf, refuseBackwardPage } from '../../tables/fetch.ts';
import { selectRows } from '../../tables/read.ts';
import { fieldOf, type Table } from '../../tables/table.ts';
import { collectionIn, loadCatalogue, type Deployed } from '../storage/catalogue.ts';
import { collectionTable, tidyNumber } from '../storage/tables.ts';
import { partitionBases } from './bases.ts';
import { convertedRows } from './conversions.ts';
import { csvStream, rowPages } from './csv.ts';
import { runQuery, type Window } from './run.ts';
import { analyzing } from './session.ts';

const { analytics } = commands;

type RowsRequest = FetchRequest & { converted: boolean; currency: string | null };

interface Rows {
  collection: Deployed;
  /** Runs work that reads the rows as they were asked for: stored or converted. */
  reading: <Result>(work: (context: Context, table: Table) => Promise<Result>) => Promise<Result>;
}

async function rowsOf(
  outer: Context,
  reference: string,
  { converted, currency }: RowsRequest,
): Promise<Rows> {
  const catalogue = await loadCatalogue(outer);
  const collection = collectionIn(catalogue, reference);
  const table = collectionTable(outer, collection);
  if (!converted && currency === null) return { collection, reading: (work) => work(outer, table) };

  const setting = { catalogue, currency, partition: await partitionBases(outer) };
  const source = convertedRows(collection, setting, tidyNumber);
  return {
    collection,
    reading: (work) => analyzing(outer, (context) => work(context, { ...table, source })),
  };
}

async function csvReply({ collection, reading }: Rows, request: RowsRequest): Promise<Reply> {
  const { startRow, endRow, resultFields } = request;
  refuseBackwardPage(request);
  const own = collection.fields.filter(({ aggregation }) => !aggregation).map(({ name }) => name);
  const fields = await reading(async (_, table) =>
    (resultFields?.length ? resultFields : own).map((name) => fieldOf(table, name).name),
  );
  const pages = rowPages(
    (query) => reading((context, table) => selectRows(context, table, query)),
    {
      criteria: filterOf(request.data, request.textMatchStyle),
      sortBy: request.sortBy ?? [],
      fields,
      distinct: request.distinctResults,
      offset: startRow,
      limit: endRow === null ? undefined : endRow - startRow,
    },
  );
  const file = { fileName: `${collection.uniqueName}.csv`, contentType: 'text/csv; charset=utf-8' };
  return { data: null, file: { ...file, content: await csvStream(fields, pages) } };
}

async function fetchRows(
  outer: Context,
  { params, body, request }: Call<{ collection: string }, RowsRequest>,
): Promise<Reply> {
  const rows = await rowsOf(outer, params.collection, body);
  if (new URL(request.url).searchParams.get('output') === 'csv') return csvReply(rows, body);
  return rows.reading((context, table) => fetchPage(context, table, body));
}

/** Unlike in a fetch, `endRow` is the last row that is wanted. */
export async function answerPage(
  { startRow, endRow }: Pick<FetchRequest, 'startRow' | 'endRow'>,
  run: (window: Window) => Promise<QueryAnswer>,
): Promise<Reply> {
  refuseBackwardPage({ startRow, endRow });
  const rowCount = endRow === null ? null : endRow - startRow + 1;
  const { rows, totalRows, ...more } = await run({ startRow, rowCount, counts: true });
  const lastRow = startRow + rows.length - 1;
  return { ...more, data: rows, startRow, endRow: lastRow, totalRows: totalRows ?? undefined };
}

export const queryHandlers = [
  handle(analytics.query, (context, { body }) => {
    const { query } = body.data;
    const sorted = { ...query, sortBy: body.sortBy?.length ? body.sortBy : query.sortBy };
    return answerPage(body, (window) => runQuery(context, sorted, window));
  }),

  handle(analytics.fetch, fetchRows),

  handle(analytics.fetchNoCount, (context, call) =>
    fetchRows(context, { ...call, body: { ...call.body, noCount: true } }),
  ),
];
