/** What Java's BigDecimal does beyond the protocol's `Decimal`. */
import { Decimal, powerOfTen, type RoundingMode } from '../../protocol/decimal.ts';
import { ScriptError } from '../errors.ts';
import { checkDigits, ScriptLimits } from '../limits.ts';

const EXTRA_DIVISION_DIGITS = 10;
const LEAST_DIVISION_SCALE = 10;
const UPPER_BOUND = powerOfTen(ScriptLimits.numberDigits);
const LOWER_BOUND = -UPPER_BOUND;

export function boundedWhole(value: bigint): bigint {
  if (value >= UPPER_BOUND || value <= LOWER_BOUND) checkDigits(Infinity);
  return value;
}

export function bounded(value: Decimal): Decimal {
  if (typeof value.digits === 'bigint') boundedWhole(value.digits);
  checkDigits(value.scale);
  return value;
}

export function checkDivisor(divisor: number | bigint): void {
  if (divisor === 0 || divisor === 0n)
    throw new ScriptError('ArithmeticException', 'Division by zero.');
}

/** A quotient ends if the dividend holds every factor of the divisor but its twos and fives. */
function quotientEnds(dividend: Decimal, divisor: Decimal): boolean {
  if (typeof dividend.digits === 'number' && typeof divisor.digits === 'number') {
    let rest = divisor.digits;
    while (Number.isInteger(rest / 2)) rest /= 2;
    while (Number.isInteger(rest / 5)) rest /= 5;
    return Number.isInteger(dividend.digits / rest);
  }
  let rest = divisor.unscaled;
  while (rest % 2n === 0n) rest /= 2n;
  while (rest % 5n === 0n) rest /= 5n;
  return dividend.unscaled % rest === 0n;
}

/** The quotient with Java's preferred scale, or null if its digits never end. */
export function exactQuotient(dividend: Decimal, divisor: Decimal): Decimal | null {
  checkDivisor(divisor.digits);
  if (!quotientEnds(dividend, divisor)) return null;

  let { unscaled } = dividend;
  let scale = dividend.scale - divisor.scale;
  const bottom = divisor.unscaled;
  while (unscaled % bottom !== 0n) {
    unscaled *= 10n;
    scale += 1;
  }
  return bounded(new Decimal(unscaled / bottom, scale));
}

/** How many digits the quotient has before its point; zero or less if it is below one. */
function quotientMagnitude(dividend: Decimal, divisor: Decimal): number {
  const dividendSize = dividend.precision - dividend.scale;
  const divisorSize = divisor.precision - divisor.scale;
  const aligned = dividend.shift(divisorSize - dividendSize).abs();
  return dividendSize - divisorSize + (aligned.compare(divisor.abs()) >= 0 ? 1 : 0);
}

/** Groovy's `/`: exact if it can be, or else rounded once by precision and once by scale. */
export function groovyQuotient(dividend: Decimal, divisor: Decimal): Decimal {
  const exact = exactQuotient(dividend, divisor);
  if (exact) return exact;

  const greatestScale = Math.max(dividend.scale, divisor.scale, LEAST_DIVISION_SCALE);
  // A share of a whole keeps so many digits in the first rounding that it cannot sway the second.
  const isShare =
    greatestScale === LEAST_DIVISION_SCALE &&
    divisor.scale >= 0 &&
    dividend.abs().compare(divisor.abs()) < 0;
  if (isShare) return dividend.dividedBy(divisor, greatestScale);

  const precision = Math.max(dividend.precision, divisor.precision) + EXTRA_DIVISION_DIGITS;
  const scale = precision - quotientMagnitude(dividend, divisor);
  const quotient = dividend.dividedBy(divisor, scale);
  return bounded(scale > greatestScale ? quotient.round(greatestScale) : quotient);
}

/** Rounds the quotient to a number of significant digits, where zero means all of them. */
export function quotientToPrecision(
  dividend: Decimal,
  divisor: Decimal,
  precision: number,
  mode: RoundingMode,
): Decimal {
  const exact = exactQuotient(dividend, divisor);
  if (exact) return roundToPrecision(exact, precision, mode);
  if (precision === 0) {
    const message = 'The quotient never ends. Use / or pass a scale and a rounding mode.';
    throw new ScriptError('ArithmeticException', message);
  }
  checkDigits(precision);
  const scale = precision - quotientMagnitude(dividend, divisor);
  return bounded(roundToPrecision(dividend.dividedBy(divisor, scale, mode), precision, mode));
}

export function decimalRemainder(dividend: Decimal, divisor: Decimal): Decimal {
  checkDivisor(divisor.digits);
  return dividend.minus(dividend.dividedBy(divisor, 0, 'DOWN').times(divisor));
}

/** Rounds to a number of significant digits, where zero means all of them. */
export function roundToPrecision(value: Decimal, precision: number, mode: RoundingMode): Decimal {
  const excess = value.precision - precision;
  if (precision <= 0 || excess <= 0) return value;
  // Rounding up can add a digit, as 9.99 to 10.0 does.
  return roundToPrecision(value.round(value.scale - excess, mode), precision, mode);
}

/** Every digit of a finite binary float. */
export function exactDecimal(float: number): Decimal {
  let whole = float;
  let doublings = 0;
  while (!Number.isInteger(whole)) {
    whole *= 2;
    doublings += 1;
  }
  return new Decimal(BigInt(whole) * 5n ** BigInt(doublings), doublings);
}
