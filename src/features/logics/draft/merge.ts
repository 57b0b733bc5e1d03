/** Joins a draft with what a colleague saved meanwhile, element by element. */
import { sameValue } from '../../../protocol/json.ts';
import type { WholeElement } from '../../../protocol/shapes/logic.ts';

export type Side = 'mine' | 'theirs';

export type Versions = Record<Side | 'base', readonly WholeElement[]>;

/** An element that a side has deleted, or never had, is undefined there. */
export interface Difference extends Record<Side, WholeElement | undefined> {
  name: string;
  changedBy: Side | 'both';
}

function namesOf(elements: readonly WholeElement[]): string[] {
  return elements.map(({ elementName }) => elementName);
}

function named(elements: readonly WholeElement[], name: string): WholeElement | undefined {
  return elements.find(({ elementName }) => elementName === name);
}

export function differences(versions: Versions): Difference[] {
  const names = new Set(namesOf([...versions.mine, ...versions.theirs]));
  return [...names].flatMap((name): Difference[] => {
    const base = named(versions.base, name);
    const mine = named(versions.mine, name);
    const theirs = named(versions.theirs, name);
    if (sameValue(mine, theirs)) return [];
    if (sameValue(mine, base)) return [{ name, mine, theirs, changedBy: 'theirs' }];
    return [{ name, mine, theirs, changedBy: sameValue(theirs, base) ? 'mine' : 'both' }];
  });
}

/** Whether a side has moved any of the elements that it shares with the base. */
export function hasReordered(versions: Versions, side: Side): boolean {
  const before = namesOf(versions.base);
  const after = namesOf(versions[side]);
  return !sameValue(
    before.filter((name) => after.includes(name)),
    after.filter((name) => before.includes(name)),
  );
}

/** The order of the side that changed it. What only the other has follows its neighbour there. */
function mergedOrder(versions: Versions): string[] {
  const { mine, theirs } = versions;
  const [leading, other] = hasReordered(versions, 'mine') ? [mine, theirs] : [theirs, mine];
  const order = namesOf(leading);
  let position = 0;
  for (const name of namesOf(other)) {
    if (!order.includes(name)) order.splice(position, 0, name);
    position = order.indexOf(name) + 1;
  }
  return order;
}

/** `choices` settles the elements that both sides changed. */
export function merge(versions: Versions, choices: ReadonlyMap<string, Side>): WholeElement[] {
  const changers = new Map(differences(versions).map(({ name, changedBy }) => [name, changedBy]));
  return mergedOrder(versions).flatMap((name) => {
    const changer = changers.get(name) ?? 'theirs';
    const side = changer === 'both' ? (choices.get(name) ?? 'mine') : changer;
    return named(versions[side], name) ?? [];
  });
}
