import { strictlyEquals } from '../operations/comparison.ts';
import { GroovyMap, GroovySet, MapEntry } from '../values/collections.ts';
import { Members } from '../values/members.ts';
import { ANY, CLOSURE, instanceOf, INT, MAP, optional, rest } from '../values/params.ts';
import { plain } from '../values/value.ts';
import { groupBy, iterables, mapOf } from './iterables.ts';
import { filter } from './objects.ts';
import { sorted } from './ordering.ts';

export const maps = new Members(MAP, iterables);

maps.method('size', [], (map) => map.size);
maps.method('isEmpty', [], (map) => map.size === 0);
maps.method('containsKey', [ANY], (map, key) => map.has(key));
maps.method('containsValue', [ANY], (map, wanted) =>
  [...map.values()].some((value) => strictlyEquals(value, wanted)),
);
maps.method('keySet', [], (map) => new GroovySet(map.keys()));
maps.method('values', [], (map) => [...map.values()]);
maps.method('entrySet', [], (map) => new GroovySet(map.items()));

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
maps.method('put', [ANY, ANY], (map, key, value) => {
  const previous = map.get(key);
  map.set(key, value);
  return previous;
});
maps.action('putAll', [MAP], (map, other) => map.setAll(other.entries()));
maps.chainable('leftShift', [MAP], (map, other) => map.setAll(other.entries()));
maps.method('remove', [ANY], (map, key) => {
  const previous = map.get(key);
  map.delete(key);
  return previous;
});
maps.action('clear', [], (map) => map.clear());

maps.method('findAll', [CLOSURE], (map, predicate) => mapOf(filter(map, predicate)));
maps.method('groupBy', [CLOSURE], (map, keyOf) => groupBy(map, keyOf, mapOf));
maps.method('take', [INT], (map, count) => mapOf(map.items().slice(0, Math.max(count, 0))));
maps.method('subMap', [rest(ANY)], (map, keys) =>
  GroovyMap.from(keys.filter((key) => map.has(key)).map((key) => [key, map.get(key)])),
);
maps.method('sort', [optional(CLOSURE)], (map, order) => {
  if (order) return mapOf(sorted(map.items(), order));
  return GroovyMap.from(sorted([...map.keys()]).map((key) => [key, map.get(key)]));
});

export const mapEntries = new Members(instanceOf('Entry', MapEntry));

mapEntries.method('getKey', [], ({ key }) => key);
mapEntries.method('getValue', [], ({ value }) => value);
