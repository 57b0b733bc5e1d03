import { Decimal, powerOfTen } from '../../protocol/decimal.ts';
import { ScriptError } from '../errors.ts';
import { GroovyObject } from './value.ts';

export class Long extends GroovyObject {
  readonly typeName = 'Long';
  readonly value: bigint;

  /** Wraps around, as Java's does. */
  constructor(value: bigint) {
    super();
    this.value = BigInt.asIntN(64, value);
  }

  override isTruthy(): boolean {
    return this.value !== 0n;
  }

  override equalityKey(): string {
    return this.toString();
  }

  override toString(): string {
    return String(this.value);
  }
}

export class Double extends GroovyObject {
  readonly typeName: string = 'Double';
  readonly value: number;

  constructor(value: number) {
    super();
    this.value = value;
  }

  override isTruthy(): boolean {
    return this.value !== 0;
  }

  override equalityKey(): string {
    return this.toString();
  }

  /** Java's notation: always a point, and an exponent outside 0.001 to 10,000,000. */
  override toString(): string {
    const value = this.shortest();
    if (!Number.isFinite(value)) return String(value);
    if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
    const isPlain = Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7;
    const [digits = '', exponent] = (isPlain ? String(value) : value.toExponential()).split('e');
    const significand = digits.includes('.') ? digits : `${digits}.0`;
    return isPlain ? significand : `${significand}E${Number(exponent)}`;
  }

  /** The number with the fewest digits that stands for this value. */
  protected shortest(): number {
    return this.value;
  }
}

const FLOAT_DIGITS = 9;

export class Float extends Double {
  override readonly typeName = 'Float';

  constructor(value: number) {
    super(Math.fround(value));
  }

  protected override shortest(): number {
    for (let digits = 1; digits <= FLOAT_DIGITS; digits += 1) {
      const candidate = Number(this.value.toPrecision(digits));
      if (Math.fround(candidate) === this.value) return candidate;
    }
    return this.value;
  }
}

export type WholeNumber = number | Long | bigint;
export type GroovyNumber = WholeNumber | Decimal | Double;

export function isWhole(value: unknown): value is WholeNumber {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof Long;
}

export function isNumber(value: unknown): value is GroovyNumber {
  return (
    typeof value === 'number' ||
    value instanceof Decimal ||
    isWhole(value) ||
    value instanceof Double
  );
}

/** The first of Integer, Long and BigInteger that holds the value. */
export function narrowest(value: bigint): WholeNumber {
  if (BigInt.asIntN(32, value) === value) return Number(value);
  return BigInt.asIntN(64, value) === value ? new Long(value) : value;
}

export function toBigDecimal(number: GroovyNumber): Decimal {
  if (number instanceof Decimal) return number;
  if (typeof number === 'number') return new Decimal(number, 0);
  if (!(number instanceof Double)) return new Decimal(toBigInteger(number), 0);
  const decimal = Decimal.parse(number.toString());
  if (decimal) return decimal;
  throw new ScriptError('NumberFormatException', `${number.toString()} is not a decimal number.`);
}

/** Drops any fraction. */
export function toBigInteger(number: GroovyNumber): bigint {
  if (typeof number === 'number') return BigInt(number);
  if (typeof number === 'bigint') return number;
  if (number instanceof Long) return number.value;
  const { unscaled, scale } = toBigDecimal(number);
  return scale > 0 ? unscaled / powerOfTen(scale) : unscaled * powerOfTen(-scale);
}

/** Java clamps a floating-point number to the range of a whole type, and wraps any other. */
function toBits(number: GroovyNumber, bits: number): bigint {
  if (!(number instanceof Double)) return BigInt.asIntN(bits, toBigInteger(number));
  if (Number.isNaN(number.value)) return 0n;
  const bound = 1n << BigInt(bits - 1);
  if (number.value >= bound) return bound - 1n;
  return number.value < -bound ? -bound : BigInt(Math.trunc(number.value));
}

export function toInteger(number: GroovyNumber): number {
  return typeof number === 'number' ? number : Number(toBits(number, 32));
}

export function toLong(number: GroovyNumber): Long {
  return new Long(toBits(number, 64));
}

export function toPrimitiveDouble(number: GroovyNumber): number {
  if (number instanceof Decimal) return number.toNumber();
  return Number(typeof number === 'object' ? number.value : number);
}
