/** Between a value and the text that a person types for it. */
import { Decimal } from '../protocol/decimal.ts';
import {
  convertValue,
  isNumeric,
  quote,
  type Conversion,
  type ValueType,
} from '../protocol/fields.ts';
import { toDecimal, toText, type Json } from '../protocol/json.ts';

export interface TypedField {
  type: ValueType;
  formatType?: string | null;
}

function separatorsOf(locale: string | undefined): { decimal: string; group: string } {
  const parts = new Intl.NumberFormat(locale).formatToParts(1_000_000.5);
  const find = (type: string): string | undefined =>
    parts.find((part) => part.type === type)?.value;
  return { decimal: find('decimal') ?? '.', group: find('group') ?? ',' };
}

/** A group mark is accepted only where one belongs, so 4,25 is never read as 425. */
export function parseLocalNumber(text: string, locale?: string): Decimal | null {
  const { decimal, group } = separatorsOf(locale);
  const plainMarks = (marked: string): string =>
    marked.replace(/\s/g, ' ').replace(/’/g, "'").replace('−', '-');
  const [whole = '', fraction = '', ...extra] = plainMarks(text.trim()).split(decimal);
  const digits = whole.replaceAll(plainMarks(group), '_');
  const isWellFormed =
    /^[+-]?(\d*|[1-9]\d{0,2}(_\d{2,3})*_\d{3})$/.test(digits) && /^\d*$/.test(fraction);
  if (!isWellFormed || extra.length > 0 || whole.includes('_')) return null;
  return Decimal.parse(`${digits.replaceAll('_', '')}.${fraction}`);
}

/** With every digit, so that opening an editor and pressing Enter changes nothing. */
export function toEditText(value: Json | undefined, field: TypedField, locale?: string): string {
  const number = typeof value === 'string' && !isNumeric(field.type) ? null : toDecimal(value);
  if (!number) return toText(value);
  const isPercent = field.formatType === 'PERCENT';
  const digits = (isPercent ? number.shift(2) : number).toString();
  return digits.replace('.', separatorsOf(locale).decimal) + (isPercent ? '%' : '');
}

/** In a percent field both 15 and 15% mean 0.15, as in Excel. */
export function fromEditText(typed: string, field: TypedField, locale?: string): Conversion {
  const text = typed.trim();
  if (text === '' || !isNumeric(field.type)) return convertValue(text, field.type);

  const isPercent = field.formatType === 'PERCENT';
  const number = parseLocalNumber(isPercent ? text.replace(/%$/, '') : text, locale);
  if (number) return convertValue(isPercent ? number.shift(-2) : number, field.type);
  return { problem: `${quote(text)} is not a number like ${(1234.5).toLocaleString(locale)}` };
}
