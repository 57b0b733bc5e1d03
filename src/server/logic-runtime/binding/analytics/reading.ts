/** Sends a logic's analytic queries to the server, and notes them for its explanation. */
import type { GroovyMap } from '../../../../logic/index.ts';
import { titleOfField } from '../../../../protocol/analytics/collections.ts';
import type { ItemState } from '../../run/item-state.ts';
import { SERVICES, type LogicAnswer, type LogicQuery } from '../../services.ts';
import { countRows, summarizeRows } from '../rows.ts';
import type { AnalyticTable } from './tables.ts';
import { typedRow } from './values.ts';

const PAGE_ROWS = 20_000;

function record(
  state: ItemState,
  table: AnalyticTable,
  { rows, currency }: LogicAnswer,
  hasMore = false,
): void {
  state.recordRead(() => {
    const names = new Map(
      table.definition.fields.map((field) => [titleOfField(field), field.name]),
    );
    const hidden = Object.keys(rows[0] ?? {}).filter(isHiddenAlias);
    return {
      call: `Query(${table.reference})`,
      title: currency ? `${table.title}, in ${currency}` : table.title,
      ...summarizeRows(rows, names, hidden),
      ...(hasMore && { value: `at least ${countRows(rows.length)}` }),
    };
  });
}

/** For a value that is only selected to sort or to group by. */
export function hiddenAlias(name: string): string {
  return ` ${name}`;
}

function isHiddenAlias(alias: string): boolean {
  return alias.startsWith(' ');
}

/** Refused if there are more rows than one answer may have. A run asks the same query only once. */
export function readAll(
  state: ItemState,
  table: AnalyticTable,
  query: LogicQuery,
  usesCache = true,
): LogicAnswer {
  const { data } = state.run;
  const request = { query, startRow: 0, rowCount: null };
  const answer = usesCache
    ? data.recall(SERVICES.analyticQuery, request)
    : data.ask(SERVICES.analyticQuery, request);
  record(state, table, answer);
  return answer;
}

/** Any number of rows, read a page at a time as the caller goes on. */
export function* readPages(
  state: ItemState,
  table: AnalyticTable,
  query: LogicQuery,
): Generator<LogicAnswer, void> {
  let page: LogicAnswer | null = null;
  for (let startRow = 0; !page || page.rows.length === PAGE_ROWS; startRow += PAGE_ROWS) {
    page = state.run.data.ask(SERVICES.analyticQuery, { query, startRow, rowCount: PAGE_ROWS });
    if (startRow === 0) record(state, table, page, page.rows.length === PAGE_ROWS);
    yield page;
  }
}

export function* typedRows(pages: Iterable<LogicAnswer>): Generator<GroovyMap, void> {
  for (const { columns, rows } of pages) {
    for (const row of rows) yield typedRow(columns, row);
  }
}
