/** Joining two orders of the same things, which each go by a key. */
export type Side = 'mine' | 'theirs';

export type Orders = Record<Side | 'base', readonly string[]>;

/** Whether a side has moved any of the things that it shares with the base. */
export function hasReordered(orders: Orders, side: Side): boolean {
  const [before, after] = [new Set(orders.base), new Set(orders[side])];
  const kept = orders[side].filter((key) => before.has(key));
  return orders.base.filter((key) => after.has(key)).some((key, index) => key !== kept[index]);
}

/** The order of the side that changed it. What only the other has follows its neighbour there. */
export function mergedOrder(orders: Orders): string[] {
  const { mine, theirs } = orders;
  const [leading, other] = hasReordered(orders, 'mine') ? [mine, theirs] : [theirs, mine];
  const atStart: string[] = [];
  const followers = new Map<string, string[]>(leading.map((key) => [key, []]));
  let place = atStart;
  for (const key of other) {
    const own = followers.get(key);
    if (own) place = own;
    else place.push(key);
  }
  return [...atStart, ...leading.flatMap((key) => [key, ...(followers.get(key) ?? [])])];
}
