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
  boundedWhole(value.unscaled);
  checkDigits(value.scale);
  return value;
}

export function checkDivisor(divisor: bigint): void {
  if (divisor === 0n) throw new ScriptError('ArithmeticException', 'Division by zero.');
}

/** The quotient with Java's preferred scale, or null if its digits never end. */
export function exactQuotient(dividend: Decimal, divisor: Decimal): Decimal | null {
  checkDivisor(divisor.unscaled);
  let otherFactors = divisor.unscaled;
  while (otherFactors % 2n === 0n) otherFactors /= 2n;
  while (otherFactors % 5n === 0n) otherFactors /= 5n;
  if (dividend.unscaled % otherFactors !== 0n) return null;

  let { unscaled } = dividend;
  let scale = dividend.scale - divisor.scale;
  while (unscaled % divisor.unscaled !== 0n) {
    unscaled *= 10n;
    scale += 1;
  }
  return bounded(new Decimal(unscaled / divisor.unscaled, scale));
}

/** How many digits the quotient has before its point; zero or less if it is below one. */
function quotientMagnitude(dividend: Decimal, divisor: Decimal, digits: [number, number]): number {
  const [dividendDigits, divisorDigits] = digits;
  const leading = new Decimal(dividend.unscaled, dividendDigits).abs();
  const leadsHigher = leading.compare(new Decimal(divisor.unscaled, divisorDigits).abs()) >= 0;
  return dividendDigits - dividend.scale - (divisorDigits - divisor.scale) + (leadsHigher ? 1 : 0);
}

/** Groovy's `/`: exact if it can be, or else rounded once by precision and once by scale. */
export function groovyQuotient(dividend: Decimal, divisor: Decimal): Decimal {
  const exact = exactQuotient(dividend, divisor);
  if (exact) return exact;

  const digits: [number, number] = [dividend.precision, divisor.precision];
  const precision = Math.max(...digits) + EXTRA_DIVISION_DIGITS;
  const scale = precision - quotientMagnitude(dividend, divisor, digits);
  const quotient = dividend.dividedBy(divisor, scale);
  const greatestScale = Math.max(dividend.scale, divisor.scale, LEAST_DIVISION_SCALE);
  return bounded(scale > greatestScale ? quotient.round(greatestScale) : quotient);
}

export function decimalRemainder(dividend: Decimal, divisor: Decimal): Decimal {
  checkDivisor(divisor.unscaled);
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
