/** The arithmetic operators on values of any type. */
import { Decimal } from '../../protocol/decimal.ts';
import { ScriptError } from '../errors.ts';
import { checkCollectionSize, checkTextLength } from '../limits.ts';
import { Pattern } from '../regex/pattern.ts';
import { EnumConstant } from '../values/classes.ts';
import { GroovyMap, isCollection, MapEntry, shapedLike, sizeOf } from '../values/collections.ts';
import { Moment } from '../values/dates.ts';
import { isNumber, narrowest, toInteger, type GroovyNumber } from '../values/numbers.ts';
import { StringBuilder } from '../values/string-builder.ts';
import { Span } from '../values/temporals.ts';
import {
  appendAll,
  Character,
  display,
  plain,
  toList,
  typeNameOf,
  type Value,
} from '../values/value.ts';
import { add, divide, multiply, negate, power, remainder, subtract } from './arithmetic.ts';
import { equals, memberTest } from './comparison.ts';
import { bounded } from './decimal-math.ts';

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
  return typeof plain(value) === 'string' || value instanceof StringBuilder;
}

/** Beside a number or another char, a char is its code. Otherwise this is null. */
function asCodes(left: Value, right: Value): [GroovyNumber, GroovyNumber] | null {
  const [first, second] = [left, right].map((each) =>
    each instanceof Character ? each.code : each,
  );
  return isNumber(first) && isNumber(second) ? [first, second] : null;
}

function asItems(value: Value): Value[] {
  return isCollection(value) ? toList(value) : [value];
}

export function plus(left: Value, right: Value): Value {
  if (left instanceof Decimal && right instanceof Decimal) return left.plus(right);
  if (isNumber(left) && isNumber(right)) return add(left, right);
  if (typeof left === 'string') return concatenate(left, right);
  const codes = asCodes(left, right);
  if (codes) return add(...codes);
  if (isCollection(left)) return shapedLike(left, appendAll(toList(left), asItems(right)));
  if (isText(left)) return concatenate(left, right);
  if ((left === null || isNumber(left)) && isText(right)) return concatenate(left, right);
  if (left instanceof Moment && typeof right === 'number') return left.stepped(right);
  if (left instanceof Moment && right instanceof Span) return right.addTo(left, 1);
  if (left instanceof EnumConstant && typeof right === 'number') return left.plus(right);
  if (left instanceof GroovyMap && right instanceof GroovyMap) {
    return left.copy().setAll(right.entries());
  }
  if (left instanceof GroovyMap && right instanceof MapEntry) {
    return left.copy().setAll([[right.key, right.value]]);
  }
  throw cannotApply('+', left, right);
}

export function minus(left: Value, right: Value): Value {
  if (left instanceof Decimal && right instanceof Decimal) return left.minus(right);
  if (isNumber(left) && isNumber(right)) return subtract(left, right);
  const codes = asCodes(left, right);
  if (codes) return subtract(...codes);
  if (isText(left) && right instanceof Pattern) return right.replace(display(left), () => '', 1);
  if (isText(left)) return display(left).replace(display(right), '');
  if (left instanceof Moment && typeof right === 'number') return left.stepped(-right);
  if (left instanceof Moment && right instanceof Span) return right.addTo(left, -1);
  if (left instanceof Moment && right instanceof Moment)
    return narrowest(BigInt(left.stepsAfter(right)));
  if (isCollection(left)) {
    const isRemoved = memberTest(asItems(right));
    const kept = toList(left).filter((item) => !isRemoved(item));
    return shapedLike(left, kept);
  }
  if (left instanceof GroovyMap && right instanceof GroovyMap) {
    const isKept = ([key, value]: [Value, Value]): boolean =>
      !right.has(key) || !equals(right.get(key), value);
    return left.similar().setAll([...left.entries()].filter(isKept));
  }
  throw cannotApply('-', left, right);
}

export function times(left: Value, right: Value): Value {
  if (left instanceof Decimal && right instanceof Decimal) return bounded(left.times(right));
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
  if (isCollection(value)) return toList(value).map((item) => signed(sign, item));
  const className = value === null ? 'NullPointerException' : 'MissingMethodException';
  throw new ScriptError(className, `Cannot calculate ${sign}${typeNameOf(value)}.`);
}
