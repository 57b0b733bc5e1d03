/** The requests of a batch are worked on together, yet each has an outcome of its own. */
import { asRefusal } from './refusal.ts';

export type Outcome<Value> = Value | Error;

/** Answers with one outcome for each item, in their order. */
export type Work<Item, Value> = (items: Item[]) => Promise<Outcome<Value>[]>;

export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

export function attempt<Value>(work: () => Value): Outcome<Value> {
  try {
    return work();
  } catch (error) {
    return toError(error);
  }
}

export function valueOf<Value>(outcome: Outcome<Value> | undefined): Value {
  if (outcome === undefined) throw new Error('A request was given no outcome.');
  if (outcome instanceof Error) throw outcome;
  return outcome;
}

/** Takes each outcome one step further. One that has failed stays as it is. */
export function mapOutcomes<Item, Value>(
  outcomes: readonly Outcome<Item>[],
  step: (item: Item) => Value,
): Outcome<Value>[] {
  return outcomes.map((item) => (item instanceof Error ? item : attempt(() => step(item))));
}

/** Works on one group after the other. An error that `work` throws is the outcome of its group. */
export async function inGroups<Item, Key, Value>(
  outcomes: readonly Outcome<Item>[],
  groupOf: (item: Item) => Key,
  work: (items: Item[], key: Key) => Promise<Outcome<Value>[]>,
): Promise<Outcome<Value>[]> {
  const groups = new Map<Key, Item[]>();
  const keyed = mapOutcomes(outcomes, (item) => {
    const key = groupOf(item);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    return { key, position: group.push(item) - 1 };
  });

  const results = new Map<Key, Outcome<Value>[]>();
  for (const [key, items] of groups) {
    results.set(key, await work(items, key).catch((error) => items.map(() => toError(error))));
  }
  return mapOutcomes(keyed, ({ key, position }) => valueOf(results.get(key)?.[position]));
}

/** Hands those that have not failed to `work`, all at once. */
export function continueWith<Item, Value>(
  outcomes: readonly Outcome<Item>[],
  work: Work<Item, Value>,
): Promise<Outcome<Value>[]> {
  return inGroups(outcomes, () => 'all', work);
}

/**
 * For `work` that stores all or nothing. When it is refused as a whole, each half is tried by
 * itself, until the refusal rests with the requests that cause it.
 */
export async function isolateRefusals<Item, Value>(
  items: Item[],
  work: Work<Item, Value>,
): Promise<Outcome<Value>[]> {
  try {
    return await work(items);
  } catch (error) {
    if (items.length === 1 || !asRefusal(error)) return items.map(() => toError(error));
    const middle = Math.ceil(items.length / 2);
    const firstHalf = await isolateRefusals(items.slice(0, middle), work);
    return [...firstHalf, ...(await isolateRefusals(items.slice(middle), work))];
  }
}
