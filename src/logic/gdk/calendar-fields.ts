/** The numbered fields of a Calendar, such as `Calendar.MONTH`. */
import { unsupported } from '../errors.ts';
import {
  dayOfYear,
  daysInMonth,
  daysInYear,
  MONTHS,
  shifted,
  STEPS,
  WEEKDAYS,
  weekOfMonth,
  weekOfYear,
  type Step,
} from '../values/calendar-math.ts';
import type { Moment } from '../values/dates.ts';

interface CalendarField {
  read: (date: Date) => number;
  step: Step;
  least: number;
  greatest: number | ((date: Date) => number);
}

export const FieldCodes = {
  YEAR: 1,
  MONTH: 2,
  WEEK_OF_YEAR: 3,
  WEEK_OF_MONTH: 4,
  DATE: 5,
  DAY_OF_MONTH: 5,
  DAY_OF_YEAR: 6,
  DAY_OF_WEEK: 7,
  DAY_OF_WEEK_IN_MONTH: 8,
  AM_PM: 9,
  HOUR: 10,
  HOUR_OF_DAY: 11,
  MINUTE: 12,
  SECOND: 13,
  MILLISECOND: 14,
} as const;

export const CALENDAR_CONSTANTS: readonly (readonly [string, number])[] = [
  ...Object.entries({ ...FieldCodes, AM: 0, PM: 1 }),
  ...MONTHS.map((name, index) => [name.toUpperCase(), index] as const),
  ...WEEKDAYS.map((name, index) => [name.toUpperCase(), index + 1] as const),
];

function field(
  read: CalendarField['read'],
  step: Step,
  least: number,
  greatest: CalendarField['greatest'],
): CalendarField {
  return { read, step, least, greatest };
}

/** 25 December is the last day that never shares a week with the next year. */
function weeksInYear(date: Date): number {
  return weekOfYear(new Date(new Date(date).setUTCMonth(11, 25)));
}

function weeksInMonth(date: Date): number {
  return weekOfMonth(new Date(new Date(date).setUTCDate(daysInMonth(date))));
}

function weekdayInMonth(date: Date): number {
  return Math.ceil(date.getUTCDate() / 7);
}

function weekdaysInMonth(date: Date): number {
  return weekdayInMonth(date) + Math.floor((daysInMonth(date) - date.getUTCDate()) / 7);
}

const FIELDS = new Map<number, CalendarField>([
  [FieldCodes.YEAR, field((date) => date.getUTCFullYear(), STEPS.YEARS, 1, 9999)],
  [FieldCodes.MONTH, field((date) => date.getUTCMonth(), STEPS.MONTHS, 0, 11)],
  [FieldCodes.WEEK_OF_YEAR, field(weekOfYear, STEPS.WEEKS, 1, weeksInYear)],
  [FieldCodes.WEEK_OF_MONTH, field(weekOfMonth, STEPS.WEEKS, 1, weeksInMonth)],
  [FieldCodes.DATE, field((date) => date.getUTCDate(), STEPS.DAYS, 1, daysInMonth)],
  [FieldCodes.DAY_OF_YEAR, field(dayOfYear, STEPS.DAYS, 1, daysInYear)],
  [FieldCodes.DAY_OF_WEEK, field((date) => date.getUTCDay() + 1, STEPS.DAYS, 1, 7)],
  [FieldCodes.DAY_OF_WEEK_IN_MONTH, field(weekdayInMonth, STEPS.WEEKS, 1, weekdaysInMonth)],
  [FieldCodes.AM_PM, field((date) => Number(date.getUTCHours() >= 12), STEPS.HALF_DAYS, 0, 1)],
  [FieldCodes.HOUR, field((date) => date.getUTCHours() % 12, STEPS.HOURS, 0, 11)],
  [FieldCodes.HOUR_OF_DAY, field((date) => date.getUTCHours(), STEPS.HOURS, 0, 23)],
  [FieldCodes.MINUTE, field((date) => date.getUTCMinutes(), STEPS.MINUTES, 0, 59)],
  [FieldCodes.SECOND, field((date) => date.getUTCSeconds(), STEPS.SECONDS, 0, 59)],
  [FieldCodes.MILLISECOND, field((date) => date.getUTCMilliseconds(), STEPS.MILLIS, 0, 999)],
]);

function fieldOf(code: number): CalendarField {
  const found = FIELDS.get(code);
  if (!found) throw unsupported(`The calendar field ${code}`);
  return found;
}

export function readField(moment: Moment, code: number): number {
  return fieldOf(code).read(new Date(moment.time));
}

export function leastOfField(code: number): number {
  return fieldOf(code).least;
}

export function greatestOfField(moment: Moment, code: number): number {
  const { greatest } = fieldOf(code);
  return typeof greatest === 'number' ? greatest : greatest(new Date(moment.time));
}

export function addToField(moment: Moment, code: number, amount: number): void {
  moment.time = shifted(moment.time, fieldOf(code).step, amount);
}

export function setField(moment: Moment, code: number, value: number): void {
  if (code === FieldCodes.DATE) moment.overflowDays = 0;
  const dayBefore = readField(moment, FieldCodes.DATE);
  addToField(moment, code, value - readField(moment, code));
  if ('months' in fieldOf(code).step) {
    moment.overflowDays = dayBefore - readField(moment, FieldCodes.DATE);
  }
}

/** Adds to a field, and starts it again rather than carry into the next. */
export function rollField(moment: Moment, code: number, amount: number): void {
  const least = leastOfField(code);
  const count = greatestOfField(moment, code) - least + 1;
  const present = readField(moment, code) - least;
  addToField(moment, code, ((((present + amount) % count) + count) % count) - present);
}
