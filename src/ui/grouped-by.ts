/** Items under their headings, in the order in which each heading first occurs. */
export function groupedBy<Item>(
  items: readonly Item[],
  headingOf: (item: Item) => string | null,
): [heading: string, items: Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const heading = headingOf(item) ?? '';
    const group = groups.get(heading) ?? [];
    group.push(item);
    groups.set(heading, group);
  }
  return [...groups];
}
