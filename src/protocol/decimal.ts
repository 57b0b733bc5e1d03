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

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

function roundedQuotient(dividend: bigint, divisor: bigint, mode: RoundingMode): bigint {
  const truncated = dividend / divisor;
  const remainder = dividend % divisor;
  if (remainder === 0n) return truncated;

  const isNegative = dividend < 0n !== divisor < 0n;
  const awayFromZero = truncated + (isNegative ? -1n : 1n);
  const pastHalf = magnitude(remainder) * 2n - magnitude(divisor);
  switch (mode) {
    case 'UP':
      return awayFromZero;
    case 'DOWN':
      return truncated;
    case 'CEILING':
      return isNegative ? truncated : awayFromZero;
    case 'FLOOR':
      return isNegative ? awayFromZero : truncated;
    case 'HALF_UP':
      return pastHalf >= 0n ? awayFromZero : truncated;
    case 'HALF_DOWN':
      return pastHalf > 0n ? awayFromZero : truncated;
    case 'HALF_EVEN':
      if (pastHalf === 0n) return truncated % 2n === 0n ? truncated : awayFromZero;
      return pastHalf > 0n ? awayFromZero : truncated;
  }
}

/**
 * An exact decimal: `unscaled` times ten to the power of minus `scale`.
 * It keeps its scale, as Groovy and PostgreSQL do, so 2.50 stays 2.50.
 */
export class Decimal {
  static readonly ZERO: Decimal = new Decimal(0n, 0);
  static readonly ONE: Decimal = new Decimal(1n, 0);

  readonly unscaled: bigint;
  readonly scale: number;

  constructor(unscaled: bigint, scale: number) {
    this.unscaled = unscaled;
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
      return new Decimal(BigInt(value), 0);
    }
    const parsed = Decimal.parse(String(value));
    if (!parsed) throw new RangeError(`"${value}" is not a decimal number.`);
    return parsed;
  }

  get sign(): -1 | 0 | 1 {
    if (this.unscaled === 0n) return 0;
    return this.unscaled < 0n ? -1 : 1;
  }

  /** The number of significant digits. */
  get precision(): number {
    return magnitude(this.unscaled).toString().length;
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.unscaledAt(scale) + other.unscaledAt(scale), scale);
  }

  minus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.unscaledAt(scale) - other.unscaledAt(scale), scale);
  }

  times(other: Decimal): Decimal {
    return new Decimal(this.unscaled * other.unscaled, this.scale + other.scale);
  }

  /** The quotient with `scale` decimal places. Ties round away from zero by default. */
  dividedBy(divisor: Decimal, scale: number, mode: RoundingMode = 'HALF_UP'): Decimal {
    if (divisor.unscaled === 0n) throw new RangeError('Division by zero.');
    const shift = scale + divisor.scale - this.scale;
    const top = shift > 0 ? this.unscaled * powerOfTen(shift) : this.unscaled;
    const bottom = shift < 0 ? divisor.unscaled * powerOfTen(-shift) : divisor.unscaled;
    return new Decimal(roundedQuotient(top, bottom, mode), scale);
  }

  /** The value with exactly `scale` decimal places. Ties round away from zero by default. */
  round(scale: number, mode: RoundingMode = 'HALF_UP'): Decimal {
    if (scale >= this.scale) return new Decimal(this.unscaledAt(scale), scale);
    return new Decimal(roundedQuotient(this.unscaled, powerOfTen(this.scale - scale), mode), scale);
  }

  /** Multiplies by a power of ten: 0.15 shifted by 2 is 15. */
  shift(places: number): Decimal {
    return new Decimal(this.unscaled, this.scale - places);
  }

  negated(): Decimal {
    return new Decimal(-this.unscaled, this.scale);
  }

  abs(): Decimal {
    return new Decimal(magnitude(this.unscaled), this.scale);
  }

  withoutTrailingZeros(): Decimal {
    if (this.unscaled === 0n) return Decimal.ZERO;
    let { unscaled, scale } = this;
    while (unscaled % 10n === 0n) {
      unscaled /= 10n;
      scale -= 1;
    }
    return new Decimal(unscaled, scale);
  }

  compare(other: Decimal): -1 | 0 | 1 {
    return this.minus(other).sign;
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
    if (this.scale <= 0) return this.unscaledAt(0).toString();
    const digits = magnitude(this.unscaled)
      .toString()
      .padStart(this.scale + 1, '0');
    const sign = this.unscaled < 0n ? '-' : '';
    return `${sign}${digits.slice(0, -this.scale)}.${digits.slice(-this.scale)}`;
  }

  /** Keeps `JSON.stringify` exact. The wire uses `stringifyJson`, which writes a number. */
  toJSON(): string {
    return this.toString();
  }

  private unscaledAt(scale: number): bigint {
    return scale === this.scale ? this.unscaled : this.unscaled * powerOfTen(scale - this.scale);
  }
}
