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

/** Answers a fetch request. A page is served whole or refused, never cut short. */
export async function fetchPage(
  context: Context,
  table: Table,
  request: FetchRequest,
  criteria: Criteria = filterOf(request.data, request.textMatchStyle),
): Promise<Reply> {
  const { startRow, endRow } = request;
  if (endRow !== null && endRow < startRow) {
    throw invalid({ endRow: 'endRow may not be less than startRow.' });
  }
  const query: Query = {
    criteria,
    sortBy: request.sortBy ?? [],
    fields: request.resultFields,
    distinct: request.distinctResults,
  };

  const totalRows = await countRows(context, table, query);
  const wanted = endRow === null ? Infinity : endRow - startRow;
  if (Math.min(wanted, totalRows - startRow) > Limits.pageRows) {
    const advice = 'Ask for fewer with startRow and endRow.';
    throw invalid({ endRow: `A page may have at most ${Limits.pageRows} rows. ${advice}` });
  }

  const limit = Math.min(wanted, Limits.pageRows);
  const data = await selectRows(context, table, { ...query, offset: startRow, limit });
  return { startRow, endRow: startRow + data.length, totalRows, data };
}

/** An unknown id is not an error here: clients expect success with no data. */
export async function fetchOne(context: Context, table: Table, id: number): Promise<Reply> {
  const rows = await findRows(context, table, { criteria: where.equals('id', id) });
  return { data: rows.length > 0 ? rows : null };
}
