/**
 * A calendar date is the text `2031-07-01` everywhere: on the wire, in memory and in the database.
 * It never becomes a `Date` in a local time zone. A date-time is UTC, as `2031-07-01T09:30:00`.
 */

const DATE_OR_DATE_TIME =
  /^(\d{4}-\d{2}-\d{2})(?:[T ](\d{2}:\d{2})(:\d{2})?(?:\.\d{1,9})?(Z|[+-]\d{2}:?\d{2})?)?$/;
const TIME_OF_DAY = /^([01]\d|2[0-3]):[0-5]\d:[0-5]\d$/;
const LAST_EPOCH_MS = Date.UTC(9999, 11, 31, 23, 59, 59);
const FIRST_EPOCH_MS = Date.UTC(1000, 0, 1);

function dayExists(date: string): boolean {
  const [year, month, day] = [date.slice(0, 4), date.slice(5, 7), date.slice(8)];
  const found = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day)));
  // A day that the month lacks rolls over into another month.
  return Number(year) >= 1000 && found.getUTCMonth() === Number(month) - 1;
}

function fromEpoch(milliseconds: number): string | null {
  if (!(milliseconds >= FIRST_EPOCH_MS && milliseconds <= LAST_EPOCH_MS)) return null;
  return new Date(milliseconds).toISOString().slice(0, 19);
}

/** Reads ISO text or epoch milliseconds as a UTC date-time. Null if it is neither. */
export function toDateTime(value: unknown): string | null {
  if (typeof value === 'number') return fromEpoch(value);
  const match = typeof value === 'string' ? DATE_OR_DATE_TIME.exec(value.trim()) : null;
  if (!match) return null;

  const [, date = '', minutes = '00:00', seconds = ':00', zone = 'Z'] = match;
  if (!dayExists(date)) return null;
  const time = minutes + seconds;
  if (zone === 'Z' && TIME_OF_DAY.test(time)) return `${date}T${time}`;
  return fromEpoch(Date.parse(`${date}T${time}${zone}`));
}

/** Reads a calendar date. Of ISO text it keeps the day as written, whatever zone follows. */
export function toCalendarDate(value: unknown): string | null {
  const dateTime = toDateTime(value);
  if (dateTime === null) return null;
  return (typeof value === 'string' ? value.trim() : dateTime).slice(0, 10);
}

/** The current day in UTC, so that every server prices by the same date. */
export function today(): string {
  return new Date().toISOString().slice(0, 10);
}

export function daysAfter(date: string, days: number): string {
  return new Date(Date.parse(`${date}T00:00:00Z`) + days * 86_400_000).toISOString().slice(0, 10);
}

export function dayAfter(date: string): string {
  return daysAfter(date, 1);
}

export function dayBefore(date: string): string {
  return daysAfter(date, -1);
}
