/** Lists, sets and ranges. */
import { ScriptError } from '../errors.ts';
import { checkCollectionSize } from '../limits.ts';
import { memberTest, strictlyEquals } from '../operations/comparison.ts';
import { checkIndex, fromStart, sliceOf } from '../operations/slices.ts';
import {
  GroovySet,
  isCollection,
  isList,
  shapedLike,
  sizeOf,
  type Collection,
} from '../values/collections.ts';
import { Members } from '../values/members.ts';
import {
  ANY,
  BOOLEAN,
  CLOSURE,
  COLLECTION,
  instanceOf,
  INT,
  LIST,
  optional,
  RANGE,
  rest,
} from '../values/params.ts';
import { append, appendAll, iterate, toList, type Value } from '../values/value.ts';
import { iterables } from './iterables.ts';
import { distinct, sorted } from './ordering.ts';

/** For reading only: a list is not copied. */
function itemsOf(collection: Collection): Value[] {
  return isList(collection) ? collection : toList(collection);
}

export function contains(collection: Collection, wanted: Value): boolean {
  if (!isList(collection)) return collection.has(wanted);
  return collection.some((item) => strictlyEquals(item, wanted));
}

function endItem(collection: Collection, index: 0 | -1): Value {
  const item = itemsOf(collection).at(index);
  if (item !== undefined) return item;
  const message = `An empty list has no ${index === 0 ? 'first' : 'last'} item.`;
  throw new ScriptError('NoSuchElementException', message);
}

function flattenInto(flat: Value[], collection: Collection): Value[] {
  for (const item of iterate(collection)) {
    if (isCollection(item)) flattenInto(flat, item);
    else append(flat, item);
  }
  return flat;
}

function replaceItems(list: Value[], items: Value[]): Value[] {
  list.length = 0;
  return appendAll(list, items);
}

/** Says whether any item was removed. */
function removeWhere(list: Value[], isRemoved: (item: Value) => boolean): boolean {
  const sizeBefore = list.length;
  const kept = list.filter((item) => !isRemoved(item));
  return replaceItems(list, kept).length < sizeBefore;
}

function putAt(list: Value[], index: number, item: Value): void {
  const position = fromStart(list, index);
  checkCollectionSize(position + 1);
  while (list.length < position) list.push(null);
  list[position] = item;
}

export const collections = new Members(COLLECTION, iterables);

collections.method('size', [], sizeOf);
collections.method('isEmpty', [], (self) => sizeOf(self) === 0);
collections.method('contains', [ANY], contains);
collections.method('containsAll', [rest(ANY)], (self, wanted) =>
  wanted.every((item) => contains(self, item)),
);
collections.method('indexOf', [ANY], (self, wanted) =>
  itemsOf(self).findIndex((item) => strictlyEquals(item, wanted)),
);
collections.method('findIndexOf', [CLOSURE], (self, predicate) =>
  itemsOf(self).findIndex((item) => predicate.test(item)),
);

collections.method(['first', 'head'], [], (self) => endItem(self, 0));
collections.method('last', [], (self) => endItem(self, -1));
collections.method('get', [INT], (self, index) => {
  const items = itemsOf(self);
  return items[checkIndex(items, index, items.length - 1)] ?? null;
});
collections.method('getAt', [INT], (self, index) => {
  const items = itemsOf(self);
  return items[fromStart(items, index)] ?? null;
});
collections.method('getAt', [RANGE], (self, range) => {
  const items = itemsOf(self);
  const { start, end, isReversed } = sliceOf(items, range);
  return isReversed ? items.slice(start, end).reverse() : items.slice(start, end);
});
collections.method('take', [INT], (self, count) =>
  shapedLike(self, itemsOf(self).slice(0, Math.max(count, 0))),
);
collections.method('drop', [INT], (self, count) =>
  shapedLike(self, itemsOf(self).slice(Math.max(count, 0))),
);
collections.method('takeRight', [INT], (self, count) =>
  shapedLike(self, count > 0 ? itemsOf(self).slice(-count) : []),
);

collections.method('reverse', [], (self) => itemsOf(self).toReversed());
collections.method('flatten', [], (self) => shapedLike(self, flattenInto([], self)));
collections.method('withIndex', [optional(INT)], (self, offset = 0) =>
  itemsOf(self).map((item, index) => [item, (index + offset) | 0]),
);
collections.method('intersect', [COLLECTION], (self, other) =>
  shapedLike(self, itemsOf(self).filter(memberTest(other))),
);
collections.method(['sort', 'toSorted'], [optional(CLOSURE)], (self, order) =>
  sorted(itemsOf(self), order),
);
collections.method(['unique', 'toUnique'], [optional(CLOSURE)], (self, likeness) =>
  shapedLike(self, distinct(itemsOf(self), likeness)),
);

export const lists = new Members(LIST, collections);

// On a list these two work in place, unless their first argument is false.
for (const [name, rearrange] of [
  ['sort', sorted<Value>],
  ['unique', distinct],
] as const) {
  lists.method(name, [optional(CLOSURE)], (list, by) => replaceItems(list, rearrange(list, by)));
  lists.method(name, [BOOLEAN, optional(CLOSURE)], (list, mutates, by) =>
    mutates ? replaceItems(list, rearrange(list, by)) : rearrange(list, by),
  );
}

lists.chainable('leftShift', [ANY], append);
lists.method('add', [ANY], (list, item) => {
  append(list, item);
  return true;
});
lists.action('add', [INT, ANY], (list, index, item) => {
  checkCollectionSize(list.length + 1);
  list.splice(checkIndex(list, index, list.length), 0, item);
});
lists.method('addAll', [rest(ANY)], (list, items) => {
  appendAll(list, items);
  return items.length > 0;
});
lists.action('putAt', [INT, ANY], putAt);
lists.method(
  'set',
  [INT, ANY],
  (list, index, item) => list.splice(checkIndex(list, index, list.length - 1), 1, item)[0] ?? null,
);
lists.method(
  ['remove', 'removeAt'],
  [INT],
  (list, index) => list.splice(checkIndex(list, index, list.length - 1), 1)[0] ?? null,
);
lists.method(['remove', 'removeElement'], [ANY], (list, unwanted) => {
  const index = list.findIndex((item) => strictlyEquals(item, unwanted));
  if (index >= 0) list.splice(index, 1);
  return index >= 0;
});
lists.method('removeAll', [CLOSURE], (list, predicate) =>
  removeWhere(list, (item) => predicate.test(item)),
);
lists.method('removeAll', [COLLECTION], (list, unwanted) =>
  removeWhere(list, (item) => contains(unwanted, item)),
);
lists.action('clear', [], (list) => replaceItems(list, []));

export const sets = new Members(instanceOf('Set', GroovySet), collections);

sets.method('add', [ANY], (set, item) => set.add(item));
sets.chainable('leftShift', [ANY], (set, item) => set.add(item));
sets.method(
  'addAll',
  [rest(ANY)],
  (set, items) => items.filter((item) => set.add(item)).length > 0,
);
sets.method('remove', [ANY], (set, item) => set.delete(item));
sets.action('clear', [], (set) => set.clear());
