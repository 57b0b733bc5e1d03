/** Joins a draft with what a colleague saved meanwhile, element by element. */
import { sameValue } from '../../../protocol/json.ts';
import type { WholeElement } from '../../../protocol/shapes/logic.ts';
import { mergedOrder, type Orders, type Side } from '../../../ui/merge-order.ts';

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

export function ordersOf({ base, mine, theirs }: Versions): Orders {
  return { base: namesOf(base), mine: namesOf(mine), theirs: namesOf(theirs) };
}

/** `choices` settles the elements that both sides changed. */
export function merge(versions: Versions, choices: ReadonlyMap<string, Side>): WholeElement[] {
  const changers = new Map(differences(versions).map(({ name, changedBy }) => [name, changedBy]));
  return mergedOrder(ordersOf(versions)).flatMap((name) => {
    const changer = changers.get(name) ?? 'theirs';
    const side = changer === 'both' ? (choices.get(name) ?? 'mine') : changer;
    return named(versions[side], name) ?? [];
  });
}
