/** The target date, calendars, and instants with a time zone in the manner of Joda-Time. */
import {
  Calendar,
  formatDate,
  GroovyDate,
  GroovyObject,
  illegalArgument,
  instanceOf,
  INT,
  Long,
  Members,
  Moment,
  MOMENT,
  nullable,
  optional,
  parseDate,
  shifted,
  TEXT,
  toBigDecimal,
  WHOLE,
  type MemberTable,
} from '../../../logic/index.ts';
import type { ItemState } from '../run/item-state.ts';
import { handleMembers } from './handle.ts';

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const DAY_MS = 24 * HOUR_MS;
const OFFSET = /^(?:GMT|UTC)?(?:([+-])(\d\d):(\d\d)(?::\d\d)?)?$/;

/** Reads `+02:00` or `GMT+02:00`. Null for anything else. */
function offsetIn(text: string): number | null {
  const match = OFFSET.exec(text);
  if (!match) return null;
  const [, sign, hours = '0', minutes = '0'] = match;
  return (sign === '-' ? -1 : 1) * (Number(hours) * HOUR_MS + Number(minutes) * MINUTE_MS);
}

function offsetText(offset: number): string {
  return offset === 0 ? 'Z' : (offset < 0 ? '-' : '+') + formatDate(Math.abs(offset), 'HH:mm');
}

class TimeZone extends GroovyObject {
  readonly typeName = 'DateTimeZone';
  readonly id: string;
  readonly offsetAt: (time: number) => number;

  constructor(id: string, offsetAt: (time: number) => number) {
    super();
    this.id = id;
    this.offsetAt = offsetAt;
  }

  override get members(): MemberTable {
    return zoneMembers;
  }

  /** The instant at which its clocks show `wallTime`. */
  instantOf(wallTime: number): number {
    return wallTime - this.offsetAt(wallTime - this.offsetAt(wallTime));
  }

  override equalityKey(): string {
    return this.id;
  }

  override toString(): string {
    return this.id;
  }
}

function fixedZone(offset: number): TimeZone {
  return new TimeZone(offset === 0 ? 'UTC' : offsetText(offset), () => offset);
}

/** By their canonical ids, so that it stays small. Making one is slow. */
const namedZones = new Map<string, TimeZone>();

function zoneNamed(id: string): TimeZone {
  const offset = id === '' ? null : offsetIn(id);
  const known = offset === null ? namedZones.get(id) : fixedZone(offset);
  if (known) return known;
  try {
    const clock = new Intl.DateTimeFormat('en-US', { timeZone: id, timeZoneName: 'longOffset' });
    const zone = new TimeZone(id, (time) => offsetIn(clock.format(time).replace(/.* /, '')) ?? 0);
    if (clock.resolvedOptions().timeZone === id) namedZones.set(id, zone);
    return zone;
  } catch (error) {
    throw error instanceof RangeError ? illegalArgument(`There is no time zone "${id}".`) : error;
  }
}

const ZONE = instanceOf('DateTimeZone', TimeZone);
export const zoneMembers: Members<TimeZone> = new Members(ZONE);

zoneMembers.method(['getID', 'getId'], [], ({ id }) => id);
zoneMembers.method('getOffset', [MOMENT], (zone, { time }) => zone.offsetAt(time));
zoneMembers.method('getOffset', [WHOLE], (zone, time) =>
  zone.offsetAt(new GroovyDate(toBigDecimal(time).toNumber()).time),
);

class DateTime extends Moment {
  readonly typeName = 'DateTime';
  readonly zone: TimeZone;

  constructor(time: number, zone: TimeZone) {
    super(time);
    this.zone = zone;
  }

  override get members(): MemberTable {
    return dateTimeMembers;
  }

  /** Its UTC fields are what the zone's clocks show. */
  get wall(): Date {
    return new Date(this.time + this.zone.offsetAt(this.time));
  }

  atWallTime(wallTime: number): DateTime {
    return new DateTime(this.zone.instantOf(new GroovyDate(wallTime).time), this.zone);
  }

  at(time: number): DateTime {
    return new DateTime(time, this.zone);
  }

  plusDays(days: number): DateTime {
    return this.atWallTime(this.wall.getTime() + days * DAY_MS);
  }

  plusMonths(months: number): DateTime {
    return this.atWallTime(shifted(this.wall.getTime(), { months }, 1));
  }

  override toString(): string {
    return this.wall.toISOString().replace('Z', offsetText(this.zone.offsetAt(this.time)));
  }
}

export const dateTimeMembers: Members<DateTime> = new Members(instanceOf('DateTime', DateTime));

const FIELDS: Record<string, (wall: Date) => number> = {
  Year: (wall) => wall.getUTCFullYear(),
  MonthOfYear: (wall) => wall.getUTCMonth() + 1,
  DayOfMonth: (wall) => wall.getUTCDate(),
  DayOfYear: (wall) => Number(formatDate(wall.getTime(), 'D')),
  DayOfWeek: (wall) => wall.getUTCDay() || 7,
  HourOfDay: (wall) => wall.getUTCHours(),
  MinuteOfHour: (wall) => wall.getUTCMinutes(),
  SecondOfMinute: (wall) => wall.getUTCSeconds(),
  MillisOfSecond: (wall) => wall.getUTCMilliseconds(),
};
for (const [field, read] of Object.entries(FIELDS)) {
  dateTimeMembers.method(`get${field}`, [], ({ wall }) => read(wall));
}

const STEPS: Record<string, (start: DateTime, count: number) => DateTime> = {
  Years: (start, count) => start.plusMonths(count * 12),
  Months: (start, count) => start.plusMonths(count),
  Weeks: (start, count) => start.plusDays(count * 7),
  Days: (start, count) => start.plusDays(count),
  Hours: ({ time, zone }, count) => new DateTime(time + count * HOUR_MS, zone),
  Minutes: ({ time, zone }, count) => new DateTime(time + count * MINUTE_MS, zone),
  Seconds: ({ time, zone }, count) => new DateTime(time + count * 1000, zone),
};
for (const [unit, step] of Object.entries(STEPS)) {
  dateTimeMembers.method(`plus${unit}`, [INT], step);
  dateTimeMembers.method(`minus${unit}`, [INT], (start, count) => step(start, -count));
}

dateTimeMembers.method('getMillis', [], ({ time }) => new Long(BigInt(time)));
dateTimeMembers.method('getZone', [], ({ zone }) => zone);
dateTimeMembers.method('withZone', [ZONE], ({ time }, zone) => new DateTime(time, zone));
dateTimeMembers.method('withTimeAtStartOfDay', [], (self) =>
  self.atWallTime(self.wall.setUTCHours(0, 0, 0, 0)),
);
dateTimeMembers.method('toDate', [], ({ time }) => new GroovyDate(time));
dateTimeMembers.method('toString', [TEXT], ({ wall }, pattern) =>
  formatDate(wall.getTime(), pattern),
);
dateTimeMembers.method('isBefore', [MOMENT], (self, other) => self.time < other.time);
dateTimeMembers.method('isAfter', [MOMENT], (self, other) => self.time > other.time);
dateTimeMembers.method('isEqual', [MOMENT], (self, other) => self.time === other.time);

function targetDate({ run }: ItemState): GroovyDate {
  return GroovyDate.onDay(run.request.targetDate);
}

const api = handleMembers();

api.method('targetDate', [], ({ state }) => targetDate(state));
api.method(
  'calendar',
  [optional(MOMENT)],
  ({ state }, date = targetDate(state)) => new Calendar(date.time),
);
api.method('parseDate', [TEXT, nullable(TEXT)], (_, pattern, text) =>
  text === null ? null : new GroovyDate(parseDate(pattern, text)),
);
api.method('parseDateTime', [TEXT, nullable(TEXT)], (_, pattern, text) =>
  text === null ? null : new DateTime(parseDate(pattern, text), fixedZone(0)),
);
api.method('parseDateTime', [TEXT, TEXT, INT, INT], (_, pattern, text, hours, minutes) => {
  if (Math.abs(hours) > 23 || Math.abs(minutes) > 59) {
    throw illegalArgument('An offset from UTC has at most 23 hours and 59 minutes.');
  }
  // West of Greenwich the minutes count backwards too, whatever their sign.
  const offset = hours * HOUR_MS + (hours < 0 ? -Math.abs(minutes) : minutes) * MINUTE_MS;
  return new DateTime(parseDate(pattern, text) - offset, fixedZone(offset));
});
api.method('getTimeZone', [TEXT], (_, id) => zoneNamed(id));

export { api as dateApi };
