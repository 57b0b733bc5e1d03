/** The Gregorian calendar in UTC, on epoch milliseconds. */

export const DAY_MS = 86_400_000;
export const MONTHS: readonly string[] =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
export const WEEKDAYS: readonly string[] =
  'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** How far one step of a unit or a field moves a date. */
export type Step = { months: number } | { ms: number };

export const STEPS = {
  YEARS: { months: 12 },
  MONTHS: { months: 1 },
  WEEKS: { ms: 7 * DAY_MS },
  DAYS: { ms: DAY_MS },
  HALF_DAYS: { ms: DAY_MS / 2 },
  HOURS: { ms: 3_600_000 },
  MINUTES: { ms: 60_000 },
  SECONDS: { ms: 1000 },
  MILLIS: { ms: 1 },
} as const;

/** The month counts from 0. A part that is too large carries over, so 32 January is in February. */
export function timeOf(
  ...[year = 1970, month = 0, day = 1, hour = 0, minute = 0, second = 0, millisecond = 0]: (
    | number
    | undefined
  )[]
): number {
  const date = new Date(0);
  date.setUTCFullYear(year, month, day);
  return date.setUTCHours(hour, minute, second, millisecond);
}

export function roundedDown(time: number, unitMs: number): number {
  return Math.floor(time / unitMs) * unitMs;
}

export function dayOfYear(date: Date): number {
  const newYear = new Date(date).setUTCMonth(0, 1);
  return (date.getTime() - newYear) / DAY_MS + 1;
}

export function daysInMonth(date: Date): number {
  return new Date(timeOf(date.getUTCFullYear(), date.getUTCMonth() + 1, 0)).getUTCDate();
}

export function daysInYear(date: Date): number {
  return dayOfYear(new Date(timeOf(date.getUTCFullYear(), 11, 31)));
}

/** Monday is 1 and Sunday 7. */
export function isoWeekday(date: Date): number {
  return date.getUTCDay() || 7;
}

/** The day that decides which year a week belongs to: its Saturday in the US, its Thursday in ISO. */
export function weekAnchor(date: Date, isIso: boolean): Date {
  const days = isIso ? 4 - isoWeekday(date) : 6 - date.getUTCDay();
  return new Date(date.getTime() + days * DAY_MS);
}

export function weekOfYear(date: Date, isIso = false): number {
  return Math.ceil(dayOfYear(weekAnchor(date, isIso)) / 7);
}

export function weekOfMonth(date: Date): number {
  return Math.ceil((date.getUTCDate() + 6 - date.getUTCDay()) / 7);
}

/** A month after 31 January is the last day of February. */
export function shifted(time: number, step: Step, count: number): number {
  if ('ms' in step) return time + count * step.ms;
  const date = new Date(time);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + count * step.months + 1, 0);
  return date.setUTCDate(Math.min(day, date.getUTCDate()));
}

/** Only whole steps count. */
export function stepsBetween(start: number, end: number, step: Step): number {
  if ('ms' in step) return Math.trunc((end - start) / step.ms) + 0;
  const monthLength = 32 * DAY_MS;
  const placeOf = (time: number): number => {
    const date = new Date(time);
    const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
    return (year * 12 + month) * monthLength + (time - timeOf(year, month));
  };
  return Math.trunc((placeOf(end) - placeOf(start)) / (monthLength * step.months)) + 0;
}
