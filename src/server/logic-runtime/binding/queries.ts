/** `api.find`, `api.stream` and `api.count`. */
import {
  BOOLEAN,
  CLOSURE,
  COLLECTION,
  formatCount,
  GroovyObject,
  illegalArgument,
  instanceOf,
  INT,
  iterables,
  mapFromJson,
  Members,
  nullable,
  ScriptError,
  TEXT,
  toList,
  type MemberTable,
  type Value,
} from '../../../logic/index.ts';
import { allOf, conditionsOf } from '../../../protocol/criteria.ts';
import { toText, type JsonObject } from '../../../protocol/json.ts';
import { LOOKUP_ROW_TYPES } from '../../../protocol/lookup-layouts.ts';
import { toObjectType } from '../../../protocol/object-types.ts';
import type { FindQuery, TracedRead } from '../contract.ts';
import { pagedRows, queryOn, sortKeysIn, type CountQuery } from '../run/data-cache.ts';
import { shortText, type ItemState } from '../run/item-state.ts';
import { FILTERS, matchingAll, type Filters } from './filters.ts';
import { handleMembers } from './handle.ts';
import { countRows, summarizeRows } from './row-summary.ts';

const DEFAULT_ROWS = 200;
const MAX_ROWS = 2000;
const MAX_FIELDS = 500;
const SORT_BY = nullable(TEXT);
const FIELDS = nullable(COLLECTION);

/** A logic picks an extension or a lookup table with a filter on one of these fields. */
const TABLE_FIELDS = new Map([
  ['PX', 'name'],
  ['CX', 'name'],
  ...LOOKUP_ROW_TYPES.map((type): [string, string] => [type, 'lookupTable.id']),
]);

function sourceOf(writtenType: string, filters: Filters): CountQuery {
  const typeCode = toObjectType(writtenType) ?? writtenType;
  const criteria = matchingAll(filters);
  const tableField = TABLE_FIELDS.get(typeCode);
  if (tableField === undefined) return { typeCode, criteria };

  const conditions = conditionsOf(criteria);
  for (const condition of conditions) {
    if (condition.operator !== 'equals' || condition.fieldName !== tableField) continue;
    const others = conditions.filter((other) => other !== condition);
    return { typeCode, table: toText(condition.value), criteria: allOf(...others) };
  }
  throw illegalArgument(`Reading ${typeCode} needs Filter.equal("${tableField}", ...).`);
}

interface Search {
  typeCode: string;
  filters: Filters;
  startRow?: number;
  maxRows?: number;
  sortBy?: string | null;
  fields?: Value;
  distinct?: boolean;
}

function toQuery(search: Search, maxRows: number): FindQuery {
  const { sortBy, fields = null, distinct = false, startRow = 0 } = search;
  if (startRow < 0 || maxRows < 0)
    throw illegalArgument('startRow and maxRows cannot be negative.');
  const fieldNames = toList(fields).map(shortText);
  if (fieldNames.length > MAX_FIELDS)
    throw illegalArgument(`A query may name at most ${MAX_FIELDS} fields.`);
  const source = sourceOf(search.typeCode, search.filters);
  return {
    ...queryOn(source, source.criteria),
    sortBy: sortKeysIn(shortText(sortBy ?? '')),
    fields: fieldNames,
    distinct,
    startRow,
    maxRows,
  };
}

function describeRead(
  method: string,
  { typeCode, table }: CountQuery,
): Pick<TracedRead, 'call' | 'title'> {
  const source = table === undefined ? typeCode : `${typeCode}, ${table}`;
  return { call: `${method}(${source})`, title: `Search in ${source}` };
}

function find(state: ItemState, search: Search): Value {
  const wantedRows = search.maxRows || DEFAULT_ROWS;
  const query = toQuery(search, Math.min(wantedRows, MAX_ROWS));
  const rows = state.run.data.find(query);
  if (rows.length === MAX_ROWS && wantedRows > MAX_ROWS) {
    state.warn(`api.find gives at most ${formatCount(MAX_ROWS)} rows. Use api.stream for all.`);
  }
  state.recordRead(() => ({ ...describeRead('Find', query), ...summarizeRows(rows) }));
  return rows.map(mapFromJson);
}

/** Rows that are read a page at a time, and only once. */
class RowStream extends GroovyObject {
  readonly typeName = 'ResultIterator';
  private readonly rows: Generator<JsonObject, void>;
  private upcoming: IteratorResult<JsonObject, void> | null = null;

  constructor(rows: Generator<JsonObject, void>) {
    super();
    this.rows = rows;
  }

  override get members(): MemberTable {
    return streamMembers;
  }

  hasNext(): boolean {
    this.upcoming ??= this.rows.next();
    return !this.upcoming.done;
  }

  next(): Value {
    const result = this.upcoming ?? this.rows.next();
    this.upcoming = null;
    if (result.done) throw new ScriptError('NoSuchElementException', 'The stream has ended.');
    return mapFromJson(result.value);
  }

  close(): void {
    this.upcoming = this.rows.return();
  }

  override *items(): Iterable<Value> {
    while (this.hasNext()) yield this.next();
  }

  override isTruthy(): boolean {
    return this.hasNext();
  }
}

export const streamMembers = new Members(instanceOf('ResultIterator', RowStream), iterables);

streamMembers.method('hasNext', [], (rows) => rows.hasNext());
streamMembers.method('next', [], (rows) => rows.next());
streamMembers.action('close', [], (rows) => rows.close());
streamMembers.method('withCloseable', [CLOSURE], (rows, use) => {
  try {
    return use.call([rows]);
  } finally {
    rows.close();
  }
});

function stream(state: ItemState, search: Search): Value {
  const query = toQuery(search, MAX_ROWS);
  state.recordRead(() => ({ ...describeRead('Stream', query), value: 'a stream of rows' }));
  return new RowStream(pagedRows(state.run.data.source, query));
}

const api = handleMembers();

api.method('getMaxFindResultsLimit', [], () => MAX_ROWS);

api.method('count', [TEXT, FILTERS], ({ state }, typeCode, filters) => {
  const query = sourceOf(typeCode, filters);
  const count = state.run.data.count(query);
  state.recordRead(() => ({ ...describeRead('Count', query), value: countRows(count) }));
  return count;
});

api.method('find', [TEXT, FILTERS], ({ state }, typeCode, filters) =>
  find(state, { typeCode, filters }),
);
api.method('find', [TEXT, INT, FILTERS], ({ state }, typeCode, startRow, filters) =>
  find(state, { typeCode, startRow, filters }),
);
api.method(
  'find',
  [TEXT, INT, SORT_BY, FILTERS],
  ({ state }, typeCode, startRow, sortBy, filters) =>
    find(state, { typeCode, startRow, sortBy, filters }),
);
api.method(
  'find',
  [TEXT, INT, INT, SORT_BY, FILTERS],
  ({ state }, typeCode, startRow, maxRows, sortBy, filters) =>
    find(state, { typeCode, startRow, maxRows, sortBy, filters }),
);
api.method(
  'find',
  [TEXT, INT, INT, SORT_BY, FIELDS, FILTERS],
  ({ state }, typeCode, startRow, maxRows, sortBy, fields, filters) =>
    find(state, { typeCode, startRow, maxRows, sortBy, fields, filters }),
);
api.method(
  'find',
  [TEXT, INT, INT, SORT_BY, FIELDS, BOOLEAN, FILTERS],
  ({ state }, typeCode, startRow, maxRows, sortBy, fields, distinct, filters) =>
    find(state, { typeCode, startRow, maxRows, sortBy, fields, distinct, filters }),
);

api.method('stream', [TEXT, SORT_BY, FILTERS], ({ state }, typeCode, sortBy, filters) =>
  stream(state, { typeCode, sortBy, filters }),
);
api.method(
  'stream',
  [TEXT, SORT_BY, FIELDS, FILTERS],
  ({ state }, typeCode, sortBy, fields, filters) =>
    stream(state, { typeCode, sortBy, fields, filters }),
);
api.method(
  'stream',
  [TEXT, SORT_BY, FIELDS, BOOLEAN, FILTERS],
  ({ state }, typeCode, sortBy, fields, distinct, filters) =>
    stream(state, { typeCode, sortBy, fields, distinct, filters }),
);

export { api as queryApi };
