/** What every value can do. Groovy can iterate over anything, null included. */
import { ScriptError } from '../errors.ts';
import { compare, strictlyEquals } from '../operations/comparison.ts';
import { stepped } from '../operations/ranges.ts';
import { GroovyType } from '../operations/types.ts';
import { EnumConstant, GroovyClass } from '../values/classes.ts';
import { IDENTITY, type Closure } from '../values/closure.ts';
import { addTo, GroovyMap, isList, MapEntry, shapedLike } from '../values/collections.ts';
import { GroovyException } from '../values/exceptions.ts';
import { Members } from '../values/members.ts';
import { ANY, BOOLEAN, CLOSURE, COLLECTION, instanceOf, INT, optional } from '../values/params.ts';
import {
  append,
  display,
  equalityKey,
  isTruthy,
  iterate,
  joinText,
  plain,
  toList,
  typeNameOf,
  type Value,
} from '../values/value.ts';
import { isCase } from './cases.ts';
import { iteratorOver } from './iterators.ts';

export function collect(source: Value, transform: Closure): Value[] {
  const results: Value[] = [];
  for (const item of iterate(source)) append(results, transform.apply(item));
  return results;
}

export function filter(source: Value, predicate: Closure): Value[] {
  const matches: Value[] = [];
  for (const item of iterate(source)) if (predicate.test(item)) append(matches, item);
  return matches;
}

/** Undefined when no item matches. */
export function findFirst(source: Value, matches: (item: Value) => boolean): Value | undefined {
  for (const item of iterate(source)) if (matches(item)) return item;
  return undefined;
}

/** How many items pass the test before the first that does not. */
export function leadingCount(source: Value, predicate: Closure): number {
  let count = 0;
  for (const item of iterate(source)) {
    if (!predicate.test(item)) break;
    count += 1;
  }
  return count;
}

function indexesWhere(source: Value, predicate: Closure): number[] {
  return toList(source).flatMap((item, index) => (predicate.test(item) ? [index] : []));
}

function findResult(source: Value, transform: Closure): Value {
  for (const item of iterate(source)) {
    const result = transform.apply(item);
    if (result !== null) return result;
  }
  return null;
}

/** Java's own number for a string or an Integer. For other values it is merely consistent. */
function hashCode(value: Value): number {
  if (typeof value === 'number') return value;
  const text = typeof value === 'string' ? value : equalityKey(value);
  let hash = 0;
  for (let index = 0; index < text.length; index += 1)
    hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash;
}

/** As `display`, with strings in quotes. */
function inspect(value: Value): string {
  if (typeof plain(value) === 'string') return `'${display(value)}'`;
  if (isList(value)) return `[${joinText(value, ', ', inspect)}]`;
  if (!(value instanceof GroovyMap) || value.size === 0) return display(value);
  return `[${joinText(value.entries(), ', ', (entry) => joinText(entry, ':', inspect))}]`;
}

function typeOf({ name }: GroovyClass): GroovyType {
  return new GroovyType({ name, isArray: false });
}

const CLASS = instanceOf('Class', GroovyClass);

/** A closure with three parameters takes a map's entry as key and value. */
function itemArguments(closure: Closure, item: Value): Value[] {
  return closure.parameterCount === 3 && item instanceof MapEntry ? [item.key, item.value] : [item];
}

function inject(source: Value, seed: Value | undefined, combine: Closure): Value {
  let result = seed;
  for (const item of iterate(source)) {
    result = result === undefined ? item : combine.call([result, ...itemArguments(combine, item)]);
  }
  if (result !== undefined) return result;
  throw new ScriptError('NoSuchElementException', 'inject() needs an item or a starting value.');
}

export const objects = new Members(ANY);

objects.method('toString', [], display);
objects.method('equals', [ANY], strictlyEquals);
objects.method('compareTo', [ANY], compare);
objects.method('is', [ANY], (self, other) => self === other);
objects.method('asBoolean', [], isTruthy);
objects.method('getClass', [], (self) => new GroovyClass(typeNameOf(self)));
objects.method('hashCode', [], hashCode);
objects.method('inspect', [], inspect);
objects.method('isCase', [ANY], isCase);
objects.method('asType', [CLASS], (self, type) => typeOf(type).convert(self));
objects.method(['with', 'identity'], [CLOSURE], (self, block) =>
  block.call(block.parameterCount === 0 ? [] : [self], self),
);
objects.chainable('tap', [CLOSURE], (self, block) =>
  block.call(block.parameterCount === 0 ? [] : [self], self),
);

objects.method('iterator', [], iteratorOver);
objects.chainable('each', [CLOSURE], (self, visit) => {
  for (const item of iterate(self)) visit.apply(item);
});
objects.action('forEach', [CLOSURE], (self, visit) => {
  for (const item of iterate(self)) visit.apply(item);
});
objects.chainable('eachWithIndex', [CLOSURE], (self, visit) => {
  let index = 0;
  for (const item of iterate(self)) visit.call([...itemArguments(visit, item), index++]);
});
objects.method('collect', [optional(CLOSURE)], (self, map = IDENTITY) => collect(self, map));
objects.method('findAll', [optional(CLOSURE)], (self, predicate = IDENTITY) =>
  shapedLike(self, filter(self, predicate)),
);
objects.method(
  'find',
  [optional(CLOSURE)],
  (self, predicate = IDENTITY) => findFirst(self, (item) => predicate.test(item)) ?? null,
);
objects.method(
  'any',
  [optional(CLOSURE)],
  (self, predicate = IDENTITY) => findFirst(self, (item) => predicate.test(item)) !== undefined,
);
objects.method(
  'every',
  [optional(CLOSURE)],
  (self, predicate = IDENTITY) => findFirst(self, (item) => !predicate.test(item)) === undefined,
);
objects.method('collect', [COLLECTION, CLOSURE], (self, target, map) =>
  addTo(target, collect(self, map)),
);
objects.method('grep', [optional(ANY)], (self, pattern = IDENTITY) =>
  shapedLike(
    self,
    toList(self).filter((item) => isCase(pattern, item)),
  ),
);
objects.method('split', [CLOSURE], (self, predicate) => {
  const passed: Value[] = [];
  const failed: Value[] = [];
  for (const item of iterate(self)) append(predicate.test(item) ? passed : failed, item);
  return [shapedLike(self, passed), shapedLike(self, failed)];
});
objects.method('findResult', [CLOSURE], findResult);
objects.method(
  'findResult',
  [ANY, CLOSURE],
  (self, fallback, transform) => findResult(self, transform) ?? fallback,
);
objects.method('findIndexOf', [CLOSURE], (self, predicate) =>
  toList(self).findIndex((item) => predicate.test(item)),
);
objects.method(
  'findLastIndexOf',
  [CLOSURE],
  (self, predicate) => indexesWhere(self, predicate).at(-1) ?? -1,
);
objects.method('findIndexOf', [INT, CLOSURE], (self, start, predicate) =>
  toList(self).findIndex((item, index) => index >= start && predicate.test(item)),
);
objects.method('findIndexValues', [CLOSURE], indexesWhere);
objects.method('inject', [CLOSURE], (self, combine) => inject(self, undefined, combine));
objects.method('inject', [ANY, CLOSURE], inject);

export const classes = new Members(CLASS);

classes.method(['getName', 'getSimpleName'], [], ({ name }) => name);
classes.method('isInstance', [ANY], (type, value) => typeOf(type).isInstance(value));

export const booleans = new Members(BOOLEAN);

booleans.method('and', [ANY], (left, right) => left && isTruthy(right));
booleans.method('or', [ANY], (left, right) => left || isTruthy(right));
booleans.method('xor', [ANY], (left, right) => left !== isTruthy(right));
booleans.method(['toBoolean', 'booleanValue'], [], (value) => value);

export const exceptions = new Members(instanceOf('Exception', GroovyException));

exceptions.method(['getMessage', 'getLocalizedMessage'], [], ({ error }) => error.message || null);
exceptions.method('getCause', [], ({ error: { cause } }) =>
  cause instanceof ScriptError ? new GroovyException(cause) : null,
);

export const enumConstants = new Members(instanceOf('Enum', EnumConstant));

enumConstants.method('name', [], ({ name }) => name);
enumConstants.method('ordinal', [], ({ ordinal }) => ordinal);
enumConstants.method('next', [], (constant) => stepped(constant, 1));
enumConstants.method('previous', [], (constant) => stepped(constant, -1));
