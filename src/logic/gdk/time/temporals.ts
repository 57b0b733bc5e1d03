/** YearMonth, LocalDate, LocalDateTime, ZonedDateTime and Instant. */
import {
  DAY_MS,
  daysInMonth,
  daysInYear,
  isoWeekday,
  roundedDown,
  shifted,
  STEPS,
  timeOf,
} from '../../values/calendar-math.ts';
import { EnumConstant, GroovyClass } from '../../values/classes.ts';
import { Members } from '../../values/members.ts';
import { toPrimitiveDouble } from '../../values/numbers.ts';
import { ANY, instanceOf, INT, MOMENT, optional, param, TEXT, WHOLE } from '../../values/params.ts';
import { Period, Temporal, type TemporalKind } from '../../values/temporals.ts';
import { FieldCodes, greatestOfField, leastOfField, readField } from '../calendar-fields.ts';
import { epochMs, moments } from '../dates.ts';
import { ZONE } from '../locales.ts';
import { Adjuster, readTemporalField } from './adjusters.ts';
import { DateTimeFormatter, FORMATTER, parseIso, TEMPORAL } from './formatters.ts';
import {
  constantOf,
  dateTimeError,
  dayOfWeekClass,
  long,
  monthClass,
  numbered,
  stepOf,
  UNIT,
  unitsBetween,
} from './units.ts';

const MONTH = param(
  'Month',
  (value) => typeof value === 'number' || constantOf('Month').accepts(value),
);
const DAY_AND_TIME = [optional(INT), optional(INT), optional(INT), optional(INT)] as const;

/** The month counts from 1. Unlike a Calendar, it refuses a date that does not exist. */
function exactly(
  kind: TemporalKind,
  year: number,
  month: number,
  ...[day = 1, hour = 0, minute = 0, second = 0]: (number | undefined)[]
): Temporal {
  const time = timeOf(year, month - 1, day, hour, minute, second);
  const date = new Date(time);
  if (date.getUTCMonth() + 1 !== month || date.getUTCDate() !== day) {
    throw dateTimeError(`There is no day ${day} in month ${month} of ${year}.`);
  }
  if (date.getUTCHours() !== hour || date.getUTCMinutes() !== minute) {
    throw dateTimeError(`There is no time of day ${hour}:${minute}:${second}.`);
  }
  return new Temporal(kind, time);
}

function onDay(
  kind: TemporalKind,
  { date }: Temporal,
  ...dayAndTime: (number | undefined)[]
): Temporal {
  return exactly(kind, date.getUTCFullYear(), date.getUTCMonth() + 1, ...dayAndTime);
}

export const temporals = new Members(TEMPORAL, moments);

temporals.method('format', [FORMATTER], (self, formatter) => formatter.format(self));
temporals.method('format', [TEXT], (self, pattern) => new DateTimeFormatter(pattern).format(self));
temporals.method('isBefore', [TEMPORAL], (self, other) => self.time < other.time);
temporals.method('isAfter', [TEMPORAL], (self, other) => self.time > other.time);
temporals.method('isEqual', [TEMPORAL], (self, other) => self.time === other.time);
temporals.method('until', [TEMPORAL, UNIT], (self, end, unit) => unitsBetween(unit, self, end));
temporals.method('until', [TEMPORAL], (self, end) => Period.between(self, end));

for (const [verb, sign] of [
  ['plus', 1],
  ['minus', -1],
] as const) {
  temporals.method(verb, [WHOLE, UNIT], (self, count, unit) =>
    self.at(shifted(self.time, stepOf(unit), sign * toPrimitiveDouble(count))),
  );
  for (const [unit, step] of Object.entries(STEPS)) {
    if (step === STEPS.HALF_DAYS) continue;
    temporals.method(verb + unit.charAt(0) + unit.slice(1).toLowerCase(), [WHOLE], (self, count) =>
      self.at(shifted(self.time, step, sign * toPrimitiveDouble(count))),
    );
  }
}

// A Calendar counts months from 0, and java.time from 1.
for (const [getter, wither, code, step, offset] of [
  ['getYear', 'withYear', FieldCodes.YEAR, STEPS.YEARS, 0],
  ['getMonthValue', 'withMonth', FieldCodes.MONTH, STEPS.MONTHS, 1],
  ['getDayOfMonth', 'withDayOfMonth', FieldCodes.DATE, STEPS.DAYS, 0],
  ['getDayOfYear', 'withDayOfYear', FieldCodes.DAY_OF_YEAR, STEPS.DAYS, 0],
  ['getHour', 'withHour', FieldCodes.HOUR_OF_DAY, STEPS.HOURS, 0],
  ['getMinute', 'withMinute', FieldCodes.MINUTE, STEPS.MINUTES, 0],
  ['getSecond', 'withSecond', FieldCodes.SECOND, STEPS.SECONDS, 0],
] as const) {
  temporals.method(getter, [], (self) => readField(self, code) + offset);
  temporals.method(wither, [INT], (self, given) => {
    const value = given - offset;
    if (value < leastOfField(code) || value > greatestOfField(self, code)) {
      throw dateTimeError(`${wither}(${given}) is not possible for ${self.toString()}.`);
    }
    return self.at(shifted(self.time, step, value - readField(self, code)));
  });
}

temporals.method('getMonth', [], ({ date }) => numbered(monthClass, date.getUTCMonth() + 1));
temporals.method('getDayOfWeek', [], ({ date }) => numbered(dayOfWeekClass, isoWeekday(date)));
temporals.method('get', [instanceOf('TemporalField', EnumConstant)], ({ date }, field) =>
  readTemporalField(date, field),
);
temporals.method('lengthOfMonth', [], ({ date }) => daysInMonth(date));
temporals.method('lengthOfYear', [], ({ date }) => daysInYear(date));
temporals.method('isLeapYear', [], ({ date }) => daysInYear(date) === 366);

temporals.method('with', [instanceOf('TemporalAdjuster', Adjuster)], (self, { adjust }) =>
  self.at(adjust(self.date)),
);
temporals.method('with', [constantOf('DayOfWeek')], (self, { ordinal }) =>
  self.at(self.time + (ordinal + 1 - isoWeekday(self.date)) * DAY_MS),
);
temporals.method('truncatedTo', [UNIT], (self, unit) => {
  const step = stepOf(unit);
  if ('ms' in step && step.ms <= DAY_MS) return self.at(roundedDown(self.time, step.ms));
  throw dateTimeError(`A date cannot be truncated to ${unit.name}.`);
});

temporals.method('atDay', [INT], (self, day) => onDay('LocalDate', self, day));
temporals.method('atEndOfMonth', [], (self) => onDay('LocalDate', self, daysInMonth(self.date)));
temporals.method('atTime', [INT, INT, optional(INT)], (self, ...time) =>
  onDay('LocalDateTime', self, self.date.getUTCDate(), ...time),
);
temporals.method(
  'atStartOfDay',
  [optional(ZONE)],
  ({ day }, zone) => new Temporal(zone ? 'ZonedDateTime' : 'LocalDateTime', day * DAY_MS),
);
temporals.method('atZone', [ZONE], ({ time }) => new Temporal('ZonedDateTime', time));
temporals.method('toEpochDay', [], ({ day }) => long(day));
temporals.method('toEpochMilli', [], epochMs);
temporals.method(['toEpochSecond', 'getEpochSecond'], [optional(ZONE)], ({ time }) =>
  long(Math.floor(time / STEPS.SECONDS.ms)),
);

const EPOCH_FACTORIES: Partial<Record<TemporalKind, Record<string, number>>> = {
  LocalDate: { ofEpochDay: DAY_MS },
  Instant: { ofEpochMilli: 1, ofEpochSecond: STEPS.SECONDS.ms },
};

function temporalClass(kind: TemporalKind): GroovyClass {
  const members = new Members(ANY);
  members.method('now', [optional(ZONE)], () => new Temporal(kind, Date.now()));
  members.method(
    ['from', 'ofInstant'],
    [MOMENT, optional(ZONE)],
    (_, { time }) => new Temporal(kind, time),
  );
  members.method('of', [INT, MONTH, ...DAY_AND_TIME], (_, year, month, ...others) =>
    exactly(kind, year, typeof month === 'number' ? month : month.ordinal + 1, ...others),
  );
  members.method('parse', [TEXT], (_, text) => parseIso(kind, text));
  members.method('parse', [TEXT, FORMATTER], (_, text, formatter) => formatter.parse(kind, text));
  members.method('parse', [TEXT, TEXT], (_, text, pattern) =>
    new DateTimeFormatter(pattern).parse(kind, text),
  );
  for (const [name, unitMs] of Object.entries(EPOCH_FACTORIES[kind] ?? {})) {
    members.method(
      name,
      [WHOLE],
      (_, count) => new Temporal(kind, toPrimitiveDouble(count) * unitMs),
    );
  }
  return new GroovyClass(kind, { members });
}

export const TEMPORAL_KINDS: readonly TemporalKind[] = [
  'YearMonth',
  'LocalDate',
  'LocalDateTime',
  'ZonedDateTime',
  'Instant',
];

export const temporalClasses: readonly GroovyClass[] = TEMPORAL_KINDS.map(temporalClass);
