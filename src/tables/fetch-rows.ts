import type { Criteria, FetchQuery, Row } from '../client/index.ts';
import { readPages } from '../client/pages.ts';
import { collectRows } from './collect-rows.ts';
import type { RowCommands } from './table.ts';

const PAGE_ROWS = 5000;

/** Every row of a query, in as many pages as that takes. */
export function fetchRows(
  { fetch }: Pick<RowCommands, 'fetch'>,
  query: FetchQuery & { data: Criteria },
  signal?: AbortSignal,
): Promise<Row[]> {
  const { data } = query;
  return collectRows(readPages((page) => fetch({ ...page, data }, signal), query, PAGE_ROWS));
}
