/** The static side of collections: constructors, `List.of` and `Collections`. */
import { strictlyEquals } from '../operations/comparison.ts';
import { SortedMap, SortedSet } from '../operations/sorted-collections.ts';
import { GroovyClass } from '../values/classes.ts';
import { IDENTITY } from '../values/closure.ts';
import { GroovyMap, GroovySet, shapedLike } from '../values/collections.ts';
import { Members } from '../values/members.ts';
import {
  ANY,
  ARGUMENTS,
  CLOSURE,
  COLLECTION,
  INT,
  LIST,
  MAP,
  optional,
  rest,
} from '../values/params.ts';
import { iterate, toList, type Value } from '../values/value.ts';
import { replaceItems } from './lists.ts';
import { comparatorOf, extreme, sorted } from './ordering.ts';
import { comparing } from './streams.ts';

function mapOfPairs(keysAndValues: Value[]): GroovyMap {
  const map = new GroovyMap();
  for (let index = 0; index < keysAndValues.length; index += 2) {
    map.set(keysAndValues[index] ?? null, keysAndValues[index + 1] ?? null);
  }
  return map;
}

// A number given to a constructor is only a capacity.
const list = new Members(ANY);
list.method('new', [optional(COLLECTION)], (_, items = []) => toList(items));
list.method('new', [INT], () => []);
list.method('of', [ARGUMENTS], (_, items) => items);

const set = new Members(ANY);
set.method('new', [optional(COLLECTION)], (_, items = []) => new GroovySet(iterate(items)));
set.method('new', [INT], () => new GroovySet());
set.method('of', [ARGUMENTS], (_, items) => new GroovySet(items));

const map = new Members(ANY);
map.method('new', [optional(MAP)], (_, other) => GroovyMap.from(other?.entries() ?? []));
map.method('new', [INT], () => new GroovyMap());
map.method('of', [ARGUMENTS], (_, keysAndValues) => mapOfPairs(keysAndValues));

const treeMap = new Members(ANY);
treeMap.method('new', [optional(MAP)], (_, other) =>
  new SortedMap().setAll(other?.entries() ?? []),
);
treeMap.method('new', [CLOSURE], (_, order) => new SortedMap(comparatorOf(order)));

const treeSet = new Members(ANY);
treeSet.method('new', [optional(COLLECTION)], (_, items = []) => new SortedSet(iterate(items)));
treeSet.method(
  'new',
  [CLOSURE],
  (_, order) => new SortedSet([], new SortedMap(comparatorOf(order))),
);

const utilities = new Members(ANY);
utilities.method('emptyList', [], () => []);
utilities.method('emptySet', [], () => new GroovySet());
utilities.method('emptyMap', [], () => new GroovyMap());
utilities.method('singletonList', [ANY], (_, item) => [item]);
utilities.method('singleton', [ANY], (_, item) => new GroovySet([item]));
utilities.method('singletonMap', [ANY, ANY], (_, ...pair) => mapOfPairs(pair));
utilities.method(['unmodifiableList', 'unmodifiableSet'], [COLLECTION], (_, items) =>
  shapedLike(items, toList(items)),
);
utilities.method('unmodifiableMap', [MAP], (_, other) => other.copy());
utilities.action('sort', [LIST, optional(CLOSURE)], (_, items, order = IDENTITY) =>
  replaceItems(items, sorted(items, order)),
);
utilities.action('reverse', [LIST], (_, items) => items.reverse());
utilities.method('reverseOrder', [], () => comparing(IDENTITY, -1));
utilities.method('min', [COLLECTION, optional(CLOSURE)], (_, items, order) =>
  extreme(iterate(items), -1, order),
);
utilities.method('max', [COLLECTION, optional(CLOSURE)], (_, items, order) =>
  extreme(iterate(items), 1, order),
);
utilities.method(
  'frequency',
  [COLLECTION, ANY],
  (_, items, wanted) => toList(items).filter((item) => strictlyEquals(item, wanted)).length,
);

const arrays = new Members(ANY);
arrays.method('asList', [rest(ANY)], (_, items) => items);

export const collectionClasses: readonly GroovyClass[] = (
  [
    [list, 'List', 'ArrayList', 'LinkedList'],
    [set, 'Set', 'HashSet', 'LinkedHashSet'],
    [map, 'Map', 'HashMap', 'LinkedHashMap'],
    [treeMap, 'TreeMap'],
    [treeSet, 'TreeSet'],
    [utilities, 'Collections'],
    [arrays, 'Arrays'],
  ] as const
).flatMap(([members, ...names]) => names.map((name) => new GroovyClass(name, { members })));
