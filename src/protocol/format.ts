/** Values as people read them, in the locale of the browser or, for email, of the server. */
import { currencyIn, placesOf } from './currencies.ts';
import { toCalendarDate, toDateTime } from './dates.ts';
import { Decimal } from './decimal.ts';
import { isNumberFormat, type ValueType } from './fields.ts';
import { isJsonArray, isJsonObject, toDecimal, toText, type Json } from './json.ts';

export interface Format {
  type?: ValueType;
  formatType?: string | null;
  /** Decides how many decimal places money has at least. */
  currency?: string | null;
  /** People type this value, so they expect to see its digits. */
  isEntered?: boolean;
  /** Exactly so many decimal places. Money then has no currency sign. */
  places?: number;
}

/** Unit prices often have more places than their currency. */
const MONEY_PLACES = 4;

const numberFormats = new Map<string, Intl.NumberFormat>();

function numberFormat(options: Intl.NumberFormatOptions): Intl.NumberFormat {
  const key = JSON.stringify(options);
  const format = numberFormats.get(key) ?? new Intl.NumberFormat(undefined, options);
  numberFormats.set(key, format);
  return format;
}

function isNumericText(text: string): text is `${number}` {
  return !Number.isNaN(Number(text));
}

/** Intl is given text, which it formats exactly. A number would be a binary float. */
function formatDecimal(number: Decimal, options: Intl.NumberFormatOptions): string {
  const text = number.toString();
  return isNumericText(text)
    ? numberFormat({ signDisplay: 'negative', ...options }).format(text)
    : text;
}

function formatNumber(number: Decimal, format: Format): string {
  const { type, formatType, currency, isEntered, places } = format;
  if (places !== undefined) {
    return formatDecimal(number, {
      style: formatType === 'PERCENT' ? 'percent' : 'decimal',
      minimumFractionDigits: places,
      maximumFractionDigits: places,
    });
  }
  if (formatType === 'PERCENT') {
    return formatDecimal(number, {
      style: 'percent',
      minimumFractionDigits: 1,
      maximumFractionDigits: isEntered ? 4 : 1,
    });
  }
  if (formatType === 'INTEGER') return formatDecimal(number, { maximumFractionDigits: 0 });
  if (!formatType?.startsWith('MONEY')) {
    // With no type and no format it may be a year or a postcode.
    const useGrouping = type !== 'untyped' || Boolean(formatType);
    return formatDecimal(number, { maximumFractionDigits: 10, useGrouping });
  }

  const named = currencyIn(formatType);
  return formatDecimal(number, {
    ...(named && { style: 'currency', currency: named }),
    minimumFractionDigits: placesOf(named ?? currency),
    maximumFractionDigits: MONEY_PLACES,
  });
}

const dateFormat = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeZone: 'UTC' });
const dateTimeFormat = new Intl.DateTimeFormat(undefined, {
  dateStyle: 'medium',
  timeStyle: 'short',
});

/** A calendar date is the same day in every time zone. */
export function formatDate(date: string): string {
  return dateFormat.format(new Date(`${date}T00:00:00Z`));
}

/** A moment, in the user's time zone. */
export function formatDateTime(dateTime: string): string {
  return dateTimeFormat.format(new Date(`${dateTime}Z`));
}

export function formatValue(value: Json | undefined, format: Format = {}): string {
  const { type, formatType = null } = format;
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';

  const date = type === 'date' || formatType === 'DATE' ? toCalendarDate(value) : null;
  if (date) return formatDate(date);
  const dateTime = type === 'dateTime' || formatType === 'DATETIME' ? toDateTime(value) : null;
  if (dateTime) return formatDateTime(dateTime);

  // Text that looks like a number may be a code, unless its field says otherwise.
  const isNumber = typeof value !== 'string' || type === 'decimal' || isNumberFormat(formatType);
  const number = isNumber ? toDecimal(value) : null;
  return number ? formatNumber(number, format) : toText(value);
}

export function formatCount(count: number, noun?: string): string {
  const number = formatDecimal(Decimal.from(count), {});
  return noun ? `${number} ${noun}${count === 1 ? '' : 's'}` : number;
}

/** Such as "1.24M". */
export function formatCompact(number: Decimal, digits: number): string {
  return formatDecimal(number, { notation: 'compact', maximumSignificantDigits: digits });
}

export function formatBytes(count: number): string {
  const [unit, size] = count < 1e6 ? ['kilobyte', 1e3] : ['megabyte', 1e6];
  return numberFormat({ style: 'unit', unit, maximumFractionDigits: 1 }).format(
    Math.max(0.1, count / size),
  );
}

export interface Presentation {
  formatType: string | null;
  suffix?: string | null;
  /** Where there is none, the suffix may name one. */
  currency?: string | null;
  /** Shows a percentage with all the digits that one might type. */
  isEntered?: boolean;
}

export const NO_VALUE = '–';

/** A simple result with its suffix. Lists and maps are spelt out, never shown as JSON. */
export function formatResult(value: Json | undefined, presentation: Presentation): string {
  const { formatType, suffix, currency = suffix, isEntered } = presentation;
  if (value == null) return NO_VALUE;
  if (isJsonArray(value))
    return value.map((member) => formatResult(member, presentation)).join(', ');
  if (isJsonObject(value)) {
    const entries = Object.entries(value);
    return entries
      .map(([key, member]) => `${key}: ${formatResult(member, presentation)}`)
      .join(', ');
  }
  // A no-break space keeps the unit on the line of its number.
  return [formatValue(value, { formatType, currency, isEntered }), suffix]
    .filter(Boolean)
    .join('\u00A0');
}
