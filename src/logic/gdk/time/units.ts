/** The enums of java.time, and Period and Duration. */
import { ScriptError } from '../../errors.ts';
import { MONTHS, STEPS, stepsBetween, WEEKDAYS, type Step } from '../../values/calendar-math.ts';
import { EnumConstant, enumClass, GroovyClass } from '../../values/classes.ts';
import type { Moment } from '../../values/dates.ts';
import { Members } from '../../values/members.ts';
import { Long, toLong } from '../../values/numbers.ts';
import { ANY, instanceOf, INT, MOMENT, param, WHOLE, type Param } from '../../values/params.ts';
import { Duration, Period } from '../../values/temporals.ts';
import { toList, type Value } from '../../values/value.ts';
import { enumConstants } from '../objects.ts';

const STEPS_BY_UNIT = new Map<string, Step>(Object.entries(STEPS));

export function constantOf(typeName: string): Param<EnumConstant> {
  return param(
    typeName,
    (value): value is EnumConstant => value instanceof EnumConstant && value.typeName === typeName,
  );
}

export const UNIT = constantOf('ChronoUnit');

export function dateTimeError(message: string): ScriptError {
  return new ScriptError('DateTimeException', message);
}

export function long(count: number): Long {
  return new Long(BigInt(Math.trunc(count)));
}

export function stepOf({ name }: EnumConstant): Step {
  const step = STEPS_BY_UNIT.get(name);
  if (!step) throw dateTimeError(`${name} is not a unit of time.`);
  return step;
}

export function unitsBetween(unit: EnumConstant, start: Moment, end: Moment): Long {
  return long(stepsBetween(start.time, end.time, stepOf(unit)));
}

/** The constant that has a number, counted from 1. */
export function numbered(numberedClass: Value, number: number): Value {
  const constant = toList(numberedClass)[number - 1];
  if (!constant) throw dateTimeError(`There is no day or month ${number}.`);
  return constant;
}

function numberedEnum(typeName: string, names: readonly string[]): GroovyClass {
  const statics = new Members(ANY);
  statics.method('of', [INT], numbered);
  return enumClass(
    typeName,
    names.map((name) => name.toUpperCase()),
    statics,
  );
}

export const monthClass = numberedEnum('Month', MONTHS);
export const dayOfWeekClass = numberedEnum('DayOfWeek', [
  ...WEEKDAYS.slice(1),
  ...WEEKDAYS.slice(0, 1),
]);

export const numberedConstants = new Members(instanceOf('Enum', EnumConstant), enumConstants);

numberedConstants.method('getValue', [], ({ ordinal }) => ordinal + 1);
numberedConstants.method('plus', [INT], (constant, steps) => constant.plus(steps));
numberedConstants.method('minus', [INT], (constant, steps) => constant.plus(-steps));

export const units = new Members(UNIT, enumConstants);

units.method('between', [MOMENT, MOMENT], unitsBetween);

export const periods = new Members(instanceOf('Period', Period));

periods.method('getYears', [], ({ years }) => years);
periods.method('getMonths', [], ({ months }) => months);
periods.method('getDays', [], ({ days }) => days);
periods.method('toTotalMonths', [], ({ years, months }) => long(years * 12 + months));

const periodStatics = new Members(ANY);

periodStatics.method('between', [MOMENT, MOMENT], (_, start, end) => Period.between(start, end));
periodStatics.method('of', [INT, INT, INT], (_, ...parts) => new Period(...parts));
periodStatics.method('ofYears', [INT], (_, years) => new Period(years, 0, 0));
periodStatics.method('ofMonths', [INT], (_, months) => new Period(0, months, 0));
periodStatics.method('ofWeeks', [INT], (_, weeks) => new Period(0, 0, Math.imul(weeks, 7)));
periodStatics.method('ofDays', [INT], (_, days) => new Period(0, 0, days));

export const durations = new Members(instanceOf('Duration', Duration));
const durationStatics = new Members(ANY);

durations.method('getSeconds', [], ({ ms }) => long(Math.floor(ms / STEPS.SECONDS.ms)));
durationStatics.method(
  'between',
  [MOMENT, MOMENT],
  (_, start, end) => new Duration(end.time - start.time),
);
for (const [name, { ms: unitMs }] of Object.entries({
  Days: STEPS.DAYS,
  Hours: STEPS.HOURS,
  Minutes: STEPS.MINUTES,
  Seconds: STEPS.SECONDS,
  Millis: STEPS.MILLIS,
})) {
  durations.method(`to${name}`, [], ({ ms }) => long(ms / unitMs));
  durationStatics.method(
    `of${name}`,
    [WHOLE],
    (_, count) => new Duration(Number(toLong(count).value) * unitMs),
  );
}

export const unitClasses: readonly GroovyClass[] = [
  monthClass,
  dayOfWeekClass,
  enumClass('ChronoUnit', [...STEPS_BY_UNIT.keys()].reverse()),
  new GroovyClass('Period', { members: periodStatics }),
  new GroovyClass('Duration', { members: durationStatics }),
];
