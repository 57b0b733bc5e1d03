/** Lookup tables, in the version that is valid on the target date. */
import {
  ANY,
  append,
  display,
  fromJson,
  illegalArgument,
  mapFromJson,
  optional,
  TEXT,
  type Value,
} from '../../../logic/index.ts';
import { toText } from '../../../protocol/json.ts';
import type { LookupTableHeader } from '../contract.ts';
import { pagedRows, queryOn } from '../run/data-cache.ts';
import type { ItemState } from '../run/item-state.ts';
import { FILTERS, matchingAll } from './filters.ts';
import { handleMembers } from './handle.ts';
import { declarePicker } from './inputs.ts';
import { countRows } from './row-summary.ts';

function requireTable(state: ItemState, name: string): LookupTableHeader {
  const table = state.run.data.lookupTable(name);
  if (table) return table;
  const { targetDate } = state.run.request;
  throw illegalArgument(`There is no lookup table "${name}" that is valid on ${targetDate}.`);
}

/** Without a key it takes the input that is named like the table: a row's typed id, or its name. */
export function vLookup(state: ItemState, tableName: string, givenKey?: Value): Value {
  const table = requireTable(state, tableName);
  const isFromInput = givenKey === undefined;
  if (isFromInput) {
    const url = `/lookuptablemanager.fetch/${table.id}`;
    declarePicker(state, { name: tableName, label: table.label, type: 'LOOKUP', url });
  }

  const key = isFromInput ? state.input.get(tableName) : givenKey;
  const keyText = display(key);
  const { byName, byTypedId } = state.run.data.lookupRows(table);
  const picked = isFromInput ? byTypedId.get(keyText) : undefined;
  const row = key === null ? undefined : (picked ?? byName.get(keyText));
  if (!row && !table.hideWarnings) {
    const lack = key === null ? 'was given no key' : `has no value for "${keyText}"`;
    state.warn(`The lookup table ${tableName} ${lack}.`);
  }

  const value = fromJson(row?.value);
  state.recordRead(
    () => `VLookup(${tableName}, ${row ? toText(row.name) : keyText}) = ${display(value)}`,
  );
  return value;
}

const api = handleMembers();

api.method('vLookup', [TEXT, optional(ANY)], ({ state }, name, key) => vLookup(state, name, key));

api.method('findLookupTable', [TEXT], ({ state }, name) => {
  const table = state.run.data.lookupTable(name);
  return table && mapFromJson({ ...table, typedId: `${table.id}.LT` });
});

api.method('findLookupTableValues', [TEXT, FILTERS], ({ state }, name, filters) => {
  const { data } = state.run;
  const table = data.lookupTable(name);
  if (!table) return null;

  const query = queryOn({ typeCode: 'LTV', table: String(table.id) }, matchingAll(filters));
  const rows: Value[] = [];
  for (const row of pagedRows(data, query)) append(rows, mapFromJson(row));
  state.recordRead(() => `LookupTableValues(${name}) = ${countRows(rows.length)}`);
  return rows;
});

export { api as lookupApi };
