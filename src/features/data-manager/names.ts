import { nameFromLabel } from '../../protocol/analytics/collections.ts';

/** Leaves room for a prefix, and for a suffix such as Quarter. */
const STEM_LENGTH = 36;

/** The first of the labels that gives a free name, or else the last one with a number. */
export function freeName(labels: readonly string[], isTaken: (name: string) => boolean): string {
  const names = labels.map((label) => nameFromLabel(label).slice(0, STEM_LENGTH));
  let name = names.find((each) => !isTaken(each));
  for (let number = 2; name === undefined || isTaken(name); number += 1) {
    name = `${names.at(-1)}${number}`;
  }
  return name;
}

/** Names that differ only in case count as one. */
export function amongNames(names: readonly string[]): (name: string) => boolean {
  const known = new Set(names.map((name) => name.toLowerCase()));
  return (name) => known.has(name.toLowerCase());
}
