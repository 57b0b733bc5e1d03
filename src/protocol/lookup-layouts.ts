/** The kinds of parameter table, and the columns that each has before metadata names them. */
import type { ValueType } from './fields.ts';
import { LOOKUP_VALUE_TYPES } from './lookup-value-types.ts';
import { attributeNames } from './master-types.ts';

export const LOOKUP_ROW_TYPES = [
  'LTV',
  'MLTV',
  'MLTV2',
  'MLTV3',
  'MLTV4',
  'MLTV5',
  'MLTV6',
  'JLTV',
  'JLTV2',
] as const;
export type LookupRowType = (typeof LOOKUP_ROW_TYPES)[number];
export type LookupMetaType = 'MLTVM' | 'JLTVM';

/** The `valueType`s that each `type` of table may have. */
export const LOOKUP_TYPES: ReadonlyMap<string, readonly string[]> = new Map([
  ['SIMPLE', [...LOOKUP_VALUE_TYPES.keys()]],
  ['RANGE', [...LOOKUP_VALUE_TYPES.keys()]],
  ['MATRIX', ['MATRIX', 'MATRIX2', 'MATRIX3', 'MATRIX4', 'MATRIX5', 'MATRIX6']],
  ['JSON', ['JSON', 'JSON2']],
]);

export const MATRIX_ATTRIBUTE_COUNT = 30;
export const JSON_COLUMN_PREFIX = 'attributeExtension___';

export function isJsonColumn(name: string): boolean {
  return (
    name.startsWith(JSON_COLUMN_PREFIX) && /^\w{1,40}$/.test(name.slice(JSON_COLUMN_PREFIX.length))
  );
}

export function toLookupRowType(code: string | undefined): LookupRowType | undefined {
  return LOOKUP_ROW_TYPES.find((type) => type === code);
}

export interface LookupColumn {
  name: string;
  label?: string;
  type: ValueType;
}

export interface LookupLayout {
  rowType: LookupRowType;
  /** Null where the columns cannot be named. */
  metaType: LookupMetaType | null;
  keys: LookupColumn[];
  /** A JSON table has none to begin with, and any number in the end. */
  values: LookupColumn[];
}

function textKeys(count: number): LookupColumn[] {
  if (count === 1) return [{ name: 'name', label: 'Key', type: 'text' }];
  return Array.from({ length: count }, (_, index) => ({
    name: `key${index + 1}`,
    label: `Key ${index + 1}`,
    type: 'text',
  }));
}

/** Null for a kind that only another server has. */
export function layoutOf(header: { type: string; valueType: string }): LookupLayout | null {
  const { type, valueType } = header;
  const value = {
    name: 'value',
    label: 'Value',
    type: LOOKUP_VALUE_TYPES.get(valueType) ?? 'text',
  };
  if (type === 'SIMPLE')
    return { rowType: 'LTV', metaType: null, keys: textKeys(1), values: [value] };
  if (type === 'RANGE') {
    return {
      rowType: 'LTV',
      metaType: null,
      keys: [{ name: 'lowerBound', label: 'From', type: 'decimal' }],
      values: [{ name: 'upperBound', label: 'To', type: 'decimal' }, value],
    };
  }

  const keyDigit = valueType.slice(type.length);
  const rowType = toLookupRowType(`${type.charAt(0)}LTV${keyDigit}`);
  if (!rowType || !LOOKUP_TYPES.get(type)?.includes(valueType)) return null;
  const keys = textKeys(Number(keyDigit || 1));
  if (type === 'JSON') return { rowType, metaType: 'JLTVM', keys, values: [] };
  const values = attributeNames(MATRIX_ATTRIBUTE_COUNT).map((name): LookupColumn => ({
    name,
    type: 'untyped',
  }));
  return { rowType, metaType: 'MLTVM', keys, values };
}
