/** `api.find`, `api.stream` and `api.count`. */
import {
  ANY,
  BOOLEAN,
  COLLECTION,
  display,
  formatCount,
  GroovyMap,
  illegalArgument,
  INT,
  MAP,
  nullable,
  optional,
  TEXT,
  toList,
  type Value,
} from '../../../logic/index.ts';
import { allOf, conditionsOf, where } from '../../../protocol/criteria.ts';
import { toText, type JsonObject } from '../../../protocol/json.ts';
import { LIST_TYPES, listTypeOfItems } from '../../../protocol/list-types.ts';
import { LOOKUP_ROW_TYPES, toLookupRowType } from '../../../protocol/lookup-layouts.ts';
import { toObjectType } from '../../../protocol/object-types.ts';
import type { FindQuery } from '../contract.ts';
import { pagedRows, queryOn, sortKeysIn, type CountQuery } from '../run/data-cache.ts';
import { shortText, type ItemState } from '../run/item-state.ts';
import { aggregator, groupKey, groupsOf } from './aggregates.ts';
import { FILTERS, matchingAll, type Filters } from './filters.ts';
import { handleMembers } from './handle.ts';
import { customerGroupFilter } from './inputs/groups.ts';
import { listTypeOfMatrixItems } from './lists.ts';
import { requireTable } from './lookups.ts';
import { refuseLaterType } from './not-yet.ts';
import { RowStream, watchStream } from './row-stream.ts';
import { countRows, describeRows, labelsOf, RowMap, rowMaps, SHOWN_ROWS, titleOf } from './rows.ts';

const DEFAULT_ROWS = 200;
const MAX_ROWS = 2000;
const MAX_FIELDS = 500;
const SORT_BY = nullable(TEXT);
const FIELDS = nullable(COLLECTION);

const TABLE_NAME_FIELD = 'lookupTable.uniqueName';

/** A logic picks one table of such a type with a filter on one of these fields. */
const TABLE_FIELDS = new Map([
  ['PX', ['name']],
  ['CX', ['name']],
  ...LIST_TYPES.map(({ itemCode, idField }): [string, string[]] => [itemCode, [idField]]),
  ['MPLI', ['pricelistId']],
  ...LOOKUP_ROW_TYPES.map((type): [string, string[]] => [
    type,
    ['lookupTable.id', 'lookupTable', TABLE_NAME_FIELD],
  ]),
]);

function sourceOf(state: ItemState, writtenType: string, filters: Filters): CountQuery {
  const matrixItems = listTypeOfMatrixItems(writtenType)?.itemCode;
  const typeCode = matrixItems ?? toObjectType(writtenType) ?? shortText(writtenType);
  refuseLaterType(typeCode);
  const given = matchingAll(filters);
  const criteria = matrixItems ? allOf(given, where.notNull('key2')) : given;
  const tableFields = TABLE_FIELDS.get(typeCode);
  if (tableFields === undefined) return { typeCode, criteria };

  const isListItem = typeCode === 'MPLI' || listTypeOfItems(typeCode) !== undefined;
  const conditions = conditionsOf(criteria);
  for (const condition of conditions) {
    if (condition.operator !== 'equals' || !tableFields.includes(condition.fieldName)) continue;
    const value = toText(condition.value);
    const isName = condition.fieldName === TABLE_NAME_FIELD;
    const table = isName ? String(requireTable(state, value).id) : value;
    // Without the filter, a list that is named by no number would stand for all lists.
    if (isListItem) return { typeCode, table, criteria };
    return { typeCode, table, criteria: allOf(...conditions.filter((each) => each !== condition)) };
  }
  if (isListItem) return { typeCode, criteria };
  throw illegalArgument(`Reading ${typeCode} needs Filter.equal("${tableFields[0]}", ...).`);
}

interface Search {
  typeCode: string;
  filters: Filters;
  startRow?: number;
  maxRows?: number;
  sortBy?: string | null;
  /** A list of names, or a map from each name to its aggregation. */
  fields?: Value;
  distinct?: boolean;
}

function toQuery(state: ItemState, search: Search, maxRows: number): FindQuery {
  const { sortBy, fields = null, distinct = false, startRow = 0 } = search;
  if (startRow < 0 || maxRows < 0)
    throw illegalArgument('startRow and maxRows cannot be negative.');
  const fieldNames = (fields instanceof GroovyMap ? [...fields.keys()] : toList(fields)).map(
    shortText,
  );
  if (fieldNames.length > MAX_FIELDS)
    throw illegalArgument(`A query may name at most ${MAX_FIELDS} fields.`);
  const source = sourceOf(state, search.typeCode, search.filters);
  return {
    ...queryOn(source, source.criteria),
    sortBy: sortKeysIn(shortText(sortBy ?? '')),
    fields: fieldNames,
    distinct,
    startRow,
    maxRows,
  };
}

function callText(method: string, { typeCode, table }: CountQuery): string {
  return `${method}(${table === undefined ? typeCode : `${typeCode}, ${table}`})`;
}

/** One row for each combination of the fields that have no aggregation. */
function aggregatedRows(state: ItemState, query: FindQuery, fields: GroovyMap): JsonObject[] {
  const { data } = state.run;
  const columns = [...fields.entries()].map(([label, name]) => ({
    field: data.fieldNames(query).get(display(label)) ?? display(label),
    aggregate: name === null || name === '' ? null : aggregator(display(name).toUpperCase()),
  }));
  const keys = columns.filter(({ aggregate }) => !aggregate).map(({ field }) => field);
  const all = { ...queryOn(query, query.criteria), fields: query.fields, sortBy: query.sortBy };
  const groups = groupsOf(pagedRows(data, all), (row) => groupKey(keys.map((key) => row[key])));

  return (keys.length > 0 || groups.size > 0 ? [...groups.values()] : [[]]).map((rows) =>
    Object.fromEntries(
      columns.map(({ field, aggregate }) => [
        field,
        aggregate ? aggregate(rows.map((row) => row[field])) : rows[0]?.[field],
      ]),
    ),
  );
}

function find(state: ItemState, search: Search): Value {
  const wantedRows = search.maxRows || DEFAULT_ROWS;
  const query = toQuery(state, search, Math.min(wantedRows, MAX_ROWS));
  const { startRow, maxRows } = query;
  const rows =
    search.fields instanceof GroovyMap
      ? aggregatedRows(state, query, search.fields).slice(startRow, startRow + maxRows)
      : state.run.data.find(query);
  if (rows.length === MAX_ROWS && wantedRows > MAX_ROWS) {
    state.warn(`api.find gives at most ${formatCount(MAX_ROWS)} rows. Use api.stream for all.`);
  }
  state.recordRead(() => ({ call: callText('Find', query), ...describeRows(state, query, rows) }));
  return rowMaps(query, rows);
}

function stream(state: ItemState, search: Search): Value {
  const { data } = state.run;
  const query = toQuery(state, search, MAX_ROWS);
  const totals = search.fields instanceof GroovyMap && aggregatedRows(state, query, search.fields);
  state.recordRead(() => {
    const call = callText('Stream', query);
    if (totals) return { call, ...describeRows(state, query, totals) };
    const first = data.find({ ...query, maxRows: SHOWN_ROWS + 1 });
    const isAll = first.length <= SHOWN_ROWS;
    const value = isAll ? countRows(first.length) : `more than ${countRows(SHOWN_ROWS)}`;
    return { call, ...describeRows(state, query, first), value };
  });
  const rows = totals || pagedRows(data.source, query);
  return watchStream(state.run, new RowStream(rows, (row) => new RowMap(query, row)));
}

/** An attribute's label takes its place. A lookup table's key is kept beside its label. */
function withNames(state: ItemState, row: Value): Value {
  if (!(row instanceof RowMap)) return row;
  const labels = labelsOf(state.run.data.fieldNames(row.source));
  const isLookupRow = toLookupRowType(row.source.typeCode) !== undefined;
  const named = new GroovyMap();
  for (const [key, value] of row.entries()) {
    const field = display(key);
    const label = labels.get(field);
    const isAttribute = field.startsWith('attribute');
    if (label === undefined || !isAttribute) named.set(key, value);
    if (label !== undefined && (isAttribute || isLookupRow)) named.set(label, value);
  }
  return named;
}

const api = handleMembers();

api.method('getMaxFindResultsLimit', [], () => MAX_ROWS);

api.method('count', [TEXT, FILTERS], ({ state }, typeCode, filters) => {
  const query = sourceOf(state, typeCode, filters);
  const count = state.run.data.count(query);
  state.recordRead(() => ({
    call: callText('Count', query),
    title: titleOf(state, query),
    value: countRows(count),
  }));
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

api.method(
  'find',
  [TEXT, INT, INT, SORT_BY, MAP, BOOLEAN, FILTERS],
  ({ state }, typeCode, startRow, maxRows, sortBy, fields, _distinct, filters) =>
    find(state, { typeCode, startRow, maxRows, sortBy, fields, filters }),
);
api.method(
  'stream',
  [TEXT, SORT_BY, MAP, BOOLEAN, FILTERS],
  ({ state }, typeCode, sortBy, fields, _distinct, filters) =>
    stream(state, { typeCode, sortBy, fields, filters }),
);

api.method(
  'findCustomersInGroup',
  [ANY, optional(INT), optional(SORT_BY)],
  ({ state }, group, startRow, sortBy) =>
    find(state, { typeCode: 'C', startRow, sortBy, filters: [customerGroupFilter(group)] }),
);

api.method('namedEntities', [ANY], ({ state }, rows) => {
  if (rows === null || rows instanceof GroovyMap) return withNames(state, rows);
  return toList(rows).map((row) => withNames(state, row));
});

export { api as searchApi };
