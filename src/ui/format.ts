/** Values as people read them, in the browser's locale. */
import { currencyIn, placesOf } from '../protocol/currencies.ts';
import { toCalendarDate, toDateTime } from '../protocol/dates.ts';
import { Decimal } from '../protocol/decimal.ts';
import { isNumberFormat, type ValueType } from '../protocol/fields.ts';
import { toDecimal, toText, type Json } from '../protocol/json.ts';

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

/** A fraction as a percentage with its sign. */
export function formatChange(fraction: Decimal | null): string {
  const text = formatValue(fraction, { formatType: 'PERCENT' });
  return fraction?.sign === 1 ? `+${text}` : text;
}

export function formatCount(count: number, noun?: string): string {
  const number = formatDecimal(Decimal.from(count), {});
  return noun ? `${number} ${noun}${count === 1 ? '' : 's'}` : number;
}

export function formatBytes(count: number): string {
  const [unit, size] = count < 1e6 ? ['kilobyte', 1e3] : ['megabyte', 1e6];
  return numberFormat({ style: 'unit', unit, maximumFractionDigits: 1 }).format(
    Math.max(0.1, count / size),
  );
}

const relativeFormat = new Intl.RelativeTimeFormat('en', { numeric: 'auto' });

/** Such as "5 minutes ago". After a week, the date. */
export function formatAge(dateTime: string): string {
  const moment = new Date(`${dateTime}Z`);
  const minutes = Math.floor((Date.now() - moment.getTime()) / 60_000);
  if (minutes < 1) return 'just now';
  if (minutes < 60) return relativeFormat.format(-minutes, 'minute');
  if (minutes < 24 * 60) return relativeFormat.format(-Math.floor(minutes / 60), 'hour');
  if (minutes < 7 * 24 * 60) return relativeFormat.format(-Math.round(minutes / (24 * 60)), 'day');
  return moment.toLocaleDateString(undefined, { dateStyle: 'medium' });
}

/** From the user's own today to a calendar date. Negative for one that is past. */
export function daysUntil(date: string): number {
  const now = new Date();
  const today = Date.UTC(now.getFullYear(), now.getMonth(), now.getDate());
  return (Date.parse(`${date}T00:00:00Z`) - today) / 86_400_000;
}

/** Such as "tomorrow" or "3 days ago". Beyond a week, the date. */
export function formatDay(date: string): string {
  const days = daysUntil(date);
  return Math.abs(days) <= 7 ? relativeFormat.format(days, 'day') : formatDate(date);
}

/** In the one unit that suits it, such as "40 seconds" or "3 minutes". */
export function formatDuration(seconds: number): string {
  if (seconds < 90) return formatCount(seconds, 'second');
  if (seconds < 90 * 60) return formatCount(Math.round(seconds / 60), 'minute');
  return formatCount(Math.round(seconds / 3600), 'hour');
}

/** Such as "Cost, Price and Margin". The app's sentences are English. */
export function formatList(
  words: readonly string[],
  type: Intl.ListFormatType = 'conjunction',
): string {
  return new Intl.ListFormat('en-GB', { type }).format(words);
}
