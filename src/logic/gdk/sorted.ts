/** What a TreeMap and a TreeSet can do beyond any map or set. */
import { ScriptError } from '../errors.ts';
import { SortedMap, SortedSet } from '../operations/sorted-collections.ts';
import { MapEntry } from '../values/collections.ts';
import { Members } from '../values/members.ts';
import { ANY, BOOLEAN, instanceOf, optional } from '../values/params.ts';
import type { Value } from '../values/value.ts';
import { sets } from './lists.ts';
import { maps } from './maps.ts';

export const sortedMaps = new Members(instanceOf('TreeMap', SortedMap), maps);
export const sortedSets = new Members(instanceOf('TreeSet', SortedSet), sets);

function entryAt(map: SortedMap, rank: number): MapEntry | null {
  const key = map.keyAt(rank);
  return key === undefined ? null : new MapEntry(key, map.get(key));
}

/** A copy of the entries from one rank up to another. */
function part(map: SortedMap, start: number, end?: number): SortedMap {
  return map.similar().setAll(map.entries().slice(start, end));
}

function descending(map: SortedMap): SortedMap {
  return new SortedMap((left, right) => map.comparator(right, left)).setAll(
    map.entries().reverse(),
  );
}

function poll(map: SortedMap, rank: number): MapEntry | null {
  const entry = entryAt(map, rank);
  if (entry) map.delete(entry.key);
  return entry;
}

for (const [name, rankNear] of Object.entries<(map: SortedMap, key: Value) => number>({
  floor: (map, key) => map.rank(key, true) - 1,
  lower: (map, key) => map.rank(key, false) - 1,
  ceiling: (map, key) => map.rank(key, false),
  higher: (map, key) => map.rank(key, true),
})) {
  sortedMaps.method(`${name}Key`, [ANY], (map, key) => map.keyAt(rankNear(map, key)) ?? null);
  sortedMaps.method(`${name}Entry`, [ANY], (map, key) => entryAt(map, rankNear(map, key)));
  sortedSets.method(name, [ANY], ({ order }, item) => order.keyAt(rankNear(order, item)) ?? null);
}

for (const [name, pollName, rankIn] of [
  ['first', 'pollFirst', (): number => 0],
  ['last', 'pollLast', (map: SortedMap): number => map.size - 1],
] as const) {
  sortedMaps.method(`${name}Key`, [], (map) => {
    if (map.size > 0) return map.keyAt(rankIn(map)) ?? null;
    throw new ScriptError('NoSuchElementException', `An empty map has no ${name} key.`);
  });
  sortedMaps.method(`${name}Entry`, [], (map) => entryAt(map, rankIn(map)));
  sortedMaps.method(`${pollName}Entry`, [], (map) => poll(map, rankIn(map)));
  sortedSets.method(pollName, [], ({ order }) => poll(order, rankIn(order))?.key ?? null);
}

function head(map: SortedMap, end: Value, includesEnd = false): SortedMap {
  return part(map, 0, map.rank(end, includesEnd));
}

function tail(map: SortedMap, start: Value, includesStart = true): SortedMap {
  return part(map, map.rank(start, !includesStart));
}

sortedMaps.method('headMap', [ANY, optional(BOOLEAN)], head);
sortedMaps.method('tailMap', [ANY, optional(BOOLEAN)], tail);
sortedMaps.method('subMap', [ANY, ANY], (map, start, end) => head(tail(map, start), end));
sortedMaps.method(
  'subMap',
  [ANY, BOOLEAN, ANY, BOOLEAN],
  (map, start, includesStart, end, includesEnd) =>
    head(tail(map, start, includesStart), end, includesEnd),
);
sortedMaps.method('descendingMap', [], descending);
sortedMaps.method('descendingKeySet', [], (map) => new SortedSet([], descending(map)));
sortedMaps.method('navigableKeySet', [], (map) => new SortedSet([], part(map, 0)));

sortedSets.method(
  'headSet',
  [ANY, optional(BOOLEAN)],
  ({ order }, ...end) => new SortedSet([], head(order, ...end)),
);
sortedSets.method(
  'tailSet',
  [ANY, optional(BOOLEAN)],
  ({ order }, ...start) => new SortedSet([], tail(order, ...start)),
);
sortedSets.method(
  'subSet',
  [ANY, ANY],
  ({ order }, start, end) => new SortedSet([], head(tail(order, start), end)),
);
sortedSets.method('descendingSet', [], ({ order }) => new SortedSet([], descending(order)));
