/** Date, Calendar and SimpleDateFormat, always in UTC. */
import { illegalArgument } from '../errors.ts';
import { minus, plus } from '../operations/operators.ts';
import { rangeOf, stepped } from '../operations/ranges.ts';
import { DAY_MS, timeOf } from '../values/calendar-math.ts';
import { GroovyClass } from '../values/classes.ts';
import type { GroovyMap } from '../values/collections.ts';
import { parseDate } from '../values/date-parsing.ts';
import { formatDate } from '../values/date-patterns.ts';
import { Calendar, GroovyDate, type Moment } from '../values/dates.ts';
import { Members } from '../values/members.ts';
import { Long, toPrimitiveDouble } from '../values/numbers.ts';
import {
  ANY,
  BOOLEAN,
  CLOSURE,
  instanceOf,
  INT,
  MAP,
  MOMENT,
  optional,
  TEXT,
  WHOLE,
} from '../values/params.ts';
import { Temporal } from '../values/temporals.ts';
import { display, GroovyObject, iterate } from '../values/value.ts';
import {
  addToField,
  CALENDAR_CONSTANTS,
  FieldCodes,
  greatestOfField,
  leastOfField,
  readField,
  rollField,
  setField,
} from './calendar-fields.ts';
import { LOCALE, ZONE } from './locales.ts';

const FIRST_YEAR_OF_DATE = 1900;
const DATE_AND_TIME = [INT, INT, INT, optional(INT), optional(INT), optional(INT)] as const;

const NAMED_FIELDS = new Map<string, number>(
  Object.entries({
    year: FieldCodes.YEAR,
    month: FieldCodes.MONTH,
    date: FieldCodes.DATE,
    dayOfMonth: FieldCodes.DATE,
    hourOfDay: FieldCodes.HOUR_OF_DAY,
    minute: FieldCodes.MINUTE,
    second: FieldCodes.SECOND,
  }),
);

function setFields(moment: Moment, values: GroovyMap): Moment {
  for (const [key, value] of values.entries()) {
    const code = typeof key === 'number' ? key : NAMED_FIELDS.get(display(key));
    if (code === undefined || typeof value !== 'number') {
      throw illegalArgument(`A date has no field ${display(key)} that takes ${display(value)}.`);
    }
    setField(moment, code, value);
  }
  return moment;
}

export function epochMs({ time }: Moment): Long {
  return new Long(BigInt(time));
}

/** What the classes of java.time share with the older ones. */
export const moments = new Members(MOMENT);

moments.method('plus', [ANY], plus);
moments.method('minus', [ANY], minus);
moments.method('next', [], (self) => stepped(self, 1));
moments.method('previous', [], (self) => stepped(self, -1));
moments.action(['upto', 'downto'], [MOMENT, CLOSURE], (self, last, visit) => {
  for (const each of iterate(rangeOf(self, last, true))) visit.call([each]);
});
moments.method('toDate', [], ({ time }) => new GroovyDate(time));
moments.method('toCalendar', [], ({ time }) => new Calendar(time));
moments.method('toInstant', [optional(ZONE)], ({ time }) => new Temporal('Instant', time));
for (const kind of ['LocalDate', 'LocalDateTime', 'YearMonth'] as const) {
  moments.method(`to${kind}`, [], ({ time }) => new Temporal(kind, time));
}

const changeable = new Members(MOMENT, moments);

changeable.method('format', [TEXT, optional(ZONE)], ({ time }, pattern) =>
  formatDate(time, pattern),
);
changeable.method('before', [MOMENT], (self, other) => self.time < other.time);
changeable.method('after', [MOMENT], (self, other) => self.time > other.time);
changeable.method('clone', [], (self) => self.at(self.time));
changeable.method('getAt', [INT], readField);
changeable.action('putAt', [INT, INT], setField);
changeable.action('set', [MAP], setFields);
changeable.method(['copyWith', 'updated'], [MAP], (self, values) =>
  setFields(self.at(self.time), values),
);
changeable.chainable('clearTime', [], (self) => (self.time = self.day * DAY_MS));

export const dates = new Members(instanceOf('Date', GroovyDate), changeable);

dates.method('getTime', [], epochMs);
dates.action('setTime', [WHOLE], (date, time) => (date.time = toPrimitiveDouble(time)));
dates.method('getDay', [], (date) => readField(date, FieldCodes.DAY_OF_WEEK) - 1);
for (const [name, code, offset] of [
  ['Year', FieldCodes.YEAR, FIRST_YEAR_OF_DATE],
  ['Month', FieldCodes.MONTH, 0],
  ['Date', FieldCodes.DATE, 0],
  ['Hours', FieldCodes.HOUR_OF_DAY, 0],
  ['Minutes', FieldCodes.MINUTE, 0],
  ['Seconds', FieldCodes.SECOND, 0],
] as const) {
  dates.method(`get${name}`, [], (date) => readField(date, code) - offset);
  dates.action(`set${name}`, [INT], (date, value) => setField(date, code, value + offset));
}

export const calendars = new Members(instanceOf('Calendar', Calendar), changeable);

calendars.method('getTime', [], ({ time }) => new GroovyDate(time));
calendars.method('getTimeInMillis', [], epochMs);
calendars.action('setTime', [MOMENT], (calendar, { time }) => (calendar.time = time));
calendars.action(
  'setTimeInMillis',
  [WHOLE],
  (calendar, time) => (calendar.time = toPrimitiveDouble(time)),
);
calendars.method('get', [INT], readField);
calendars.action('set', [INT, INT], setField);
calendars.action('set', [...DATE_AND_TIME], (calendar, year, month, day, hour, minute, second) => {
  const now = new Date(calendar.time);
  calendar.time = timeOf(
    year,
    month,
    day,
    hour ?? now.getUTCHours(),
    minute ?? now.getUTCMinutes(),
    second ?? now.getUTCSeconds(),
    now.getUTCMilliseconds(),
  );
});
calendars.action('add', [INT, INT], addToField);
calendars.action('roll', [INT, INT], rollField);
calendars.action('clear', [], (calendar) => (calendar.time = 0));
calendars.method('getActualMaximum', [INT], greatestOfField);
calendars.method('getActualMinimum', [INT], (_, code) => leastOfField(code));

class SimpleDateFormat extends GroovyObject {
  readonly typeName = 'SimpleDateFormat';
  pattern: string;
  isLenient = true;

  constructor(pattern: string) {
    super();
    this.pattern = pattern;
  }

  override get members(): Members<SimpleDateFormat> {
    return dateFormats;
  }
}

export const dateFormats = new Members(instanceOf('SimpleDateFormat', SimpleDateFormat));

dateFormats.method('format', [MOMENT], ({ pattern }, { time }) => formatDate(time, pattern));
dateFormats.method('format', [WHOLE], ({ pattern }, time) =>
  formatDate(new GroovyDate(toPrimitiveDouble(time)).time, pattern),
);
dateFormats.method(
  'parse',
  [TEXT],
  ({ pattern, isLenient }, text) =>
    new GroovyDate(parseDate(pattern, text, isLenient ? 'lenient' : 'strict')),
);
dateFormats.action('setLenient', [BOOLEAN], (format, isLenient) => (format.isLenient = isLenient));
dateFormats.action('applyPattern', [TEXT], (format, pattern) => (format.pattern = pattern));
dateFormats.method('toPattern', [], ({ pattern }) => pattern);

// The one zone that a script can name is the one that they have.
calendars.method('setTimeZone', [ZONE], () => null);
dateFormats.method('setTimeZone', [ZONE], () => null);

const dateStatics = new Members(ANY);

dateStatics.method('new', [], () => new GroovyDate(Date.now()));
dateStatics.method('new', [WHOLE], (_, time) => new GroovyDate(toPrimitiveDouble(time)));
dateStatics.method(
  'new',
  [...DATE_AND_TIME],
  (_, year, ...others) => new GroovyDate(timeOf(year + FIRST_YEAR_OF_DATE, ...others)),
);
dateStatics.method('from', [MOMENT], (_, { time }) => new GroovyDate(time));
dateStatics.method(
  'parse',
  [TEXT, TEXT, optional(ZONE)],
  (_, pattern, text) => new GroovyDate(parseDate(pattern, text)),
);
// Groovy lets an instance call a static method, and `new Date().parse(...)` is a common idiom.
dates.method('parse', [TEXT, TEXT], (_, pattern, text) => new GroovyDate(parseDate(pattern, text)));

const calendarStatics = new Members(ANY);

calendarStatics.method(['getInstance', 'new'], [optional(ZONE)], () => new Calendar(Date.now()));
calendarStatics.method(['getInstance', 'new'], [LOCALE], () => new Calendar(Date.now()));
calendarStatics.method('new', [...DATE_AND_TIME], (_, ...parts) => new Calendar(timeOf(...parts)));

const dateFormatStatics = new Members(ANY);

dateFormatStatics.method(
  'new',
  [TEXT, optional(LOCALE)],
  (_, pattern) => new SimpleDateFormat(pattern),
);

export const dateClasses: readonly GroovyClass[] = [
  new GroovyClass('Date', { members: dateStatics }),
  ...['Calendar', 'GregorianCalendar'].map(
    (name) => new GroovyClass(name, { members: calendarStatics, constants: CALENDAR_CONSTANTS }),
  ),
];

export const simpleDateFormatClass = new GroovyClass('SimpleDateFormat', {
  members: dateFormatStatics,
});
