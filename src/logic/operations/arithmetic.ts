/** Arithmetic on numbers. The wider of the operands' types is the type of the result. */
import { Decimal } from '../../protocol/decimal.ts';
import { checkDigits } from '../limits.ts';
import {
  Double,
  Float,
  isWhole,
  Long,
  narrowest,
  toBigDecimal,
  toBigInteger,
  toPrimitiveDouble,
  type GroovyNumber,
  type WholeNumber,
} from '../values/numbers.ts';
import {
  bounded,
  boundedWhole,
  checkDivisor,
  decimalRemainder,
  groovyQuotient,
} from './decimal-math.ts';

export function widerWhole(result: bigint, left: GroovyNumber, right: GroovyNumber): WholeNumber {
  if (typeof left === 'bigint' || typeof right === 'bigint') return boundedWhole(result);
  if (left instanceof Long || right instanceof Long) return new Long(result);
  return Number(BigInt.asIntN(32, result));
}

interface Operation {
  whole: (left: bigint, right: bigint) => bigint;
  decimal: (left: Decimal, right: Decimal) => Decimal;
  double: (left: number, right: number) => number;
}

function widened(operation: Operation, left: GroovyNumber, right: GroovyNumber): GroovyNumber {
  if (left instanceof Decimal && right instanceof Decimal) return operation.decimal(left, right);
  if (left instanceof Double || right instanceof Double) {
    return new Double(operation.double(toPrimitiveDouble(left), toPrimitiveDouble(right)));
  }
  if (left instanceof Decimal || right instanceof Decimal) {
    return operation.decimal(toBigDecimal(left), toBigDecimal(right));
  }
  return widerWhole(operation.whole(toBigInteger(left), toBigInteger(right)), left, right);
}

const ADDITION: Operation = {
  whole: (left, right) => left + right,
  decimal: (left, right) => left.plus(right),
  double: (left, right) => left + right,
};

const SUBTRACTION: Operation = {
  whole: (left, right) => left - right,
  decimal: (left, right) => left.minus(right),
  double: (left, right) => left - right,
};

const MULTIPLICATION: Operation = {
  whole: (left, right) => left * right,
  decimal: (left, right) => bounded(left.times(right)),
  double: (left, right) => left * right,
};

const REMAINDER: Operation = {
  whole(left, right) {
    checkDivisor(right);
    return left % right;
  },
  decimal: decimalRemainder,
  double: (left, right) => left % right,
};

export function add(left: GroovyNumber, right: GroovyNumber): GroovyNumber {
  if (typeof left === 'number' && typeof right === 'number') return (left + right) | 0;
  return widened(ADDITION, left, right);
}

export function subtract(left: GroovyNumber, right: GroovyNumber): GroovyNumber {
  if (typeof left === 'number' && typeof right === 'number') return (left - right) | 0;
  return widened(SUBTRACTION, left, right);
}

export function multiply(left: GroovyNumber, right: GroovyNumber): GroovyNumber {
  if (typeof left === 'number' && typeof right === 'number') return Math.imul(left, right);
  return widened(MULTIPLICATION, left, right);
}

export function remainder(left: GroovyNumber, right: GroovyNumber): GroovyNumber {
  if (typeof left === 'number' && typeof right === 'number' && right !== 0)
    return (left % right) | 0;
  return widened(REMAINDER, left, right);
}

/** Even two integers give a BigDecimal. */
export function divide(left: GroovyNumber, right: GroovyNumber): GroovyNumber {
  if (left instanceof Double || right instanceof Double) {
    return new Double(toPrimitiveDouble(left) / toPrimitiveDouble(right));
  }
  return groovyQuotient(toBigDecimal(left), toBigDecimal(right));
}

export function divideWhole(left: WholeNumber, right: WholeNumber): WholeNumber {
  const divisor = toBigInteger(right);
  checkDivisor(divisor);
  return widerWhole(toBigInteger(left) / divisor, left, right);
}

function exactPower(base: Decimal, exponent: number): Decimal {
  // A lower bound on the digits of the result, so that a hopeless power is never started.
  checkDigits(((base.abs().unscaled.toString(2).length - 1) * exponent) / 4);
  return bounded(new Decimal(base.unscaled ** BigInt(exponent), base.scale * exponent));
}

export function power(base: GroovyNumber, exponent: GroovyNumber): GroovyNumber {
  if (typeof exponent === 'number' && exponent >= 0 && !(base instanceof Double)) {
    const result = exactPower(toBigDecimal(base), exponent);
    if (base instanceof Decimal) return result;
    const inBaseType = widerWhole(result.unscaled, base, base);
    return toBigInteger(inBaseType) === result.unscaled ? inBaseType : result.unscaled;
  }
  const result = toPrimitiveDouble(base) ** toPrimitiveDouble(exponent);
  const isWholeResult = Number.isInteger(result) && Math.abs(result) < 2 ** 63;
  return isWholeResult ? narrowest(BigInt(result)) : new Double(result);
}

export function negate(number: GroovyNumber): GroovyNumber {
  if (isWhole(number)) return subtract(0, number);
  if (number instanceof Decimal) return number.negated();
  return number instanceof Float ? new Float(-number.value) : new Double(-number.value);
}

export function absolute(number: GroovyNumber): GroovyNumber {
  return compareNumbers(number, 0) < 0 ? negate(number) : number;
}

function compareDoubles(left: number, right: number): number {
  if (left < right) return -1;
  if (left > right) return 1;
  // Java sorts NaN above every number.
  return Number(Number.isNaN(left)) - Number(Number.isNaN(right));
}

/** -1, 0 or 1. */
export function compareNumbers(left: GroovyNumber, right: GroovyNumber): number {
  if (typeof left === 'number' && typeof right === 'number') return Math.sign(left - right);
  if (left instanceof Decimal && right instanceof Decimal) return left.compare(right);
  if (left instanceof Double || right instanceof Double) {
    return compareDoubles(toPrimitiveDouble(left), toPrimitiveDouble(right));
  }
  return toBigDecimal(left).compare(toBigDecimal(right));
}
