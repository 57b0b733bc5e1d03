import type { ValueType } from './fields.ts';

/** What the values of a simple lookup table hold, by the table's `valueType`. */
export const LOOKUP_VALUE_TYPES: ReadonlyMap<string, ValueType> = new Map([
  ['REAL', 'decimal'],
  ['INT', 'integer'],
  ['STRING', 'text'],
  ['DATE', 'date'],
]);
