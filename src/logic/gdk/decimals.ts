/** What only a BigDecimal can do. */
import { Decimal, powerOfTen } from '../../protocol/decimal.ts';
import { ScriptError } from '../errors.ts';
import { checkDigits } from '../limits.ts';
import { add, multiply, power, subtract } from '../operations/arithmetic.ts';
import {
  bounded,
  checkDivisor,
  decimalRemainder,
  quotientToPrecision,
} from '../operations/decimal-math.ts';
import { Members } from '../values/members.ts';
import {
  toBigDecimal,
  toBigInteger,
  toInteger,
  toLong,
  type GroovyNumber,
  type WholeNumber,
} from '../values/numbers.ts';
import { DECIMAL, INT, NUMBER, optional } from '../values/params.ts';
import { numbers } from './numbers.ts';
import {
  inContext,
  MATH_CONTEXT,
  MathContext,
  ROUNDING,
  ROUNDING_MODES,
  roundingOf,
  setScale,
  withRounding,
  type RoundingArgument,
} from './rounding.ts';

const UNLIMITED = new MathContext(0, 'HALF_UP');

function quotientAtScale(
  dividend: Decimal,
  number: GroovyNumber,
  scale: number,
  mode: RoundingArgument,
): Decimal {
  const divisor = toBigDecimal(number);
  checkDivisor(divisor.digits);
  checkDigits(scale);
  return withRounding(roundingOf(mode), (rounding) => dividend.dividedBy(divisor, scale, rounding));
}

function quotientInContext(
  dividend: Decimal,
  divisor: GroovyNumber,
  { precision, mode } = UNLIMITED,
): Decimal {
  return withRounding(mode, (rounding) =>
    quotientToPrecision(dividend, toBigDecimal(divisor), precision, rounding),
  );
}

/** It has the scale that an exact quotient would prefer. */
function integralQuotient(dividend: Decimal, divisor: GroovyNumber): Decimal {
  const whole = quotientAtScale(dividend, divisor, 0, ROUNDING_MODES.indexOf('DOWN'));
  return withScaleNear(whole, dividend.scale - toBigDecimal(divisor).scale);
}

/** Adds or drops zeros at the end, as far as that keeps the value. */
function withScaleNear(value: Decimal, scale: number): Decimal {
  return value.round(
    value.sign === 0 ? scale : Math.max(value.withoutTrailingZeros().scale, scale),
  );
}

function wholeSquareRoot(square: bigint): bigint {
  let root = 1n << BigInt(Math.ceil(square.toString(2).length / 2));
  while (root * root > square) root = (root + square / root) / 2n;
  return root;
}

function squareRoot(value: Decimal, context: MathContext): Decimal {
  if (value.sign < 0)
    throw new ScriptError('ArithmeticException', 'A negative number has no square root.');
  checkDigits(context.precision);
  const places = Math.ceil(value.scale / 2) + Math.max(context.precision, 0) + 1;
  const square = value.unscaled * powerOfTen(2 * places - value.scale);
  const root = wholeSquareRoot(square);
  const isExact = root * root === square;
  if (!isExact && context.precision <= 0) {
    throw new ScriptError('ArithmeticException', 'The square root never ends.');
  }
  // A last 1 stands for all the digits that were cut off.
  const rounded = inContext(new Decimal(root * 10n + (isExact ? 0n : 1n), places + 1), context);
  return inContext(withScaleNear(rounded, Math.trunc(value.scale / 2)), context);
}

function exactWhole(value: Decimal, convert: (number: GroovyNumber) => WholeNumber): WholeNumber {
  const whole = convert(value);
  if (toBigDecimal(whole).equals(value)) return whole;
  throw new ScriptError(
    'ArithmeticException',
    `${value.toString()} does not fit the type exactly.`,
  );
}

export const decimals = new Members(DECIMAL, numbers);

decimals.method('setScale', [INT, optional(ROUNDING)], (value, scale, mode) =>
  setScale(value, scale, mode === undefined ? 'UNNECESSARY' : roundingOf(mode)),
);
decimals.method('round', [optional(INT)], (value, scale = 0) => setScale(value, scale, 'HALF_UP'));
decimals.method('round', [MATH_CONTEXT], inContext);
decimals.method('trunc', [optional(INT)], (value, scale = 0) => setScale(value, scale, 'DOWN'));

decimals.method('divide', [NUMBER, optional(MATH_CONTEXT)], quotientInContext);
decimals.method('divide', [NUMBER, ROUNDING], (dividend, divisor, mode) =>
  quotientAtScale(dividend, divisor, dividend.scale, mode),
);
decimals.method('divide', [NUMBER, INT, ROUNDING], quotientAtScale);
decimals.method('divideToIntegralValue', [NUMBER], integralQuotient);
decimals.method('divideAndRemainder', [NUMBER], (dividend, divisor) => [
  integralQuotient(dividend, divisor),
  decimalRemainder(dividend, toBigDecimal(divisor)),
]);
for (const [name, operation] of Object.entries({ add, subtract, multiply, pow: power })) {
  decimals.method(name, [NUMBER, MATH_CONTEXT], (left, right, context) =>
    inContext(toBigDecimal(operation(left, right)), context),
  );
}
decimals.method('sqrt', [MATH_CONTEXT], squareRoot);

decimals.method('scale', [], (value) => value.scale);
decimals.method('precision', [], (value) => value.precision);
decimals.method('unscaledValue', [], (value) => value.unscaled);
decimals.method('ulp', [], (value) => new Decimal(1, value.scale));
decimals.method('stripTrailingZeros', [], (value) => value.withoutTrailingZeros());
decimals.method('toPlainString', [], (value) => value.toString());
decimals.method('intValueExact', [], (value) => exactWhole(value, toInteger));
decimals.method('longValueExact', [], (value) => exactWhole(value, toLong));
decimals.method('toBigIntegerExact', [], (value) => exactWhole(value, toBigInteger));
decimals.method('scaleByPowerOfTen', [INT], (value, places) => bounded(value.shift(places)));
for (const [name, direction] of [
  ['movePointRight', 1],
  ['movePointLeft', -1],
] as const) {
  decimals.method(name, [INT], (value, places) => {
    const moved = bounded(value.shift(places * direction));
    return moved.round(Math.max(moved.scale, 0));
  });
}
