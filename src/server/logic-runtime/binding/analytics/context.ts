/** `api.getDatamartContext()`. */
import {
  ANY,
  ARGUMENTS,
  BOOLEAN,
  CLOSURE,
  illegalArgument,
  INT,
  nullable,
  optional,
  rest,
  TEXT,
  type Members,
} from '../../../../logic/index.ts';
import type { ItemState } from '../../run/item-state.ts';
import { SERVICES } from '../../services.ts';
import { Filter, FILTER, OPERATORS } from '../filter/filter.ts';
import { allFilters } from '../filters.ts';
import { Handle, handleMembers } from '../handle.ts';
import { declareMissing } from '../not-yet.ts';
import { declareSql } from '../sql/datamart-sql.ts';
import { calendarMembers } from './calendar.ts';
import { newDatamartFilterBuilder, newDimensionFilter } from './inputs.ts';
import { DatamartQuery, QUERY } from './query.ts';
import { readAll, readPages, typedRows } from './reading.ts';
import { Cursor, Matrix2D, QueryResult } from './results.ts';
import { datamartFilter, Slice } from './slices.ts';
import { ANALYTIC_TABLE, COLUMN, findTable, tableNamed, type AnalyticTable } from './tables.ts';

/** Each holds for `size` of the matching rows, or for the rest of them, by a range of ids. */
function batchFilters(
  state: ItemState,
  table: AnalyticTable,
  filter: Filter | null,
  size: number,
): Filter[] {
  if (size < 1) throw illegalArgument('A batch has at least one row.');
  const query = new DatamartQuery(table, false);
  query.select('id');
  query.onRows.add(filter);
  const starts = state.run.data.ask(SERVICES.batchStarts, { query: query.toRequest(), size });
  return starts.map((start, index) => {
    const next = starts[index + 1];
    return allFilters([
      filter,
      new Filter(OPERATORS.greaterOrEqual, 'id', BigInt(start)),
      next === undefined ? null : new Filter(OPERATORS.lessThan, 'id', BigInt(next)),
    ]);
  });
}

function openCursor(state: ItemState, query: DatamartQuery): Cursor {
  return new Cursor(typedRows(readPages(state, query.table, query.toRequest())));
}

/** `api` has these too, the first under another name. */
function declareHelpers(members: Members<Handle>, calendarName: string): void {
  members.method(calendarName, [], ({ state }) => new Handle('DMCalendar', calendarMembers, state));
  members.method('newDatamartSlice', [], ({ state }) => new Slice(state, null));
  members.method('newDatamartSlice', [TEXT, rest(ANY)], ({ state }, dateField, parts) =>
    new Slice(state, dateField).include(parts),
  );
}

export const contextMembers = handleMembers();
const context = contextMembers;

context.method('getDatamart', [TEXT, optional(BOOLEAN)], ({ state }, name) =>
  findTable(state, name, 'DM'),
);
context.method('getDataSource', [TEXT], ({ state }, name) => findTable(state, name, 'DMDS'));
context.method('getFieldCollection', [TEXT], ({ state }, name) => findTable(state, name));

context.method(
  'newQuery',
  [nullable(ANALYTIC_TABLE), optional(BOOLEAN)],
  (_, table, rollup = true) => {
    if (!table)
      throw illegalArgument(
        'The table is null. No datamart or data source of its name is deployed.',
      );
    return new DatamartQuery(table, rollup);
  },
);
context.method('executeQuery', [QUERY], ({ state }, query) => {
  const { columns, rows, currency } = readAll(
    state,
    query.table,
    query.toRequest(),
    query.usesCache,
  );
  return new QueryResult(new Matrix2D(columns, rows), currency);
});
context.method('streamQuery', [QUERY], ({ state }, query) => openCursor(state, query));
context.action('consumeData', [QUERY, CLOSURE], ({ state }, query, consume) => {
  for (const row of openCursor(state, query).items()) consume.call([row]);
});
context.method(
  'batchFilters',
  [ANALYTIC_TABLE, nullable(FILTER), INT],
  ({ state }, table, filter, size) => batchFilters(state, table, filter, size),
);

context.method(
  'dimFilterEntry',
  [TEXT, nullable(COLUMN), optional(ANY)],
  ({ state }, name, column, value = null) => {
    if (!column)
      throw illegalArgument(
        `The column for the input ${name} is null. Its table has no such field.`,
      );
    const input = newDimensionFilter(state, name, column).set({ value });
    return input.set({ value: input.getInput() });
  },
);
declareHelpers(context, 'calendar');
declareSql(context);
declareMissing(context, 'DatamartContext');

const api = handleMembers();

api.method('getDatamartContext', [], ({ state }) => new Handle('DatamartContext', context, state));
api.method('datamartFilter', [ANY], ({ state }, given) => datamartFilter(state, given));
api.method(
  'datamartFilterBuilderUserEntry',
  [TEXT, TEXT, ARGUMENTS],
  ({ state }, name, source, settings) =>
    newDatamartFilterBuilder(state, name, tableNamed(state, source), settings).getInput(),
);
declareHelpers(api, 'datamartCalendar');

export { api as datamartApi };
