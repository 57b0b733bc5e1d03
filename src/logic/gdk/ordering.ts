/** Sorting and comparing by a closure, which gives a key with one parameter and an order with two. */
import { illegalArgument } from '../errors.ts';
import { compare, looseKey } from '../operations/comparison.ts';
import { IDENTITY, type Closure } from '../values/closure.ts';
import { isNumber, toInteger } from '../values/numbers.ts';
import { typeNameOf, type Value } from '../values/value.ts';

export function comparatorOf(closure: Closure): (left: Value, right: Value) => number {
  if (closure.parameterCount !== 2) {
    return (left, right) => compare(closure.call([left]), closure.call([right]));
  }
  return (left, right) => {
    const order = closure.call([left, right]);
    if (isNumber(order)) return toInteger(order);
    throw illegalArgument(
      `A comparison must give a number, as <=> does, not ${typeNameOf(order)}.`,
    );
  };
}

/** A stable sort into a new list. */
export function sorted<Item extends Value>(items: Item[], order: Closure = IDENTITY): Item[] {
  if (order.parameterCount === 2) return items.toSorted(comparatorOf(order));
  return items
    .map((item) => ({ item, key: order.call([item]) }))
    .sort((left, right) => compare(left.key, right.key))
    .map(({ item }) => item);
}

/** The first of the least items for the direction -1, or of the greatest for 1. */
export function extreme(items: Iterable<Value>, direction: 1 | -1, order?: Closure): Value {
  const comparator = order ? comparatorOf(order) : compare;
  let best: Value | undefined;
  for (const item of items) {
    if (item === null && !order) continue;
    if (best === undefined || comparator(item, best) * direction > 0) best = item;
  }
  return best ?? null;
}

/** Keeps the first of the items that are alike. */
export function distinct(items: Value[], likeness: Closure = IDENTITY): Value[] {
  if (likeness.parameterCount === 2) {
    const comparator = comparatorOf(likeness);
    const kept: Value[] = [];
    for (const item of items) {
      if (kept.every((earlier) => comparator(item, earlier) !== 0)) kept.push(item);
    }
    return kept;
  }
  const seen = new Set<string>();
  return items.filter((item) => {
    const key = looseKey(likeness.call([item]));
    const isNew = !seen.has(key);
    seen.add(key);
    return isNew;
  });
}
