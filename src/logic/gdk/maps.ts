import { equals, strictlyEquals } from '../operations/comparison.ts';
import { SortedMap } from '../operations/sorted-collections.ts';
import { Closure } from '../values/closure.ts';
import { GroovyMap, GroovySet, MapEntry } from '../values/collections.ts';
import { Members } from '../values/members.ts';
import { ANY, CLOSURE, instanceOf, INT, MAP, optional, rest } from '../values/params.ts';
import { display, plain, type Value } from '../values/value.ts';
import { groupBy, groupByAll, iterables, mapOf } from './iterables.ts';
import { filter, leadingCount } from './objects.ts';
import { sorted } from './ordering.ts';

/** The keys or the entries of a map. What is removed here is removed from the map. */
class MapView extends GroovySet {
  private readonly map: GroovyMap;

  constructor(map: GroovyMap, items: Iterable<Value>) {
    super(items);
    this.map = map;
  }

  override delete(item: Value): boolean {
    if (!super.delete(item)) return false;
    return this.map.delete(item instanceof MapEntry ? item.key : item);
  }

  override clear(): void {
    super.clear();
    this.map.clear();
  }
}

function put(map: GroovyMap, key: Value, value: Value): Value {
  const previous = map.lookup(key) ?? null;
  map.set(key, value);
  return previous;
}

/** As Java's `compute` methods store a result: null removes the key. */
function settle(map: GroovyMap, key: Value, value: Value): Value {
  if (value === null) map.delete(key);
  else map.set(key, value);
  return value;
}

function removeWhere(map: GroovyMap, predicate: Closure, outcome: boolean): boolean {
  const removed = map.items().filter((entry) => predicate.test(entry) === outcome);
  for (const { key } of removed) map.delete(key);
  return removed.length > 0;
}

function sliced(map: GroovyMap, start: number, end?: number): GroovyMap {
  return mapOf(map.items().slice(start, end), map.similar());
}

const BY_VALUE = new Closure(1, ([entry]) => (entry instanceof MapEntry ? entry.value : null));
const ENTRY = instanceOf('Entry', MapEntry);

export const maps = new Members(MAP, iterables);

maps.method('size', [], (map) => map.size);
maps.method('isEmpty', [], (map) => map.size === 0);
maps.method('containsKey', [ANY], (map, key) => map.has(key));
maps.method('containsValue', [ANY], (map, wanted) =>
  [...map.values()].some((value) => strictlyEquals(value, wanted)),
);
maps.method('keySet', [], (map) => new MapView(map, map.keys()));
maps.method('values', [], (map) => [...map.values()]);
maps.method('entrySet', [], (map) => new MapView(map, map.items()));

maps.method('get', [ANY], (map, key) => map.get(key));
maps.method('get', [ANY, ANY], (map, key, fallback) => {
  if (!map.has(key)) map.set(key, fallback);
  return map.get(key);
});
maps.method('getOrDefault', [ANY, ANY], (map, key, fallback) =>
  map.has(key) ? map.get(key) : fallback,
);
maps.method('getAt', [ANY], (map, key) => map.get(plain(key)));
maps.action('putAt', [ANY, ANY], (map, key, value) => map.set(plain(key), value));
maps.method('put', [ANY, ANY], put);
maps.method(
  'putIfAbsent',
  [ANY, ANY],
  (map, key, value) => map.lookup(key) ?? put(map, key, value),
);
maps.method('replace', [ANY, ANY], (map, key, value) =>
  map.has(key) ? put(map, key, value) : null,
);
maps.method(
  'computeIfAbsent',
  [ANY, CLOSURE],
  (map, key, make) => map.lookup(key) ?? settle(map, key, make.call([key])),
);
maps.method('computeIfPresent', [ANY, CLOSURE], (map, key, change) => {
  const present = map.lookup(key) ?? null;
  return present === null ? null : settle(map, key, change.call([key, present]));
});
maps.method('compute', [ANY, CLOSURE], (map, key, change) =>
  settle(map, key, change.call([key, map.lookup(key) ?? null])),
);
maps.method('merge', [ANY, ANY, CLOSURE], (map, key, value, combine) => {
  const present = map.lookup(key) ?? null;
  return settle(map, key, present === null ? value : combine.call([present, value]));
});
maps.action('replaceAll', [CLOSURE], (map, change) => {
  for (const entry of map.items()) entry.replaceValue(change.apply(entry));
});
maps.action('putAll', [MAP], (map, other) => map.setAll(other.entries()));
maps.chainable('leftShift', [MAP], (map, other) => map.setAll(other.entries()));
maps.chainable('leftShift', [ENTRY], (map, { key, value }) => map.set(key, value));
maps.method('remove', [ANY], (map, key) => {
  const previous = map.lookup(key) ?? null;
  map.delete(key);
  return previous;
});
maps.method('removeAll', [CLOSURE], (map, predicate) => removeWhere(map, predicate, true));
maps.method('retainAll', [CLOSURE], (map, predicate) => removeWhere(map, predicate, false));
maps.action('clear', [], (map) => map.clear());

maps.method('findAll', [CLOSURE], (map, predicate) => mapOf(filter(map, predicate), map.similar()));
maps.method('groupBy', [rest(CLOSURE)], (map, keys) => groupByAll(map, keys, mapOf));
maps.method('groupEntriesBy', [CLOSURE], (map, keyOf) => groupBy(map, keyOf, (group) => group));
maps.method('take', [INT], (map, count) => sliced(map, 0, Math.max(count, 0)));
maps.method('drop', [INT], (map, count) => sliced(map, Math.max(count, 0)));
maps.method('takeWhile', [CLOSURE], (map, predicate) =>
  sliced(map, 0, leadingCount(map, predicate)),
);
maps.method('dropWhile', [CLOSURE], (map, predicate) => sliced(map, leadingCount(map, predicate)));
maps.method('intersect', [MAP], (map, other) =>
  mapOf(map.items().filter(({ key, value }) => other.has(key) && equals(other.get(key), value))),
);
maps.method(['clone', 'asImmutable', 'asUnmodifiable'], [], (map) => map.copy());
maps.method('toMapString', [], display);
maps.method('withDefault', [CLOSURE], (map, make) => {
  const copy = map.copy();
  copy.defaultOf = (key) => make.call([key]);
  return copy;
});
maps.method('subMap', [rest(ANY)], (map, keys) =>
  GroovyMap.from(keys.filter((key) => map.has(key)).map((key) => [key, map.get(key)])),
);
maps.method('sort', [optional(CLOSURE)], (map, order) => {
  if (order) return mapOf(sorted(map.items(), order));
  return new SortedMap().setAll(map.entries());
});
maps.method('toSorted', [optional(CLOSURE)], (map, order = BY_VALUE) =>
  mapOf(sorted(map.items(), order)),
);

export const mapEntries = new Members(ENTRY);

mapEntries.method('getKey', [], ({ key }) => key);
mapEntries.method('getValue', [], ({ value }) => value);
mapEntries.method('setValue', [ANY], (entry, value) => entry.replaceValue(value));
