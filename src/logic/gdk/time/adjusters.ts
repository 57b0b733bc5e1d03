/** TemporalAdjusters, and the fields that `get` reads. */
import {
  DAY_MS,
  dayOfYear,
  isoWeekday,
  weekAnchor,
  weekOfYear,
} from '../../values/calendar-math.ts';
import { enumClass, GroovyClass, type EnumConstant } from '../../values/classes.ts';
import { Members } from '../../values/members.ts';
import { ANY } from '../../values/params.ts';
import { GroovyObject } from '../../values/value.ts';
import { constantOf, dateTimeError } from './units.ts';

export class Adjuster extends GroovyObject {
  readonly typeName = 'TemporalAdjuster';
  /** It may change the date that it is given. */
  readonly adjust: (date: Date) => number;

  constructor(adjust: (date: Date) => number) {
    super();
    this.adjust = adjust;
  }
}

const statics = new Members(ANY);

for (const [name, adjust] of Object.entries<Adjuster['adjust']>({
  firstDayOfMonth: (date) => date.setUTCDate(1),
  lastDayOfMonth: (date) => date.setUTCMonth(date.getUTCMonth() + 1, 0),
  firstDayOfNextMonth: (date) => date.setUTCMonth(date.getUTCMonth() + 1, 1),
  firstDayOfYear: (date) => date.setUTCMonth(0, 1),
  lastDayOfYear: (date) => date.setUTCMonth(11, 31),
  firstDayOfNextYear: (date) => date.setUTCMonth(12, 1),
})) {
  statics.method(name, [], () => new Adjuster(adjust));
}

for (const [name, direction, daysIfSame] of [
  ['next', 1, 7],
  ['nextOrSame', 1, 0],
  ['previous', -1, 7],
  ['previousOrSame', -1, 0],
] as const) {
  statics.method(
    name,
    [constantOf('DayOfWeek')],
    (_, { ordinal }) =>
      new Adjuster((date) => {
        const days = ((ordinal + 1 - isoWeekday(date)) * direction + 7) % 7 || daysIfSame;
        return date.getTime() + direction * days * DAY_MS;
      }),
  );
}

type Readers = Record<string, (date: Date) => number>;

const CHRONO_FIELDS: Readers = {
  YEAR: (date) => date.getUTCFullYear(),
  MONTH_OF_YEAR: (date) => date.getUTCMonth() + 1,
  DAY_OF_MONTH: (date) => date.getUTCDate(),
  DAY_OF_YEAR: dayOfYear,
  DAY_OF_WEEK: isoWeekday,
};

const ISO_FIELDS: Readers = {
  QUARTER_OF_YEAR: (date) => Math.floor(date.getUTCMonth() / 3) + 1,
  WEEK_OF_WEEK_BASED_YEAR: (date) => weekOfYear(date, true),
  WEEK_BASED_YEAR: (date) => weekAnchor(date, true).getUTCFullYear(),
};

const READERS = new Map(Object.entries({ ...CHRONO_FIELDS, ...ISO_FIELDS }));

export function readTemporalField(date: Date, { name }: EnumConstant): number {
  const read = READERS.get(name);
  if (!read) throw dateTimeError(`${name} is not a field of a date.`);
  return read(date);
}

export const adjusterClasses: readonly GroovyClass[] = [
  new GroovyClass('TemporalAdjusters', { members: statics }),
  enumClass('ChronoField', Object.keys(CHRONO_FIELDS)),
  enumClass('IsoFields', Object.keys(ISO_FIELDS)),
];
