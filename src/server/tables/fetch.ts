import { where, type Criteria } from '../../protocol/criteria.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { CriteriaError, readCriteria, type TextMatchStyle } from '../../protocol/read-criteria.ts';
import type { FetchRequest } from '../../protocol/shapes/requests.ts';
import type { Context } from '../context.ts';
import type { Reply } from '../http/handler.ts';
import { invalid } from '../refusal.ts';
import { countRows, findRows, selectRows, type Query } from './read.ts';
import type { Table } from './table.ts';

/** Reads a filter from a request, or refuses it. */
export function filterOf(source: JsonObject | null, style?: TextMatchStyle): Criteria {
  try {
    return readCriteria(source, style);
  } catch (error) {
    throw error instanceof CriteriaError ? invalid({ criteria: error.message }) : error;
  }
}

/** From this row on, counting first pays: the page may be nearer to the end than to the start. */
const DEEP_ROW = 10_000;

interface Window {
  startRow: number;
  /** Infinity for all that follow. */
  wanted: number;
}

interface Found {
  rows: JsonObject[];
  /** Undefined where finding the rows did not reveal it. */
  totalRows?: number;
}

async function readCounted(
  context: Context,
  table: Table,
  query: Query,
  { startRow, wanted }: Window,
): Promise<Found> {
  const totalRows = await countRows(context, table, query);
  const limit = Math.min(wanted, totalRows - startRow);
  if (limit > Limits.pageRows) {
    const advice = 'Ask for fewer with startRow and endRow.';
    throw invalid({ endRow: `A page may have at most ${Limits.pageRows} rows. ${advice}` });
  }
  const rowsAfter = totalRows - startRow - limit;
  const place = rowsAfter < startRow ? { offset: rowsAfter, fromEnd: true } : { offset: startRow };
  const rows = await selectRows(context, table, { ...query, ...place, limit: Math.max(limit, 0) });
  return { rows, totalRows };
}

async function readUncounted(
  context: Context,
  table: Table,
  query: Query,
  { startRow, wanted }: Window,
): Promise<Found> {
  const rows = await selectRows(context, table, { ...query, offset: startRow, limit: wanted });
  const isLastPage = rows.length < wanted && (rows.length > 0 || startRow === 0);
  return { rows, totalRows: isLastPage ? startRow + rows.length : undefined };
}

export function refuseBackwardPage({
  startRow,
  endRow,
}: Pick<FetchRequest, 'startRow' | 'endRow'>): void {
  if (endRow !== null && endRow < startRow) {
    throw invalid({ endRow: 'endRow may not be less than startRow.' });
  }
}

/** Answers a fetch request. A page is served whole or refused, never cut short. */
export async function fetchPage(
  context: Context,
  table: Table,
  request: FetchRequest,
  criteria: Criteria = filterOf(request.data, request.textMatchStyle),
): Promise<Reply> {
  const { startRow, endRow } = request;
  refuseBackwardPage(request);
  const query: Query = {
    criteria,
    sortBy: request.sortBy ?? [],
    fields: request.resultFields,
    distinct: request.distinctResults,
  };

  const wanted = endRow === null ? Infinity : endRow - startRow;
  // Skipping unsorted rows costs no more than counting them.
  const countPays = startRow >= DEEP_ROW && (!request.noCount || (request.sortBy ?? []).length > 0);
  const read = wanted > Limits.pageRows || countPays ? readCounted : readUncounted;
  const found = await read(context, table, query, { startRow, wanted });
  const totalRows = request.noCount
    ? undefined
    : (found.totalRows ?? (await countRows(context, table, query)));
  return { startRow, endRow: startRow + found.rows.length, totalRows, data: found.rows };
}

/** An unknown id is not an error here: clients expect success with no data. */
export async function fetchOne(context: Context, table: Table, id: number): Promise<Reply> {
  const rows = await findRows(context, table, { criteria: where.equals('id', id) });
  return { data: rows.length > 0 ? rows : null };
}
