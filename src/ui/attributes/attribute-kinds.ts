/** The types and formats that an attribute can have, in words. */
import { FieldType, isNumeric, valueTypeOf, type ValueType } from '../../protocol/fields.ts';

export const TYPES: readonly { type: ValueType; label: string; fieldType: number | null }[] = [
  { type: 'text', label: 'Text', fieldType: FieldType.string },
  { type: 'decimal', label: 'Number', fieldType: FieldType.real },
  { type: 'integer', label: 'Whole number', fieldType: FieldType.integer },
  { type: 'date', label: 'Date', fieldType: FieldType.date },
  { type: 'dateTime', label: 'Date and time', fieldType: FieldType.dateTime },
  { type: 'boolean', label: 'Yes or no', fieldType: FieldType.boolean },
  { type: 'untyped', label: 'Anything', fieldType: null },
];

export const NUMBER_FORMATS: readonly { value: string; label: string }[] = [
  { value: 'NUMERIC', label: 'Plain' },
  { value: 'INTEGER', label: 'No decimals' },
  { value: 'PERCENT', label: 'Percentage' },
  { value: 'MONEY', label: 'Money' },
  ...['EUR', 'USD', 'GBP', 'JPY', 'CHF', 'PLN'].map((currency) => ({
    value: `MONEY_${currency}`,
    label: `Money in ${currency}`,
  })),
];

/** Keeps a stored `fieldType` that means the same, such as a link, which is text here. */
export function fieldTypeOf(type: ValueType, stored: number | null = null): number | null {
  if (valueTypeOf(stored) === type) return stored;
  return TYPES.find((each) => each.type === type)?.fieldType ?? null;
}

export function describeKind(type: ValueType, formatType?: string | null): string {
  const format = NUMBER_FORMATS.find(({ value }) => value === formatType && value !== 'NUMERIC');
  return (
    (isNumeric(type) && format?.label) || (TYPES.find((each) => each.type === type)?.label ?? '')
  );
}
