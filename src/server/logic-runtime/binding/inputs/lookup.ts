import { fromJson, illegalArgument, type Value } from '../../../../logic/index.ts';
import { allOf } from '../../../../protocol/criteria.ts';
import type { LookupTableHeader } from '../../contract.ts';
import { queryOn } from '../../run/data-cache.ts';
import type { ItemState } from '../../run/item-state.ts';
import { KINDS } from './kinds.ts';
import { Parameter } from './parameter.ts';

export const LISTED_KEYS = 500;

/** A short table's keys come with the input, so that its user needs no right to read tables. */
function keysOf({ run }: ItemState, { id, type, keys }: LookupTableHeader): Value[] {
  if (type === 'RANGE' || keys.length > 1) return [];
  const query = queryOn({ typeCode: 'LTV', table: String(id) }, allOf());
  const rows = run.data.find({ ...query, sortBy: ['name'], maxRows: LISTED_KEYS + 1 });
  return rows.length > LISTED_KEYS ? [] : rows.map(({ name }) => fromJson(name));
}

/** The user picks a row of the table's version that is in force. */
export function newLookup(state: ItemState, tableName: string): Parameter {
  const table = state.run.data.lookupTable(tableName);
  if (!table) throw illegalArgument(`There is no lookup table "${tableName}".`);
  return new Parameter(state, KINDS.VLookup, tableName).setOptions(keysOf(state, table)).set({
    label: table.label ?? tableName,
    url: `/lookuptablemanager.fetch/${table.id}`,
    lookupTableId: table.id,
  });
}
