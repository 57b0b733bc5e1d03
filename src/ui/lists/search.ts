import type { CalculatedList } from '../../client/index.ts';

export function holdsWords(text: string, search = ''): boolean {
  const words = search.toLowerCase().split(/\s+/);
  return words.every((word) => text.toLowerCase().includes(word));
}

/** Whether each word is in the list's name or description. */
export function isFoundBy(search: string | undefined, list: CalculatedList): boolean {
  return holdsWords(`${list.label} ${list.description ?? ''}`, search);
}
