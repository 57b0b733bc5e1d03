/** Days, weeks, months, quarters and years, named as a datamart names them by default. */
import {
  ANY,
  display,
  formatDate,
  illegalArgument,
  instanceOf,
  INT,
  JsonConvertible,
  Members,
  Moment,
  shifted,
  TEXT,
  toJson,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import { PERIODS } from '../../../../protocol/analytics/collections.ts';
import { toCalendarDate } from '../../../../protocol/dates.ts';
import { Filter, OPERATORS } from '../filter/filter.ts';
import { allFilters } from '../filters.ts';
import { handleMembers } from '../handle.ts';
import { Day } from './values.ts';

const DAY_MS = 86_400_000;
const WEEK_MS = 7 * DAY_MS;
const UNIT_NAMES = [...PERIODS, 'Day'] as const;

interface Unit {
  /** The first day of the period that a day lies in. */
  startOf: (day: number) => number;
  step: Parameters<typeof shifted>[1];
  nameOf: (start: number) => string;
}

function ofMonths(months: number, nameOf: Unit['nameOf']): Unit {
  const startOf = (day: number): number => {
    const date = new Date(day);
    return date.setUTCMonth(Math.floor(date.getUTCMonth() / months) * months, 1);
  };
  return { startOf, step: { months }, nameOf };
}

const YEAR = ofMonths(12, (start) => formatDate(start, 'yyyy'));

/** An ISO week belongs to the year of its Thursday. */
function weekName(monday: number): string {
  const thursday = monday + 3 * DAY_MS;
  const week = Math.floor((thursday - YEAR.startOf(thursday)) / WEEK_MS) + 1;
  return `${YEAR.nameOf(thursday)}-W${String(week).padStart(2, '0')}`;
}

const UNITS: Record<(typeof UNIT_NAMES)[number], Unit> = {
  Year: YEAR,
  Quarter: ofMonths(
    3,
    (start) => `${YEAR.nameOf(start)}-Q${new Date(start).getUTCMonth() / 3 + 1}`,
  ),
  Month: ofMonths(1, (start) => formatDate(start, "yyyy-'M'MM")),
  Week: {
    startOf: (day) => day - ((new Date(day).getUTCDay() + 6) % 7) * DAY_MS,
    step: { ms: WEEK_MS },
    nameOf: weekName,
  },
  Day: {
    startOf: (day) => day,
    step: { ms: DAY_MS },
    nameOf: (start) => formatDate(start, 'yyyy-MM-dd'),
  },
};

/** One or more whole periods of one unit. */
export class TimePeriod extends JsonConvertible {
  readonly typeName = 'TimePeriod';
  readonly unit: Unit;
  /** Where the first period starts, and where the last one does. */
  readonly first: number;
  readonly last: number;

  constructor(unit: Unit, firstDay: number, lastDay = firstDay) {
    super();
    this.unit = unit;
    this.first = unit.startOf(firstDay);
    this.last = unit.startOf(lastDay);
  }

  override get members(): MemberTable {
    return periodMembers;
  }

  /** The day after its last. */
  get end(): number {
    return shifted(this.last, this.unit.step, 1);
  }

  plus(count: number): TimePeriod {
    const { unit, first, last } = this;
    return new TimePeriod(unit, shifted(first, unit.step, count), shifted(last, unit.step, count));
  }

  asFilter(dateField: string): Filter {
    return allFilters([
      new Filter(OPERATORS.greaterOrEqual, dateField, new Day(this.first)),
      new Filter(OPERATORS.lessThan, dateField, new Day(this.end)),
    ]);
  }

  content(): Value {
    return this.toString();
  }

  override equalityKey(): string {
    return this.toString();
  }

  override toString(): string {
    const { unit, first, last } = this;
    return first === last ? unit.nameOf(first) : `${unit.nameOf(first)} to ${unit.nameOf(last)}`;
  }
}

function dayOf(date: Value): number {
  if (date instanceof Moment) return date.day * DAY_MS;
  const day = toCalendarDate(toJson(date));
  if (day === null) throw illegalArgument(`"${display(date)}" is not a date.`);
  return Date.parse(day);
}

function unitNamed(name: Value): Unit {
  const known = UNIT_NAMES.find((each) => each.toLowerCase() === display(name).toLowerCase());
  if (known) return UNITS[known];
  throw illegalArgument(`"${display(name)}" is not one of ${UNIT_NAMES.join(', ')}.`);
}

/** From `2031`, `2031-Q3`, `2031-M07`, `2031-W27` or `2031-07-01`. */
export function periodNamed(name: string): TimePeriod {
  const [, year, letter, number = '1'] = /^(\d{4})(?:-([QMW])(\d\d?))?$/.exec(name) ?? [];
  if (year === undefined) return new TimePeriod(UNITS.Day, dayOf(name));
  const unit = UNITS[PERIODS.find((period) => period[0] === letter) ?? 'Year'];
  // 4 January lies in the first period of every unit, the ISO week included.
  const period = new TimePeriod(unit, dayOf(`${year}-01-04`)).plus(Number(number) - 1);
  if (period.toString().startsWith(year)) return period;
  throw illegalArgument(`There is no period ${name}.`);
}

export const PERIOD = instanceOf('TimePeriod', TimePeriod);
export const periodMembers: Members<TimePeriod> = new Members(PERIOD);

periodMembers.method('getName', [], (period) => period.toString());
periodMembers.method('getStartDate', [], ({ first }) => new Day(first));
periodMembers.method('getEndDate', [], ({ end }) => new Day(end - DAY_MS));
periodMembers.method('getStartPeriodName', [], ({ unit, first }) => unit.nameOf(first));
periodMembers.method('getEndPeriodName', [], ({ unit, last }) => unit.nameOf(last));
periodMembers.method(['add', 'plus'], [INT], (period, count) => period.plus(count));
periodMembers.method('minus', [INT], (period, count) => period.plus(-count));

export const calendarMembers = handleMembers();

for (const name of PERIODS) {
  const nameOn = (date: Value): string => new TimePeriod(UNITS[name], dayOf(date)).toString();
  calendarMembers.method(`get${name}`, [ANY], (_, date) => nameOn(date));
  calendarMembers.method(`getCurrent${name}`, [], ({ state }) =>
    nameOn(state.run.request.targetDate),
  );
}
calendarMembers.method('getTimePeriod', [TEXT], (_, name) => periodNamed(name));
calendarMembers.method(
  'getTimePeriod',
  [ANY, ANY],
  (_, date, unit) => new TimePeriod(unitNamed(unit), dayOf(date)),
);
calendarMembers.method(
  'getTimePeriod',
  [ANY, ANY, ANY],
  (_, start, end, unit) => new TimePeriod(unitNamed(unit), dayOf(start), dayOf(end)),
);
calendarMembers.method('timePeriodAsFilter', [PERIOD, TEXT], (_, period, dateField) =>
  period.asFilter(dateField),
);
