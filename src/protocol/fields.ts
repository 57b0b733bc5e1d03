import { toCalendarDate, toDateTime } from './dates.ts';
import type { Decimal } from './decimal.ts';
import { isScalar, toDecimal, toText, type Json, type Scalar } from './json.ts';
import { Limits } from './limits.ts';

/** What a field holds. An `untyped` attribute has no metadata and keeps what it is given. */
export type ValueType =
  | 'text'
  | 'decimal'
  | 'integer'
  | 'boolean'
  | 'date'
  | 'dateTime'
  | 'untyped';

/** The numbers of an attribute's `fieldType`. */
export const FieldType = {
  real: 1,
  string: 2,
  integer: 3,
  date: 4,
  dateTime: 5,
  link: 6,
  entityReference: 8,
  boolean: 9,
} as const;

const VALUE_TYPES: ReadonlyMap<number | null, ValueType> = new Map([
  [FieldType.real, 'decimal'],
  [FieldType.string, 'text'],
  [FieldType.integer, 'integer'],
  [FieldType.date, 'date'],
  [FieldType.dateTime, 'dateTime'],
  [FieldType.link, 'text'],
  [FieldType.entityReference, 'text'],
  [FieldType.boolean, 'boolean'],
]);

export function valueTypeOf(fieldType: number | null): ValueType {
  return VALUE_TYPES.get(fieldType) ?? 'untyped';
}

export function isNumeric(type: ValueType): boolean {
  return type === 'decimal' || type === 'integer';
}

/** Whether a `formatType` shows a number. */
export function isNumberFormat(formatType: string | null): boolean {
  return /^(MONEY|NUMERIC|INTEGER|PERCENT)/.test(formatType ?? '');
}

export type Conversion = { value: Scalar; problem?: never } | { value?: never; problem: string };

/** A value as a message shows it: in quotes, and cut if it is long. */
export function quote(value: Json | undefined): string {
  const text = toText(value);
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}

function fitsStorage(number: Decimal): boolean {
  const wholeDigits = number.precision - number.scale;
  return wholeDigits <= Limits.numberDigits && number.scale <= Limits.numberDigits;
}

function toNumberValue(value: Scalar, type: ValueType): Conversion {
  const number = toDecimal(value);
  if (!number) return { problem: `${quote(value)} is not a number` };
  if (!fitsStorage(number)) {
    return { problem: `${quote(value)} has more than ${Limits.numberDigits} digits` };
  }
  if (type !== 'integer') return { value: number };
  if (!number.isInteger()) return { problem: `${quote(value)} is not a whole number` };
  const whole = number.toNumber();
  return Number.isSafeInteger(whole)
    ? { value: whole }
    : { problem: `${quote(value)} is too large` };
}

function toTextValue(text: string): Conversion {
  if (text.length <= Limits.textLength) return { value: text };
  return { problem: `${quote(text)} is longer than ${Limits.textLength} characters` };
}

function toBooleanValue(value: Scalar): Conversion {
  const word = String(value).trim().toLowerCase();
  if (['true', 'yes', '1'].includes(word)) return { value: true };
  if (['false', 'no', '0'].includes(word)) return { value: false };
  return { problem: `${quote(value)} is neither true nor false` };
}

function toDateValue(value: Scalar, converted: string | null, example: string): Conversion {
  if (converted !== null) return { value: converted };
  return { problem: `${quote(value)} is not a date like ${example}` };
}

/** Converts a wire value to a field's type, or says why it cannot. Empty text is null. */
export function convertValue(value: Json | undefined, type: ValueType): Conversion {
  if (value == null || value === '') return { value: null };
  if (!isScalar(value)) return { problem: 'a list or an object cannot be stored here' };

  switch (type) {
    case 'decimal':
    case 'integer':
      return toNumberValue(value, type);
    case 'boolean':
      return toBooleanValue(value);
    case 'date':
      return toDateValue(value, toCalendarDate(value), '2031-07-01');
    case 'dateTime':
      return toDateValue(value, toDateTime(value), '2031-07-01T09:30:00');
    case 'text':
      return toTextValue(String(value));
    case 'untyped':
      if (typeof value === 'string') return toTextValue(value);
      return typeof value === 'object' ? toNumberValue(value, type) : { value };
  }
}
