/** Between a value and the text that a person types or pastes for it, in their locale. */
import { parseDate, parseDateTime } from '../files/dates.ts';
import { parseNumber } from '../files/numbers.ts';
import { toDateTime } from '../protocol/dates.ts';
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

export interface Conventions {
  decimalMark: '.' | ',';
  dateOrder: 'dmy' | 'mdy';
}

export function conventionsOf(locale?: string): Conventions {
  const dateParts = new Intl.DateTimeFormat(locale).formatToParts(0).map((part) => part.type);
  return {
    decimalMark: (1.5).toLocaleString(locale).includes(',') ? ',' : '.',
    dateOrder: dateParts.indexOf('day') < dateParts.indexOf('month') ? 'dmy' : 'mdy',
  };
}

export const LOCAL = conventionsOf();

function toLocalTime(dateTime: string): string {
  const moment = new Date(`${dateTime}Z`);
  const shifted = new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 19).replace('T', ' ');
}

/** With every digit, so that opening an editor and pressing Enter changes nothing. */
export function toEditText(value: Json | undefined, field: TypedField, local = LOCAL): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  const moment = field.type === 'dateTime' && toDateTime(value);
  if (moment) return toLocalTime(moment);

  const number = typeof value === 'string' && !isNumeric(field.type) ? null : toDecimal(value);
  if (!number) return toText(value);
  const isPercent = field.formatType === 'PERCENT';
  const digits = (isPercent ? number.shift(2) : number).toString();
  return digits.replace('.', local.decimalMark) + (isPercent ? '%' : '');
}

/** In a percent field both 15 and 15% mean 0.15, as in Excel. */
function readNumber(text: string, field: TypedField, { decimalMark }: Conventions): Conversion {
  const parsed = parseNumber(text, decimalMark);
  if (!parsed || (parsed.isPercent && field.formatType?.startsWith('MONEY'))) {
    const example = decimalMark === '.' ? '1,234.5' : '1.234,5';
    return { problem: `${quote(text)} is not a number like ${example}` };
  }
  const isPercent = parsed.isPercent || field.formatType === 'PERCENT';
  return convertValue(isPercent ? parsed.number.shift(-2) : parsed.number, field.type);
}

/** A time with no zone is the user's own. */
function readMoment(text: string, { dateOrder }: Conventions): Conversion {
  const hasZone = /:\d\d(\.\d+)?(Z|[+-]\d\d:?\d\d)$/.test(text);
  const wallClock = hasZone ? null : parseDateTime(text, dateOrder);
  return convertValue(wallClock ? new Date(wallClock).getTime() : text, 'dateTime');
}

/** Text becomes a number only if nothing is lost by that, so 00731 and 12E4 stay text. */
function readUntyped(text: string, field: TypedField, local: Conventions): Conversion {
  const number = readNumber(text, field, local);
  const isPlain = field.formatType || toEditText(number.value, field, local) === text;
  return number.problem === undefined && isPlain ? number : convertValue(text, 'untyped');
}

export function fromEditText(typed: string, field: TypedField, local = LOCAL): Conversion {
  const text = typed.trim();
  if (text === '') return { value: null };
  if (isNumeric(field.type)) return readNumber(text, field, local);
  if (field.type === 'date') return convertValue(parseDate(text, local.dateOrder) ?? text, 'date');
  if (field.type === 'dateTime') return readMoment(text, local);
  const mayBeNumber = field.type === 'untyped' && field.formatType !== 'TEXT';
  return mayBeNumber ? readUntyped(text, field, local) : convertValue(text, field.type);
}
