import { ScriptError } from '../errors.ts';
import { EnumConstant } from '../values/classes.ts';
import {
  GroovyMap,
  GroovySet,
  isCollection,
  isList,
  sizeOf,
  type Collection,
} from '../values/collections.ts';
import { Moment } from '../values/dates.ts';
import { isNumber, toBigDecimal, Double } from '../values/numbers.ts';
import { equalityKey, plain, toList, typeNameOf, type Value } from '../values/value.ts';
import { compareNumbers } from './arithmetic.ts';

/** Java's order of strings: the difference of the first characters that differ. */
function compareText(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index += 1) {
    const difference = left.charCodeAt(index) - right.charCodeAt(index);
    if (difference !== 0) return difference;
  }
  return left.length - right.length;
}

/** Beside a number, a string of one character counts as that character's code. */
function asCharacterCode(value: Value): Value {
  return typeof value === 'string' && value.length === 1 ? value.charCodeAt(0) : value;
}

/** Null when the two have no order. */
function tryCompare(first: Value, second: Value): number | null {
  if (isNumber(first) && isNumber(second)) return compareNumbers(first, second);
  if (first === null || second === null) return Number(first !== null) - Number(second !== null);

  const left = plain(first);
  const right = plain(second);
  if (typeof left === 'string' && typeof right === 'string') return compareText(left, right);
  if (typeof left === 'boolean' && typeof right === 'boolean') return Number(left) - Number(right);
  if (left instanceof Moment && right instanceof Moment) return Math.sign(left.time - right.time);
  if (left instanceof EnumConstant && right instanceof EnumConstant) {
    return left.siblings === right.siblings ? left.ordinal - right.ordinal : null;
  }

  const leftCode = asCharacterCode(left);
  const rightCode = asCharacterCode(right);
  return isNumber(leftCode) && isNumber(rightCode) ? compareNumbers(leftCode, rightCode) : null;
}

/** Groovy's `<=>`. Null comes before everything. */
export function compare(left: Value, right: Value): number {
  if (isNumber(left) && isNumber(right)) return compareNumbers(left, right);
  const order = tryCompare(left, right);
  if (order !== null) return order;
  const message = `Cannot compare ${typeNameOf(left)} with ${typeNameOf(right)}.`;
  throw new ScriptError('ClassCastException', message);
}

/** Java's `equals`, where the types must agree. */
export function strictlyEquals(left: Value, right: Value): boolean {
  if (typeof left !== 'object' || typeof right !== 'object') return left === right;
  return left === right || equalityKey(left) === equalityKey(right);
}

export function contains(collection: Collection, wanted: Value): boolean {
  if (!isList(collection)) return collection.has(wanted);
  return collection.some((item) => strictlyEquals(item, wanted));
}

function collectionsEqual(left: Collection, right: Collection): boolean {
  const isSet = left instanceof GroovySet;
  if (isSet !== right instanceof GroovySet || sizeOf(left) !== sizeOf(right)) return false;
  if (isSet) return toList(left).every(memberTest(right));
  const others = toList(right);
  return toList(left).every((item, index) => equals(item, others[index] ?? null));
}

function mapsEqual(left: GroovyMap, right: GroovyMap): boolean {
  if (left.size !== right.size) return false;
  return left.items().every(({ key, value }) => right.has(key) && equals(value, right.get(key)));
}

/** Groovy's `==`, where 2.5 is 2.50. */
export function equals(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (left === null || right === null) return false;
  if (typeof left === 'string' && typeof right === 'string') return false;
  if (isCollection(left) && isCollection(right)) return collectionsEqual(left, right);
  if (left instanceof GroovyMap && right instanceof GroovyMap) return mapsEqual(left, right);
  const order = tryCompare(left, right);
  return order === null ? strictlyEquals(left, right) : order === 0;
}

/** The same text for values that are `==`, so that finding duplicates takes one pass. */
export function looseKey(value: Value): string {
  return equalityKey(normalized(value));
}

function normalized(value: Value): Value {
  if (value instanceof Double && !Number.isFinite(value.value)) return value;
  if (isNumber(value)) return toBigDecimal(value).withoutTrailingZeros();
  if (Array.isArray(value)) return value.map(normalized);
  if (!(value instanceof GroovyMap)) return plain(value);
  return GroovyMap.from(value.items().map((entry) => [entry.key, normalized(entry.value)]));
}

/** Tests whether an item is `==` to any of `items`. */
export function memberTest(items: Value): (item: Value) => boolean {
  const keys = new Set(toList(items).map(looseKey));
  return (item) => keys.has(looseKey(item));
}
