/** What lists, sets, ranges, maps and streams of rows have in common. */
import { illegalArgument } from '../errors.ts';
import { equals } from '../operations/comparison.ts';
import { minus, plus } from '../operations/operators.ts';
import { IDENTITY, type Closure } from '../values/closure.ts';
import { GroovyMap, GroovySet, isList, MapEntry } from '../values/collections.ts';
import { Members } from '../values/members.ts';
import { ANY, CLOSURE, optional, TEXT } from '../values/params.ts';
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
import { collect, filter } from './objects.ts';
import { extreme } from './ordering.ts';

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

/** Builds a map from maps, entries and `[key, value]` pairs. */
export function mapOf(parts: Value[]): GroovyMap {
  const map = new GroovyMap();
  for (const part of parts) {
    if (part instanceof GroovyMap) map.setAll(part.entries());
    else if (part instanceof MapEntry) map.set(part.key, part.value);
    else if (isList(part)) map.set(part[0] ?? null, part[1] ?? null);
    else throw illegalArgument(`Expected a map or a [key, value] pair, not ${typeNameOf(part)}.`);
  }
  return map;
}

export const iterables = new Members(ANY);

iterables.method('plus', [ANY], plus);
iterables.method('minus', [ANY], minus);
iterables.method('toList', [], toList);
iterables.method('toSet', [], (self) => new GroovySet(iterate(self)));
iterables.method('join', [TEXT], (self, separator) => joinText(iterate(self), separator, display));

iterables.method('sum', [optional(CLOSURE)], (self, term) => sum(self, undefined, term));
iterables.method('sum', [ANY, optional(CLOSURE)], sum);
iterables.method('min', [optional(CLOSURE)], (self, order) => extreme(iterate(self), -1, order));
iterables.method('max', [optional(CLOSURE)], (self, order) => extreme(iterate(self), 1, order));
iterables.method('count', [CLOSURE], (self, predicate) => filter(self, predicate).length);
iterables.method(
  'count',
  [ANY],
  (self, wanted) => toList(self).filter((item) => equals(item, wanted)).length,
);

iterables.method('groupBy', [CLOSURE], (self, keyOf) => groupBy(self, keyOf, (group) => group));
iterables.method('countBy', [CLOSURE], (self, keyOf) =>
  groupBy(self, keyOf, (group) => group.length),
);
iterables.method('collectEntries', [optional(CLOSURE)], (self, transform = IDENTITY) =>
  mapOf(collect(self, transform)),
);
iterables.method('collectMany', [CLOSURE], (self, transform) => {
  const results: Value[] = [];
  for (const item of iterate(self)) appendAll(results, iterate(transform.apply(item)));
  return results;
});
iterables.method('findResults', [CLOSURE], (self, transform) =>
  collect(self, transform).filter((result) => result !== null),
);
