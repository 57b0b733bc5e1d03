export type RoundingMode =
  | 'UP'
  | 'DOWN'
  | 'CEILING'
  | 'FLOOR'
  | 'HALF_UP'
  | 'HALF_DOWN'
  | 'HALF_EVEN';

/** Bounds the digits and the exponent of parsed text, so that `1e999999999` costs nothing. */
export const MAX_DECIMAL_DIGITS = 1000;

const DECIMAL_TEXT = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,9}))?$/;
const SMALL_POWERS_OF_TEN = Array.from({ length: 64 }, (_, exponent) => 10n ** BigInt(exponent));

export function powerOfTen(exponent: number): bigint {
  return SMALL_POWERS_OF_TEN[exponent] ?? 10n ** BigInt(exponent);
}

/** A whole number. It is a `number` whenever that holds it exactly, which is many times faster. */
type Digits = number | bigint;

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const SAFE_POWERS_OF_TEN = SMALL_POWERS_OF_TEN.slice(0, 16).map(Number);

/** An exact result is its own proof: a sum or product that was rounded is too large to pass. */
function isSafe(value: number): boolean {
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER;
}

function sum(left: Digits, right: Digits): Digits {
  const areSmall = typeof left === 'number' && typeof right === 'number';
  return areSmall && isSafe(left + right) ? left + right : BigInt(left) + BigInt(right);
}

function product(left: Digits, right: Digits): Digits {
  const areSmall = typeof left === 'number' && typeof right === 'number';
  return areSmall && isSafe(left * right) ? left * right : BigInt(left) * BigInt(right);
}

function withZeros(digits: Digits, count: number): Digits {
  return count === 0 ? digits : product(digits, SAFE_POWERS_OF_TEN[count] ?? powerOfTen(count));
}

function magnitude(value: Digits): Digits {
  return value < 0 ? -value : value;
}

/** Whether an inexact quotient moves away from zero. `pastHalf` has the sign of its rest less a half. */
function roundsAway(
  mode: RoundingMode,
  isNegative: boolean,
  pastHalf: Digits,
  truncated: Digits,
): boolean {
  switch (mode) {
    case 'HALF_UP':
      return pastHalf >= 0;
    case 'HALF_DOWN':
      return pastHalf > 0;
    case 'HALF_EVEN':
      return pastHalf > 0 || (pastHalf >= 0 && BigInt(truncated) % 2n !== 0n);
    case 'UP':
      return true;
    case 'DOWN':
      return false;
    case 'CEILING':
      return !isNegative;
    case 'FLOOR':
      return isNegative;
  }
}

function roundedQuotient(dividend: Digits, divisor: Digits, mode: RoundingMode): Digits {
  const isNegative = dividend < 0 !== divisor < 0;
  let truncated: Digits;
  let pastHalf: Digits;
  if (typeof dividend === 'number' && typeof divisor === 'number') {
    // Below 2^53 a float quotient is never rounded up to the next whole number.
    truncated = Math.trunc(dividend / divisor);
    const rest = Math.abs(dividend - truncated * divisor);
    if (rest === 0) return truncated;
    pastHalf = rest * 2 - Math.abs(divisor);
  } else {
    truncated = BigInt(dividend) / BigInt(divisor);
    const rest = BigInt(magnitude(BigInt(dividend) % BigInt(divisor)));
    if (rest === 0n) return truncated;
    pastHalf = rest * 2n - BigInt(magnitude(divisor));
  }
  const isAway = roundsAway(mode, isNegative, pastHalf, truncated);
  return isAway ? sum(truncated, isNegative ? -1 : 1) : truncated;
}

/**
 * An exact decimal: `digits` times ten to the power of minus `scale`.
 * It keeps its scale, as Groovy and PostgreSQL do, so 2.50 stays 2.50.
 */
export class Decimal {
  static readonly ZERO: Decimal = new Decimal(0, 0);
  static readonly ONE: Decimal = new Decimal(1, 0);

  readonly digits: Digits;
  readonly scale: number;

  /** A `number` must be a safe integer. */
  constructor(digits: Digits, scale: number) {
    // Each value has one form, so adding zero turns -0 into 0.
    if (typeof digits === 'number') this.digits = digits + 0;
    else this.digits = digits >= -MAX_SAFE && digits <= MAX_SAFE ? Number(digits) : digits;
    this.scale = scale;
  }

  /** Reads `12`, `-0.50` or `1.5E-7`. Anything else gives null. */
  static parse(text: string): Decimal | null {
    if (text.length > MAX_DECIMAL_DIGITS) return null;
    const match = DECIMAL_TEXT.exec(text);
    if (!match) return null;

    const [, sign = '', whole = '', fraction = '', exponentText = '0'] = match;
    const exponent = Number(exponentText);
    if (whole + fraction === '' || Math.abs(exponent) > MAX_DECIMAL_DIGITS) return null;
    return new Decimal(BigInt(sign + whole + fraction), fraction.length - exponent);
  }

  /** A JavaScript number is read as it prints, so 0.1 is exactly one tenth. */
  static from(value: Decimal | string | number | bigint): Decimal {
    if (value instanceof Decimal) return value;
    if (typeof value === 'bigint' || (typeof value === 'number' && Number.isSafeInteger(value))) {
      return new Decimal(value, 0);
    }
    const parsed = Decimal.parse(String(value));
    if (!parsed) throw new RangeError(`"${value}" is not a decimal number.`);
    return parsed;
  }

  get unscaled(): bigint {
    return BigInt(this.digits);
  }

  get sign(): -1 | 0 | 1 {
    if (this.digits === 0) return 0;
    return this.digits < 0 ? -1 : 1;
  }

  /** The number of significant digits. */
  get precision(): number {
    const size = magnitude(this.digits);
    if (typeof size === 'bigint') return size.toString().length;
    let count = 1;
    for (let bound = 10; bound <= size; bound *= 10) count += 1;
    return count;
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(sum(this.digitsAt(scale), other.digitsAt(scale)), scale);
  }

  minus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(sum(this.digitsAt(scale), -other.digitsAt(scale)), scale);
  }

  times(other: Decimal): Decimal {
    return new Decimal(product(this.digits, other.digits), this.scale + other.scale);
  }

  /** The quotient with `scale` decimal places. Ties round away from zero by default. */
  dividedBy(divisor: Decimal, scale: number, mode: RoundingMode = 'HALF_UP'): Decimal {
    if (divisor.digits === 0) throw new RangeError('Division by zero.');
    const shift = scale + divisor.scale - this.scale;
    const top = withZeros(this.digits, Math.max(shift, 0));
    const bottom = withZeros(divisor.digits, Math.max(-shift, 0));
    return new Decimal(roundedQuotient(top, bottom, mode), scale);
  }

  /** The value with exactly `scale` decimal places. Ties round away from zero by default. */
  round(scale: number, mode: RoundingMode = 'HALF_UP'): Decimal {
    if (scale >= this.scale) return new Decimal(this.digitsAt(scale), scale);
    return new Decimal(roundedQuotient(this.digits, withZeros(1, this.scale - scale), mode), scale);
  }

  /** Multiplies by a power of ten: 0.15 shifted by 2 is 15. */
  shift(places: number): Decimal {
    return places === 0 ? this : new Decimal(this.digits, this.scale - places);
  }

  negated(): Decimal {
    return new Decimal(-this.digits, this.scale);
  }

  abs(): Decimal {
    return this.digits < 0 ? this.negated() : this;
  }

  withoutTrailingZeros(): Decimal {
    if (this.digits === 0) return Decimal.ZERO;
    let { unscaled, scale } = this;
    while (unscaled % 10n === 0n) {
      unscaled /= 10n;
      scale -= 1;
    }
    return new Decimal(unscaled, scale);
  }

  compare(other: Decimal): -1 | 0 | 1 {
    const scale = Math.max(this.scale, other.scale);
    const left = this.digitsAt(scale);
    const right = other.digitsAt(scale);
    if (left < right) return -1;
    return left > right ? 1 : 0;
  }

  /** Compares values, not scales: 2.5 equals 2.50. */
  equals(other: Decimal): boolean {
    return this.compare(other) === 0;
  }

  isInteger(): boolean {
    return this.scale <= 0 || this.unscaled % powerOfTen(this.scale) === 0n;
  }

  /** The nearest binary float. For drawing, never for money. */
  toNumber(): number {
    return Number(this.toString());
  }

  /** Plain digits, with no exponent. */
  toString(): string {
    if (this.scale <= 0) return this.digitsAt(0).toString();
    const digits = magnitude(this.digits)
      .toString()
      .padStart(this.scale + 1, '0');
    const sign = this.digits < 0 ? '-' : '';
    return `${sign}${digits.slice(0, -this.scale)}.${digits.slice(-this.scale)}`;
  }

  /** Keeps `JSON.stringify` exact. The wire uses `stringifyJson`, which writes a number. */
  toJSON(): string {
    return this.toString();
  }

  private digitsAt(scale: number): Digits {
    return withZeros(this.digits, scale - this.scale);
  }
}
