/** The arithmetic operators on values of any type. */
import { ScriptError, unsupported } from '../errors.ts';
import { checkCollectionSize, checkTextLength } from '../limits.ts';
import { GroovyMap, isCollection, Range, shapedLike, sizeOf } from '../values/collections.ts';
import { Moment } from '../values/dates.ts';
import { isNumber, toInteger, type GroovyNumber } from '../values/numbers.ts';
import { appendAll, display, plain, toList, typeNameOf, type Value } from '../values/value.ts';
import { add, divide, multiply, negate, power, remainder, subtract } from './arithmetic.ts';
import { equals, memberTest } from './comparison.ts';

export type BinaryOperation = (left: Value, right: Value) => Value;

function cannotApply(symbol: string, left: Value, right: Value): ScriptError {
  const operation = `Cannot calculate ${typeNameOf(left)} ${symbol} ${typeNameOf(right)}`;
  if (left === null) {
    return new ScriptError('NullPointerException', `${operation}: the left side has no value.`);
  }
  if (right === null) {
    return new ScriptError('GroovyRuntimeException', `${operation}: the right side has no value.`);
  }
  return new ScriptError('MissingMethodException', `${operation}.`);
}

function concatenate(left: Value, right: Value): string {
  const text = display(left) + display(right);
  checkTextLength(text.length);
  return text;
}

function isText(value: Value): boolean {
  return typeof plain(value) === 'string';
}

function asItems(value: Value): Value[] {
  return isCollection(value) ? toList(value) : [value];
}

export function plus(left: Value, right: Value): Value {
  if (isNumber(left) && isNumber(right)) return add(left, right);
  if (isCollection(left)) return shapedLike(left, appendAll(toList(left), asItems(right)));
  if (isText(left)) return concatenate(left, right);
  if ((left === null || isNumber(left)) && isText(right)) return concatenate(left, right);
  if (left instanceof Moment && typeof right === 'number') return left.plusDays(right);
  if (left instanceof GroovyMap && right instanceof GroovyMap) {
    return GroovyMap.from(left.entries()).setAll(right.entries());
  }
  throw cannotApply('+', left, right);
}

export function minus(left: Value, right: Value): Value {
  if (isNumber(left) && isNumber(right)) return subtract(left, right);
  if (isText(left)) return display(left).replace(display(right), '');
  if (left instanceof Moment && typeof right === 'number') return left.plusDays(-right);
  if (left instanceof Moment && right instanceof Moment) return left.day - right.day;
  if (isCollection(left)) {
    const isRemoved = memberTest(asItems(right));
    const kept = toList(left).filter((item) => !isRemoved(item));
    return shapedLike(left, kept);
  }
  if (left instanceof GroovyMap && right instanceof GroovyMap) {
    const isKept = ([key, value]: [Value, Value]): boolean =>
      !right.has(key) || !equals(right.get(key), value);
    return GroovyMap.from([...left.entries()].filter(isKept));
  }
  throw cannotApply('-', left, right);
}

export function times(left: Value, right: Value): Value {
  if (!isNumber(right)) throw cannotApply('*', left, right);
  if (isNumber(left)) return multiply(left, right);

  const count = Math.max(toInteger(right), 0);
  if (isText(left)) {
    checkTextLength(display(left).length * count);
    return display(left).repeat(count);
  }
  if (!isCollection(left)) throw cannotApply('*', left, right);
  const items = toList(left);
  const length = sizeOf(left) * count;
  checkCollectionSize(length);
  return Array.from({ length }, (_, index) => items[index % items.length] ?? null);
}

function onNumbers(
  symbol: string,
  operation: (left: GroovyNumber, right: GroovyNumber) => GroovyNumber,
): BinaryOperation {
  return (left, right) => {
    if (isNumber(left) && isNumber(right)) return operation(left, right);
    throw cannotApply(symbol, left, right);
  };
}

export const dividedBy: BinaryOperation = onNumbers('/', divide);
export const modulo: BinaryOperation = onNumbers('%', remainder);
export const toThePower: BinaryOperation = onNumbers('**', power);

export function signed(sign: '+' | '-', value: Value): Value {
  if (isNumber(value)) return sign === '-' ? negate(value) : value;
  const className = value === null ? 'NullPointerException' : 'MissingMethodException';
  throw new ScriptError(className, `Cannot calculate ${sign}${typeNameOf(value)}.`);
}

export function rangeOf(first: Value, last: Value, includesLast: boolean): Range {
  if (typeof first === 'number' && typeof last === 'number') {
    return new Range(first, last, includesLast);
  }
  throw unsupported(`A range from ${typeNameOf(first)} to ${typeNameOf(last)}`);
}
