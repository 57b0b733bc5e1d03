/** The methods that change a list or a set. */
import { checkCollectionSize } from '../limits.ts';
import { contains, strictlyEquals } from '../operations/comparison.ts';
import { checkIndex, fromStart, sliceOf } from '../operations/slices.ts';
import { GroovySet, isCollection, isList } from '../values/collections.ts';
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
  param,
  RANGE,
  rest,
} from '../values/params.ts';
import { append, appendAll, GroovyObject, iterate, toList, type Value } from '../values/value.ts';
import { collections, endItem } from './collections.ts';
import { GroovyIterator } from './iterators.ts';
import { distinct, sorted } from './ordering.ts';

/** Also one of the host's, such as a stream of rows. */
const ITERATOR = param('Iterator', (value): value is GroovyObject => {
  if (value instanceof GroovyIterator) return true;
  return value instanceof GroovyObject && (value.members?.overloads('hasNext').length ?? 0) > 0;
});

export function replaceItems(list: Value[], items: Value[]): Value[] {
  list.length = 0;
  return appendAll(list, items);
}

/** Says whether any item was removed. */
function removeWhere(self: Value[] | GroovySet, isRemoved: (item: Value) => boolean): boolean {
  if (!isList(self))
    return toList(self).filter((item) => isRemoved(item) && self.delete(item)).length > 0;
  const sizeBefore = self.length;
  const kept = self.filter((item) => !isRemoved(item));
  return replaceItems(self, kept).length < sizeBefore;
}

function spliced(list: Value[], start: number, end: number, items: Value[]): Value[] {
  checkIndex(list, start, list.length);
  return appendAll(appendAll(list.slice(0, start), items), list.slice(end));
}

function putAt(list: Value[], index: number, item: Value): void {
  const position = fromStart(list, index);
  checkCollectionSize(position + 1);
  while (list.length < position) list.push(null);
  list[position] = item;
}

const removal = new Members(
  param('Collection', (value) => isList(value) || value instanceof GroovySet),
);

removal.method(['removeAll', 'removeIf'], [CLOSURE], (self, predicate) =>
  removeWhere(self, (item) => predicate.test(item)),
);
removal.method('removeAll', [rest(ANY)], (self, unwanted) =>
  removeWhere(self, (item) => contains(unwanted, item)),
);
removal.method('retainAll', [CLOSURE], (self, predicate) =>
  removeWhere(self, (item) => !predicate.test(item)),
);
removal.method('retainAll', [rest(ANY)], (self, wanted) =>
  removeWhere(self, (item) => !contains(wanted, item)),
);

const changeable = combinedMembers([removal, collections]);

export const lists = new Members(LIST, changeable);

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
lists.method(['add', 'push', 'addLast', 'offer'], [ANY], (list, item) => {
  append(list, item);
  return true;
});
lists.action('add', [INT, ANY], (list, index, item) => {
  checkCollectionSize(list.length + 1);
  list.splice(checkIndex(list, index, list.length), 0, item);
});
lists.method('addAll', [INT, COLLECTION], (list, index, items) => {
  const added = toList(items);
  replaceItems(list, spliced(list, index, index, added));
  return added.length > 0;
});
lists.method(
  'addAll',
  [ITERATOR],
  (list, items) => list.length < appendAll(list, iterate(items)).length,
);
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
// As in Groovy 2.4, the top of a stack is the end of the list.
lists.method(['pop', 'removeLast'], [], (list) => {
  const item = endItem(list, -1);
  list.pop();
  return item;
});
lists.method('removeFirst', [], (list) => {
  const item = endItem(list, 0);
  list.shift();
  return item;
});
lists.method('poll', [], (list) => list.shift() ?? null);
lists.method('peek', [], (list) => list[0] ?? null);
lists.action('addFirst', [ANY], (list, item) => replaceItems(list, spliced(list, 0, 0, [item])));
lists.method('plus', [INT, COLLECTION], (list, index, items) =>
  spliced(list, index, index, toList(items)),
);
lists.action('putAt', [RANGE, ANY], (list, range, given) => {
  const { start, end } = sliceOf(list, range);
  replaceItems(list, spliced(list, start, end, isCollection(given) ? toList(given) : [given]));
});
lists.chainable('swap', [INT, INT], (list, first, second) => {
  const [left, right] = [first, second].map(
    (index) => list[checkIndex(list, index, list.length - 1)],
  );
  list[first] = right ?? null;
  list[second] = left ?? null;
});
lists.method('reverse', [BOOLEAN], (list, mutates) =>
  mutates ? list.reverse() : list.toReversed(),
);
lists.action('replaceAll', [CLOSURE], (list, transform) =>
  replaceItems(
    list,
    list.map((item) => transform.call([item])),
  ),
);
lists.action('clear', [], (list) => replaceItems(list, []));

export const sets = new Members(instanceOf('Set', GroovySet), changeable);

sets.method('add', [ANY], (set, item) => set.add(item));
sets.chainable('leftShift', [ANY], (set, item) => set.add(item));
sets.method(
  'addAll',
  [rest(ANY)],
  (set, items) => items.filter((item) => set.add(item)).length > 0,
);
sets.method(['remove', 'removeElement'], [ANY], (set, item) => set.delete(item));
sets.action('clear', [], (set) => set.clear());
