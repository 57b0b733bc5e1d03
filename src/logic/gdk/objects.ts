/** What every value can do. Groovy can iterate over anything, null included. */
import { ScriptError } from '../errors.ts';
import { compare, strictlyEquals } from '../operations/comparison.ts';
import { EnumConstant, GroovyClass } from '../values/classes.ts';
import { IDENTITY, type Closure } from '../values/closure.ts';
import { MapEntry, shapedLike } from '../values/collections.ts';
import { GroovyException } from '../values/exceptions.ts';
import { Members } from '../values/members.ts';
import { ANY, ARGUMENTS, CLOSURE, instanceOf, optional } from '../values/params.ts';
import { append, display, isTruthy, iterate, typeNameOf, type Value } from '../values/value.ts';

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
objects.method('inject', [CLOSURE], (self, combine) => inject(self, undefined, combine));
objects.method('inject', [ANY, CLOSURE], inject);

export const closures = new Members(CLOSURE);

closures.method('call', [ARGUMENTS], (closure, args) => closure.call(args));

export const exceptions = new Members(instanceOf('Exception', GroovyException));

exceptions.method(['getMessage', 'getLocalizedMessage'], [], ({ error }) => error.message || null);

export const enumConstants = new Members(instanceOf('Enum', EnumConstant));

enumConstants.method('name', [], ({ name }) => name);
