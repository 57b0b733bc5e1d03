/** Lookup tables, in the version that is valid on the target date. */
import {
  append,
  ARGUMENTS,
  display,
  fromJson,
  GroovyMap,
  illegalArgument,
  mapFromJson,
  TEXT,
  toJson,
  type Value,
} from '../../../logic/index.ts';
import { toText, type JsonObject } from '../../../protocol/json.ts';
import type { LookupField, LookupTableHeader } from '../contract.ts';
import { pagedRows, queryOn, sortKeysIn } from '../run/data-cache.ts';
import { shortText, type ItemState } from '../run/item-state.ts';
import { FILTERS, matchingAll, type Filters } from './filters.ts';
import { handleMembers } from './handle.ts';
import { askForLookupRow } from './inputs/index.ts';
import { nameInLogics, readLookup, wantedColumns, type Lookup } from './lookup-arguments.ts';
import { RowMap, summarizeRows } from './rows.ts';

export function requireTable(state: ItemState, name: string): LookupTableHeader {
  const table = state.run.data.lookupTable(name);
  if (table) return table;
  const { targetDate } = state.run.request;
  throw illegalArgument(`There is no lookup table "${name}" that is valid on ${targetDate}.`);
}

function resultOf(row: JsonObject | undefined, wanted: Lookup['wanted']): Value {
  if (!(wanted instanceof Map)) return fromJson(row?.[wanted.name]);
  if (!row) return null;
  return GroovyMap.from([...wanted].map(([name, field]) => [name, fromJson(row[field.name])]));
}

function summarize(
  { keys, values }: LookupTableHeader,
  rows: readonly JsonObject[],
): ReturnType<typeof summarizeRows> {
  const labelled = (row: JsonObject): JsonObject =>
    Object.fromEntries([...keys, ...values].map((field) => [nameInLogics(field), row[field.name]]));
  return summarizeRows(rows.map(labelled));
}

/** Takes the input that is named like the table: a row's typed id, or its key. */
function lookupFromInput(state: ItemState, table: LookupTableHeader): Lookup {
  askForLookupRow(state, table.uniqueName);
  const input = state.input.get(table.uniqueName);
  const picked = state.run.data.lookupRows(table).byTypedId.get(display(input));
  const keys = picked ? table.keys.map((field) => fromJson(picked[field.name])) : [input];
  return { keys, wanted: wantedColumns(table) };
}

function keyText(keys: readonly Value[]): string {
  return keys.map((key) => toText(toJson(key) ?? 'null')).join(', ');
}

function traceLookup(
  state: ItemState,
  table: LookupTableHeader,
  { keys, wanted }: Lookup,
  row: JsonObject | undefined,
): void {
  state.recordRead(() => {
    const column = wanted instanceof Map || wanted.name === 'value' ? [] : [nameInLogics(wanted)];
    return {
      call: `VLookup(${[table.uniqueName, ...column, keyText(keys)].join(', ')})`,
      title: `${table.label ?? table.uniqueName}: ${[keyText(keys), ...column].join(', ')}`,
      value: display(resultOf(row, wanted)),
      // A simple table's row says no more than its key and its value do.
      rows: row && table.type !== 'SIMPLE' ? summarize(table, [row]).rows : [],
    };
  });
}

export function vLookup(state: ItemState, tableName: string, args: readonly Value[]): Value {
  const table = requireTable(state, tableName);
  const { keys, wanted } =
    args.length > 0 ? readLookup(table, args) : lookupFromInput(state, table);
  const lacksKey = keys.includes(null);
  const row = lacksKey ? undefined : state.run.data.lookupRows(table).find(keys.map(toJson));
  if (!row && !table.hideWarnings) {
    const lack = lacksKey ? 'was given no key' : `has no value for "${keyText(keys)}"`;
    state.warn(`The lookup table ${tableName} ${lack}.`);
  }

  if (state.isTraced) traceLookup(state, table, { keys, wanted }, row);
  return resultOf(row, wanted);
}

/** The columns that a partition can name. A row holds each under both of its names. */
function nameableColumns({ type, keys, values }: LookupTableHeader): LookupField[] {
  return type === 'MATRIX' || type === 'JSON' ? [...keys, ...values] : [];
}

function findValues(state: ItemState, name: string, sortBy: string, filters: Filters): Value {
  const { data } = state.run;
  const table = data.lookupTable(name);
  if (!table) return null;

  const query = queryOn({ typeCode: 'LTV', table: String(table.id) }, matchingAll(filters));
  const named = nameableColumns(table).filter((field) => nameInLogics(field) !== field.name);
  const rows: Value[] = [];
  const traced: JsonObject[] = [];
  for (const row of pagedRows(data, { ...query, sortBy: sortKeysIn(sortBy) })) {
    const byLabel = Object.fromEntries(
      named.map((field) => [nameInLogics(field), row[field.name]]),
    );
    append(rows, new RowMap(query, { ...byLabel, ...row }));
    if (state.isTraced) traced.push(row);
  }
  state.recordRead(() => ({
    call: `LookupTableValues(${name})`,
    title: table.label ?? name,
    ...summarize(table, traced),
  }));
  return rows;
}

const api = handleMembers();

api.method('vLookup', [TEXT, ARGUMENTS], ({ state }, name, args) => vLookup(state, name, args));

api.method('findLookupTable', [TEXT], ({ state }, name) => {
  const table = state.run.data.lookupTable(name);
  if (!table) return null;
  const { id, uniqueName, label, hideWarnings, type } = table;
  return mapFromJson({ id, uniqueName, label, hideWarnings, type, typedId: `${id}.LT` });
});

api.method('findLookupTableValues', [TEXT, FILTERS], ({ state }, name, filters) =>
  findValues(state, name, '', filters),
);
api.method('findLookupTableValues', [TEXT, TEXT, FILTERS], ({ state }, name, sortBy, filters) =>
  findValues(state, name, shortText(sortBy), filters),
);

export { api as lookupApi };
