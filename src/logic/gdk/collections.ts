/** Reading lists, sets and ranges. */
import { illegalArgument, ScriptError } from '../errors.ts';
import { checkCollectionSize } from '../limits.ts';
import { compare, contains, memberTest, strictlyEquals } from '../operations/comparison.ts';
import { times } from '../operations/operators.ts';
import { checkIndex, fromStart, sliceOf } from '../operations/slices.ts';
import type { Closure } from '../values/closure.ts';
import {
  IntRange,
  isCollection,
  isList,
  Range,
  shapedLike,
  sizeOf,
  type Collection,
} from '../values/collections.ts';
import { combinedMembers, Members } from '../values/members.ts';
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
import { append, appendAll, display, iterate, toList, type Value } from '../values/value.ts';
import { iterables } from './iterables.ts';
import { leadingCount } from './objects.ts';
import { distinct, sorted } from './ordering.ts';
import { streamSources } from './streams.ts';

/** For reading only: a list is not copied. */
function itemsOf(collection: Collection): Value[] {
  return isList(collection) ? collection : toList(collection);
}

export function endItem(collection: Collection, index: 0 | -1): Value {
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

function flattened(collection: Collection, transform: Closure): Value[] {
  return flattenInto(
    [],
    flattenInto([], collection).map((item) => transform.call([item])),
  );
}

function collectNested(collection: Collection, transform: Closure): Value[] {
  return itemsOf(collection).map((item) =>
    isCollection(item) ? collectNested(item, transform) : transform.call([item]),
  );
}

function collate(items: Value[], size: number, step: number, keepsRest: boolean): Value[] {
  if (size <= 0) return [[...items]];
  if (step <= 0) throw illegalArgument('collate() needs a step of at least 1.');
  const groups: Value[] = [];
  for (let start = 0; start + (keepsRest ? 1 : size) <= items.length; start += step) {
    groups.push(items.slice(start, start + size));
  }
  return groups;
}

function transpose(collection: Collection): Value[] {
  const rows = itemsOf(collection).map(toList);
  const length = rows.reduce((least, row) => Math.min(least, row.length), rows[0]?.length ?? 0);
  return Array.from({ length }, (_, index) => rows.map((row) => row[index] ?? null));
}

/** The first choice changes fastest. */
function combinations(collection: Collection): Value[] {
  let combined: Value[][] = sizeOf(collection) === 0 ? [] : [[]];
  for (const member of iterate(collection)) {
    const choices = isCollection(member) ? itemsOf(member) : [member];
    const earlier = combined;
    checkCollectionSize(earlier.length * choices.length);
    combined = choices.flatMap((choice) => earlier.map((start) => [...start, choice]));
  }
  return combined;
}

function itemAt(collection: Collection, index: number): Value {
  const items = itemsOf(collection);
  return items[fromStart(items, index)] ?? null;
}

function slice(collection: Collection, range: IntRange): Value[] {
  const items = itemsOf(collection);
  const { start, end, isReversed } = sliceOf(items, range);
  return isReversed ? items.slice(start, end).reverse() : items.slice(start, end);
}

function picked(collection: Collection, indexes: Value[]): Value[] {
  const items: Value[] = [];
  for (const index of indexes) {
    if (typeof index === 'number') append(items, itemAt(collection, index));
    else if (index instanceof IntRange) appendAll(items, slice(collection, index));
    else throw illegalArgument(`${display(index)} is not an index.`);
  }
  return items;
}

export const collections = new Members(COLLECTION, combinedMembers([iterables, streamSources]));

collections.method('size', [], sizeOf);
collections.method('isEmpty', [], (self) => sizeOf(self) === 0);
collections.method('contains', [ANY], contains);
collections.method('containsAll', [rest(ANY)], (self, wanted) =>
  wanted.every((item) => contains(self, item)),
);
collections.method('indexOf', [ANY], (self, wanted) =>
  itemsOf(self).findIndex((item) => strictlyEquals(item, wanted)),
);
collections.method('lastIndexOf', [ANY], (self, wanted) =>
  itemsOf(self).findLastIndex((item) => strictlyEquals(item, wanted)),
);
collections.method('getIndices', [], (self) => new IntRange(0, sizeOf(self), false));
collections.method('toListString', [], (self) => display(itemsOf(self)));
collections.method(['clone', 'asImmutable', 'asUnmodifiable'], [], (self) =>
  shapedLike(self, toList(self)),
);

collections.method(['first', 'head'], [], (self) => endItem(self, 0));
collections.method('last', [], (self) => endItem(self, -1));
collections.method('get', [INT], (self, index) => {
  const items = itemsOf(self);
  return items[checkIndex(items, index, items.length - 1)] ?? null;
});
collections.method('getAt', [INT], itemAt);
collections.method('getAt', [RANGE], slice);
collections.method('getAt', [LIST], picked);
collections.method('subList', [INT, INT], (self, start, end) => {
  const items = itemsOf(self);
  return items.slice(checkIndex(items, start, end), checkIndex(items, end, items.length));
});
collections.method('tail', [], (self) => {
  endItem(self, 0);
  return shapedLike(self, itemsOf(self).slice(1));
});
collections.method('init', [], (self) => {
  endItem(self, -1);
  return shapedLike(self, itemsOf(self).slice(0, -1));
});
collections.method('takeWhile', [CLOSURE], (self, predicate) =>
  shapedLike(self, itemsOf(self).slice(0, leadingCount(self, predicate))),
);
collections.method('dropWhile', [CLOSURE], (self, predicate) =>
  shapedLike(self, itemsOf(self).slice(leadingCount(self, predicate))),
);
collections.method('dropRight', [INT], (self, count) =>
  shapedLike(self, itemsOf(self).slice(0, count > 0 ? -count : undefined)),
);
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
collections.method('flatten', [CLOSURE], (self, transform) =>
  shapedLike(self, flattened(self, transform)),
);
collections.method('collectNested', [CLOSURE], collectNested);
collections.method('collate', [INT, optional(BOOLEAN)], (self, size, keepsRest = true) =>
  collate(itemsOf(self), size, size, keepsRest),
);
collections.method('collate', [INT, INT, optional(BOOLEAN)], (self, size, step, keepsRest = true) =>
  collate(itemsOf(self), size, step, keepsRest),
);
collections.method('transpose', [], transpose);
collections.method('combinations', [], combinations);
collections.method('multiply', [INT], times);
collections.method(
  'disjoint',
  [COLLECTION],
  (self, other) => !itemsOf(self).some(memberTest(other)),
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

function isReverse({ first, last }: Range): boolean {
  return compare(first, last) > 0;
}

/** The least and the greatest value. */
function boundsOf(range: Range): [Value, Value] {
  const last = range.includesLast || range.size === 0 ? range.last : endItem(range, -1);
  return isReverse(range) ? [last, range.first] : [range.first, last];
}

function everyNth(range: Range, step: number): Value[] {
  if (step === 0) throw illegalArgument('A step of zero would never end.');
  const items: Value[] = [];
  let index = 0;
  for (const item of step > 0 ? iterate(range) : toList(range).reverse()) {
    if (index++ % step === 0) append(items, item);
  }
  return items;
}

export const ranges = new Members(instanceOf<Range>('Range', Range), collections);

ranges.method('getFrom', [], (range) => boundsOf(range)[0]);
ranges.method('getTo', [], (range) => boundsOf(range)[1]);
ranges.method('isReverse', [], isReverse);
ranges.method('containsWithinBounds', [ANY], (range, value) => {
  const [least, greatest] = boundsOf(range);
  return range.size > 0 && compare(value, least) >= 0 && compare(value, greatest) <= 0;
});
ranges.method(['step', 'by'], [INT], everyNth);
ranges.action('step', [INT, CLOSURE], (range, step, visit) => {
  for (const item of everyNth(range, step)) visit.call([item]);
});
