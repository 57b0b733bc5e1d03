import { illegalArgument, ScriptError } from '../errors.ts';
import { checkDigits } from '../limits.ts';
import {
  absolute,
  add,
  compareNumbers,
  divideWhole,
  negate,
  remainder,
  widerWhole,
} from '../operations/arithmetic.ts';
import { NUMBER_CASTS } from '../operations/number-casts.ts';
import { dividedBy, minus, modulo, plus, times, toThePower } from '../operations/operators.ts';
import { Members } from '../values/members.ts';
import {
  Double,
  Float,
  toBigInteger,
  toInteger,
  toLong,
  type GroovyNumber,
  type Long,
  type WholeNumber,
} from '../values/numbers.ts';
import { ANY, CLOSURE, instanceOf, INT, NUMBER, optional, WHOLE } from '../values/params.ts';
import { display } from '../values/value.ts';

/** Java's `Math.round`: ties go up, also below zero. */
export function roundToLong(float: number): Long {
  return toLong(new Double(Math.round(float)));
}

export function greater(left: GroovyNumber, right: GroovyNumber): GroovyNumber {
  return compareNumbers(left, right) >= 0 ? left : right;
}

export function lesser(left: GroovyNumber, right: GroovyNumber): GroovyNumber {
  return compareNumbers(left, right) <= 0 ? left : right;
}

/** The remainder that has the sign of the divisor. */
export function floorModulo(dividend: GroovyNumber, divisor: GroovyNumber): GroovyNumber {
  const rest = remainder(dividend, divisor);
  return compareNumbers(rest, 0) * compareNumbers(divisor, 0) < 0 ? add(rest, divisor) : rest;
}

/** Java uses only as much of a distance as fits the type. */
function shiftedBits(
  number: WholeNumber,
  distance: number,
  shift: (bits: bigint, by: bigint, width: number) => bigint,
): WholeNumber {
  const width = typeof number === 'number' ? 32 : 64;
  const by = typeof number === 'bigint' ? distance : distance & (width - 1);
  checkDigits(by / 4);
  return widerWhole(shift(toBigInteger(number), BigInt(by), width), number, number);
}

export const numbers = new Members(NUMBER);

numbers.method(['plus', 'add'], [ANY], plus);
numbers.method(['minus', 'subtract'], [ANY], minus);
numbers.method('multiply', [ANY], times);
numbers.method('div', [ANY], dividedBy);
numbers.method('remainder', [ANY], modulo);
numbers.method('mod', [NUMBER], (number, divisor) =>
  typeof number === 'bigint' ? floorModulo(number, divisor) : remainder(number, divisor),
);
numbers.method('next', [], (number) => add(number, 1));
numbers.method('previous', [], (number) => add(number, -1));
numbers.method(['power', 'pow'], [ANY], toThePower);
numbers.method('abs', [], absolute);
numbers.method('negate', [], negate);
numbers.method('signum', [], (number) => compareNumbers(number, 0));
numbers.method('max', [NUMBER], greater);
numbers.method('min', [NUMBER], lesser);
numbers.method(['toInteger', 'intValue'], [], NUMBER_CASTS.Integer);
numbers.method(['toLong', 'longValue'], [], NUMBER_CASTS.Long);
numbers.method(['toDouble', 'doubleValue'], [], NUMBER_CASTS.Double);
numbers.method(['toFloat', 'floatValue'], [], NUMBER_CASTS.Float);
numbers.method('toBigInteger', [], NUMBER_CASTS.BigInteger);
numbers.method('toBigDecimal', [], NUMBER_CASTS.BigDecimal);
numbers.action('times', [CLOSURE], (number, visit) => {
  const count = toInteger(number);
  for (let index = 0; index < count; index += 1) visit.call([index]);
});
for (const [name, direction] of [
  ['upto', 1],
  ['downto', -1],
] as const) {
  numbers.action(name, [NUMBER, CLOSURE], (first, last, visit) => {
    if (compareNumbers(first, last) === direction) {
      const message = `${name}() cannot get from ${display(first)} to ${display(last)}.`;
      throw new ScriptError('GroovyRuntimeException', message);
    }
    for (let each = first; compareNumbers(each, last) !== direction; each = add(each, direction)) {
      visit.call([each]);
    }
  });
}
numbers.action('step', [NUMBER, NUMBER, CLOSURE], (first, end, step, visit) => {
  const direction = compareNumbers(step, 0);
  if (direction === 0) throw illegalArgument('A step of zero would never end.');
  for (let each = first; compareNumbers(end, each) === direction; each = add(each, step)) {
    visit.call([each]);
  }
});

export const wholeNumbers = new Members(WHOLE, numbers);

wholeNumbers.method(['intdiv', 'divide'], [WHOLE], divideWhole);
wholeNumbers.method('bitwiseNegate', [], (number) =>
  widerWhole(~toBigInteger(number), number, number),
);
for (const [name, combine] of Object.entries<(left: bigint, right: bigint) => bigint>({
  and: (left, right) => left & right,
  or: (left, right) => left | right,
  xor: (left, right) => left ^ right,
})) {
  wholeNumbers.method(name, [WHOLE], (left, right) =>
    widerWhole(combine(toBigInteger(left), toBigInteger(right)), left, right),
  );
}
wholeNumbers.method('leftShift', [INT], (number, distance) =>
  shiftedBits(number, distance, (bits, by) => bits << by),
);
wholeNumbers.method('rightShift', [INT], (number, distance) =>
  shiftedBits(number, distance, (bits, by) => bits >> by),
);
wholeNumbers.method('rightShiftUnsigned', [INT], (number, distance) =>
  shiftedBits(number, distance, (bits, by, width) => BigInt.asUintN(width, bits) >> by),
);

export const doubles = new Members(instanceOf('Double', Double), numbers);

function sameKind(model: Double, value: number): Double {
  return model instanceof Float ? new Float(value) : new Double(value);
}

doubles.method('round', [], (number) =>
  number instanceof Float ? toInteger(roundToLong(number.value)) : roundToLong(number.value),
);
doubles.method('round', [INT], (number, places) =>
  sameKind(number, Math.floor(number.value * 10 ** places + 0.5) / 10 ** places),
);
doubles.method('trunc', [optional(INT)], (number, places = 0) =>
  sameKind(number, Math.trunc(number.value * 10 ** places) / 10 ** places),
);
doubles.method('isNaN', [], ({ value }) => Number.isNaN(value));
doubles.method('isInfinite', [], ({ value }) => Math.abs(value) === Infinity);
