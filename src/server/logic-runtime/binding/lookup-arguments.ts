/** Reads the arguments of `vLookup`: which columns are wanted, and for which keys. */
import {
  display,
  GroovyMap,
  illegalArgument,
  isCollection,
  toList,
  type Value,
} from '../../../logic/index.ts';
import { JSON_COLUMN_PREFIX } from '../../../protocol/lookup-layouts.ts';
import type { LookupField, LookupTableHeader } from '../contract.ts';
import { shortText } from '../run/item-state.ts';

export interface Lookup {
  keys: Value[];
  /** One column gives its value. Several give a map, by the names that are the keys here. */
  wanted: LookupField | Map<string, LookupField>;
}

/** What a logic calls a column, unless it uses the column's own name. */
export function nameInLogics({ name, label }: LookupField): string {
  return label ?? name.replace(JSON_COLUMN_PREFIX, '');
}

function namesOf(field: LookupField): string[] {
  return [field.name, nameInLogics(field), field.name.replace(JSON_COLUMN_PREFIX, '')];
}

function columnOf(table: LookupTableHeader, name: string): LookupField {
  const column = [...table.values, ...table.keys].find((field) => namesOf(field).includes(name));
  if (column) return column;
  throw illegalArgument(`The lookup table ${table.uniqueName} has no column "${name}".`);
}

function wrongKeys({ uniqueName, keys }: LookupTableHeader): Error {
  const names = keys.map(nameInLogics).join(', ');
  return illegalArgument(`The lookup table ${uniqueName} is looked up by ${names}.`);
}

function keysFromMap(table: LookupTableHeader, map: GroovyMap): Value[] {
  const given = new Map(
    [...map.entries()].map(([name, key]) => [columnOf(table, display(name)), key]),
  );
  if (given.size !== table.keys.length || !table.keys.every((field) => given.has(field))) {
    throw wrongKeys(table);
  }
  return table.keys.map((field) => given.get(field) ?? null);
}

export function wantedColumns(table: LookupTableHeader, named: Value = null): Lookup['wanted'] {
  if (isCollection(named)) {
    return new Map(toList(named).map((name) => [display(name), columnOf(table, display(name))]));
  }
  if (named !== null) {
    const name = shortText(named);
    const isList = name.includes(',') && !table.values.some(({ label }) => label === name);
    if (!isList) return columnOf(table, name);
    return wantedColumns(
      table,
      name.split(',').map((each) => each.trim()),
    );
  }
  const value = table.values.find(({ name }) => name === 'value');
  return value ?? new Map(table.values.map((field) => [nameInLogics(field), field]));
}

/** The keys come last, one by one or as a map. A column or a list of columns may come first. */
export function readLookup(table: LookupTableHeader, args: readonly Value[]): Lookup {
  const last = args.at(-1);
  const keyCount = last instanceof GroovyMap ? 1 : table.keys.length;
  const leading = args.length - keyCount;
  if (leading !== 0 && leading !== 1) throw wrongKeys(table);
  return {
    keys: last instanceof GroovyMap ? keysFromMap(table, last) : args.slice(leading),
    wanted: wantedColumns(table, leading === 1 ? args[0] : null),
  };
}
