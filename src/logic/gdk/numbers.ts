import type { Decimal } from '../../protocol/decimal.ts';
import { ScriptError } from '../errors.ts';
import { checkDigits } from '../limits.ts';
import { absolute, compareNumbers, divideWhole, negate } from '../operations/arithmetic.ts';
import {
  bounded,
  checkDivisor,
  exactQuotient,
  roundToPrecision,
} from '../operations/decimal-math.ts';
import { dividedBy, minus, modulo, plus, times, toThePower } from '../operations/operators.ts';
import { NUMBER_CASTS } from '../operations/types.ts';
import { Members } from '../values/members.ts';
import {
  Double,
  toBigDecimal,
  toInteger,
  toLong,
  type GroovyNumber,
  type Long,
} from '../values/numbers.ts';
import {
  ANY,
  CLOSURE,
  DECIMAL,
  instanceOf,
  INT,
  NUMBER,
  optional,
  WHOLE,
} from '../values/params.ts';
import {
  MathContext,
  ROUNDING,
  roundingOf,
  setScale,
  withRounding,
  type RoundingArgument,
} from './rounding.ts';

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

function quotientAtScale(
  dividend: Decimal,
  number: GroovyNumber,
  scale: number,
  mode: RoundingArgument,
): Decimal {
  const divisor = toBigDecimal(number);
  checkDivisor(divisor.unscaled);
  checkDigits(scale);
  return withRounding(roundingOf(mode), (rounding) => dividend.dividedBy(divisor, scale, rounding));
}

const numbers = new Members(NUMBER);

numbers.method(['plus', 'add'], [ANY], plus);
numbers.method(['minus', 'subtract'], [ANY], minus);
numbers.method('multiply', [ANY], times);
numbers.method('div', [ANY], dividedBy);
numbers.method('remainder', [ANY], modulo);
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

export const wholeNumbers = new Members(WHOLE, numbers);

wholeNumbers.method('intdiv', [WHOLE], divideWhole);

export const decimals = new Members(DECIMAL, numbers);

decimals.method('setScale', [INT, optional(ROUNDING)], (value, scale, mode) =>
  setScale(value, scale, mode === undefined ? 'UNNECESSARY' : roundingOf(mode)),
);
decimals.method('round', [optional(INT)], (value, scale = 0) => setScale(value, scale, 'HALF_UP'));
decimals.method('round', [instanceOf('MathContext', MathContext)], (value, { precision, mode }) =>
  withRounding(mode, (rounding) => roundToPrecision(value, precision, rounding)),
);
decimals.method('trunc', [optional(INT)], (value, scale = 0) => setScale(value, scale, 'DOWN'));
decimals.method('divide', [NUMBER], (dividend, divisor) => {
  const quotient = exactQuotient(dividend, toBigDecimal(divisor));
  if (quotient) return quotient;
  const message = 'The quotient never ends. Use / or pass a scale and a rounding mode.';
  throw new ScriptError('ArithmeticException', message);
});
decimals.method('divide', [NUMBER, ROUNDING], (dividend, divisor, mode) =>
  quotientAtScale(dividend, divisor, dividend.scale, mode),
);
decimals.method('divide', [NUMBER, INT, ROUNDING], quotientAtScale);
decimals.method('scale', [], (value) => value.scale);
decimals.method('precision', [], (value) => value.precision);
decimals.method('stripTrailingZeros', [], (value) => value.withoutTrailingZeros());
decimals.method('toPlainString', [], (value) => value.toString());
for (const [name, direction] of [
  ['movePointRight', 1],
  ['movePointLeft', -1],
] as const) {
  decimals.method(name, [INT], (value, places) => {
    const moved = bounded(value.shift(places * direction));
    return moved.round(Math.max(moved.scale, 0));
  });
}

export const doubles = new Members(instanceOf('Double', Double), numbers);

doubles.method('round', [], ({ value }) => roundToLong(value));
doubles.method(
  'round',
  [INT],
  ({ value }, places) => new Double(Math.floor(value * 10 ** places + 0.5) / 10 ** places),
);
doubles.method('isNaN', [], ({ value }) => Number.isNaN(value));
doubles.method('isInfinite', [], ({ value }) => Math.abs(value) === Infinity);
