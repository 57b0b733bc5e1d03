import type { CalculatedList } from '../../client/index.ts';

/** Whether each word is in the list's name or description. */
export function isFoundBy(search: string | undefined, list: CalculatedList): boolean {
  const text = `${list.label} ${list.description ?? ''}`.toLowerCase();
  return (search ?? '')
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}
