import { stringifyJson } from '../protocol/json.ts';
import type { Page } from '../protocol/shapes/envelope.ts';
import { fetchRequest, type FetchQuery } from '../protocol/shapes/requests.ts';
import { InvalidCallError } from './errors.ts';

const DEFAULT_PAGE_SIZE = 200;

function rangeOf(query: FetchQuery): { startRow: number; endRow: number } {
  const range = fetchRequest.pick({ startRow: true, endRow: true }).safeParse(query).data;
  if (!range) throw new InvalidCallError('startRow and endRow must be whole numbers, 0 or more.');
  return { startRow: range.startRow, endRow: range.endRow ?? Infinity };
}

/** Some lists ignore the range and answer every request with all of their rows. */
function startsOver<Row>(page: Page<Row>, startRow: number, previous: Page<Row> | null): boolean {
  if (!previous || page.startRow === startRow || page.totalRows !== null) return false;
  return stringifyJson(page.rows) === stringifyJson(previous.rows);
}

/** A short page is not taken for the last, because a server may cap pages without saying so. */
export async function* readPages<Row>(
  fetchPage: (query: FetchQuery) => Promise<Page<Row>>,
  query: FetchQuery = {},
  pageSize = DEFAULT_PAGE_SIZE,
): AsyncGenerator<Page<Row>> {
  if (!Number.isSafeInteger(pageSize) || pageSize < 1) {
    throw new InvalidCallError(`pageSize must be a whole number above 0, not ${pageSize}.`);
  }
  const range = rangeOf(query);
  let startRow = range.startRow;
  let previous: Page<Row> | null = null;

  while (startRow < range.endRow) {
    const endRow = Math.min(startRow + pageSize, range.endRow);
    const page = await fetchPage({ ...query, startRow, endRow });
    if (page.rows.length === 0 || startsOver(page, startRow, previous)) return;

    const nextRow = startRow + page.rows.length;
    yield { ...page, rows: page.rows.slice(0, range.endRow - startRow), startRow };
    if (nextRow >= (page.totalRows ?? Infinity)) return;
    startRow = nextRow;
    previous = page;
  }
}
