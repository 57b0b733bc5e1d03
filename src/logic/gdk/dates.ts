/** Date and Calendar, always in UTC. */
import { unsupported } from '../errors.ts';
import { minus, plus } from '../operations/operators.ts';
import { GroovyClass } from '../values/classes.ts';
import { dayOfYear, formatDate, parseDate } from '../values/date-patterns.ts';
import { Calendar, DAY_MS, GroovyDate, type Moment } from '../values/dates.ts';
import { Members } from '../values/members.ts';
import { Long, toPrimitiveDouble } from '../values/numbers.ts';
import { ANY, instanceOf, INT, MOMENT, TEXT, WHOLE } from '../values/params.ts';

interface CalendarField {
  names: string[];
  code: number;
  read: (date: Date) => number;
  /** How far one step of the field moves a date. */
  step: { months: number } | { ms: number };
}

const DAY_OF_MONTH = 5;
const DAILY = { ms: DAY_MS };
const FIELDS: readonly CalendarField[] = [
  { names: ['YEAR'], code: 1, read: (date) => date.getUTCFullYear(), step: { months: 12 } },
  { names: ['MONTH'], code: 2, read: (date) => date.getUTCMonth(), step: { months: 1 } },
  {
    names: ['DATE', 'DAY_OF_MONTH'],
    code: DAY_OF_MONTH,
    read: (date) => date.getUTCDate(),
    step: DAILY,
  },
  { names: ['DAY_OF_YEAR'], code: 6, read: dayOfYear, step: DAILY },
  { names: ['DAY_OF_WEEK'], code: 7, read: (date) => date.getUTCDay() + 1, step: DAILY },
  { names: ['HOUR_OF_DAY'], code: 11, read: (date) => date.getUTCHours(), step: { ms: 3_600_000 } },
  { names: ['MINUTE'], code: 12, read: (date) => date.getUTCMinutes(), step: { ms: 60_000 } },
  { names: ['SECOND'], code: 13, read: (date) => date.getUTCSeconds(), step: { ms: 1000 } },
  { names: ['MILLISECOND'], code: 14, read: (date) => date.getUTCMilliseconds(), step: { ms: 1 } },
];

function fieldOf(code: number): CalendarField {
  const field = FIELDS.find((candidate) => candidate.code === code);
  if (!field) throw unsupported(`The calendar field ${code}`);
  return field;
}

function readField(moment: Moment, code: number): number {
  return fieldOf(code).read(new Date(moment.time));
}

/** A month after 31 January is the last day of February. */
function addToField(moment: Moment, code: number, amount: number): void {
  const { step } = fieldOf(code);
  if ('ms' in step) {
    moment.time += amount * step.ms;
    return;
  }
  const date = new Date(moment.time);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + amount * step.months + 1, 0);
  moment.time = date.setUTCDate(Math.min(day, date.getUTCDate()));
}

function setField(moment: Moment, code: number, value: number): void {
  if (code === DAY_OF_MONTH) moment.overflowDays = 0;
  const dayBefore = readField(moment, DAY_OF_MONTH);
  addToField(moment, code, value - readField(moment, code));
  if ('months' in fieldOf(code).step) {
    moment.overflowDays = dayBefore - readField(moment, DAY_OF_MONTH);
  }
}

function epochMs({ time }: Moment): Long {
  return new Long(BigInt(time));
}

const moments = new Members(MOMENT);

moments.method('format', [TEXT], ({ time }, pattern) => formatDate(time, pattern));
moments.method('plus', [INT], plus);
moments.method('minus', [ANY], minus);
moments.method('before', [MOMENT], (self, other) => self.time < other.time);
moments.method('after', [MOMENT], (self, other) => self.time > other.time);
moments.method('clone', [], (self) => self.plusDays(0));
moments.method('getAt', [INT], readField);
moments.action('putAt', [INT, INT], setField);
moments.chainable('clearTime', [], (self) => (self.time = self.day * DAY_MS));

export const dates = new Members(instanceOf('Date', GroovyDate), moments);

dates.method('getTime', [], epochMs);
dates.action('setTime', [WHOLE], (date, time) => (date.time = toPrimitiveDouble(time)));
dates.method('getYear', [], ({ time }) => new Date(time).getUTCFullYear() - 1900);
dates.method('getMonth', [], ({ time }) => new Date(time).getUTCMonth());
dates.method('getDate', [], ({ time }) => new Date(time).getUTCDate());
dates.method('toCalendar', [], ({ time }) => new Calendar(time));

export const calendars = new Members(instanceOf('Calendar', Calendar), moments);

calendars.method('getTime', [], ({ time }) => new GroovyDate(time));
calendars.method('getTimeInMillis', [], epochMs);
calendars.action('setTime', [MOMENT], (calendar, { time }) => (calendar.time = time));
calendars.method('get', [INT], readField);
calendars.action('set', [INT, INT], setField);
calendars.action('set', [INT, INT, INT], (calendar, year, month, day) => {
  calendar.time = new Date(calendar.time).setUTCFullYear(year, month, day);
});
calendars.action('add', [INT, INT], addToField);

const dateStatics = new Members(ANY);

dateStatics.method('new', [], () => new GroovyDate(Date.now()));
dateStatics.method('new', [WHOLE], (_, time) => new GroovyDate(toPrimitiveDouble(time)));
dateStatics.method(
  'parse',
  [TEXT, TEXT],
  (_, pattern, text) => new GroovyDate(parseDate(pattern, text)),
);

const calendarStatics = new Members(ANY);

calendarStatics.method('getInstance', [], () => new Calendar(Date.now()));

export const dateClasses: readonly GroovyClass[] = [
  new GroovyClass('Date', { members: dateStatics }),
  new GroovyClass('Calendar', {
    members: calendarStatics,
    constants: FIELDS.flatMap(({ names, code }) => names.map((name) => [name, code] as const)),
  }),
];
