/** What lists, sets, ranges, maps and streams of rows have in common. */
import { illegalArgument, ScriptError } from '../errors.ts';
import { equals } from '../operations/comparison.ts';
import { dividedBy, minus, plus } from '../operations/operators.ts';
import { IDENTITY, type Closure } from '../values/closure.ts';
import { addTo, GroovyMap, GroovySet, isList, MapEntry } from '../values/collections.ts';
import { Members } from '../values/members.ts';
import {
  ANY,
  CLOSURE,
  COLLECTION,
  instanceOf,
  INT,
  MAP,
  optional,
  rest,
  TEXT,
} from '../values/params.ts';
import {
  append,
  appendAll,
  display,
  iterate,
  joinText,
  toList,
  typeNameOf,
  type Value,
} from '../values/value.ts';
import { GroovyIterator } from './iterators.ts';
import { collect, filter, leadingCount } from './objects.ts';
import { distinct, extreme, sorted } from './ordering.ts';

function sum(source: Value, start: Value | undefined, term: Closure = IDENTITY): Value {
  let total = start;
  for (const item of iterate(source)) {
    const value = term.apply(item);
    total = total === undefined ? value : plus(total, value);
  }
  return total ?? null;
}

/** Each group is made into a value by `summarize`. */
export function groupBy(
  source: Value,
  keyOf: Closure,
  summarize: (group: Value[]) => Value,
): GroovyMap {
  const groups = new GroovyMap();
  for (const item of iterate(source)) {
    const key = keyOf.apply(item);
    const group = groups.get(key);
    if (isList(group)) append(group, item);
    else groups.set(key, [item]);
  }
  return GroovyMap.from(groups.items().map(({ key, value }) => [key, summarize(toList(value))]));
}

/** Each further closure divides the groups of the one before. */
export function groupByAll(
  source: Value,
  [keyOf, ...further]: Closure[],
  shape: (group: Value[]) => Value,
): Value {
  if (!keyOf) return source;
  return groupBy(source, keyOf, (group) => groupByAll(shape(group), further, shape));
}

function collectMany(source: Value, transform: Closure): Value[] {
  const results: Value[] = [];
  for (const item of iterate(source)) appendAll(results, iterate(transform.apply(item)));
  return results;
}

/** Builds a map from maps, entries and `[key, value]` pairs. */
export function mapOf(parts: Value[], map = new GroovyMap()): GroovyMap {
  for (const part of parts) {
    if (part instanceof GroovyMap) map.setAll(part.entries());
    else if (part instanceof MapEntry) map.set(part.key, part.value);
    else if (isList(part)) map.set(part[0] ?? null, part[1] ?? null);
    else throw illegalArgument(`Expected a map or a [key, value] pair, not ${typeNameOf(part)}.`);
  }
  return map;
}

export const iterables = new Members(ANY);

iterables.method('equals', [ANY], equals);
iterables.method('plus', [ANY], plus);
iterables.method('minus', [ANY], minus);
iterables.method(['toList', 'asList', 'toArray'], [], toList);
iterables.method('toSet', [], (self) => new GroovySet(iterate(self)));
iterables.method('join', [optional(TEXT)], (self, separator = '') =>
  joinText(iterate(self), separator, display),
);

iterables.method('sum', [optional(CLOSURE)], (self, term) => sum(self, undefined, term));
iterables.method('sum', [ANY, optional(CLOSURE)], sum);
iterables.method('average', [optional(CLOSURE)], (self, term = IDENTITY) => {
  const terms = collect(self, term);
  if (terms.length === 0)
    throw new ScriptError('NoSuchElementException', 'An empty list has no average.');
  return dividedBy(sum(terms, undefined), terms.length);
});
iterables.method('min', [optional(CLOSURE)], (self, order) => extreme(iterate(self), -1, order));
iterables.method('max', [optional(CLOSURE)], (self, order) => extreme(iterate(self), 1, order));
iterables.method('count', [CLOSURE], (self, predicate) => filter(self, predicate).length);
iterables.method(
  'count',
  [ANY],
  (self, wanted) => toList(self).filter((item) => equals(item, wanted)).length,
);

iterables.method('groupBy', [rest(CLOSURE)], (self, keys) =>
  groupByAll(self, keys, (group) => group),
);
iterables.method('countBy', [CLOSURE], (self, keyOf) =>
  groupBy(self, keyOf, (group) => group.length),
);
iterables.method('collectEntries', [optional(CLOSURE)], (self, transform = IDENTITY) =>
  mapOf(collect(self, transform)),
);
iterables.method('collectEntries', [MAP, optional(CLOSURE)], (self, target, transform = IDENTITY) =>
  mapOf(collect(self, transform), target),
);
iterables.method('collectMany', [CLOSURE], collectMany);
iterables.method('collectMany', [COLLECTION, CLOSURE], (self, target, transform) =>
  addTo(target, collectMany(self, transform)),
);
iterables.method('withIndex', [optional(INT)], (self, offset = 0) =>
  toList(self).map((item, index) => [item, (index + offset) | 0]),
);
iterables.method('indexed', [optional(INT)], (self, offset = 0) =>
  GroovyMap.from(toList(self).map((item, index) => [(index + offset) | 0, item])),
);
iterables.chainable('reverseEach', [CLOSURE], (self, visit) => {
  for (const item of toList(self).reverse()) visit.apply(item);
});
iterables.method('findResults', [CLOSURE], (self, transform) =>
  collect(self, transform).filter((result) => result !== null),
);

export const iterators = new Members(instanceOf('Iterator', GroovyIterator), iterables);

iterators.method('hasNext', [], (iterator) => iterator.hasNext());
iterators.method('next', [], (iterator) => iterator.next());
iterators.action('remove', [], (iterator) => iterator.remove());
iterators.method('size', [], (iterator) => toList(iterator).length);
iterators.method('take', [INT], (iterator, count) => {
  const items: Value[] = [];
  while (items.length < count && iterator.hasNext()) append(items, iterator.next());
  return new GroovyIterator(items);
});
iterators.chainable('drop', [INT], (iterator, count) => {
  for (let dropped = 0; dropped < count && iterator.hasNext(); dropped += 1) iterator.next();
});
iterators.method('takeWhile', [CLOSURE], (iterator, predicate) => {
  const items = toList(iterator);
  return new GroovyIterator(items.slice(0, leadingCount(items, predicate)));
});
iterators.method(
  ['sort', 'toSorted'],
  [optional(CLOSURE)],
  (iterator, order) => new GroovyIterator(sorted(toList(iterator), order)),
);
iterators.method(
  ['unique', 'toUnique'],
  [optional(CLOSURE)],
  (iterator, likeness) => new GroovyIterator(distinct(toList(iterator), likeness)),
);
