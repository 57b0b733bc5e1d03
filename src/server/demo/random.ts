export interface Random {
  /** A whole number, both ends included. */
  between: (low: number, high: number) => number;
  pick: <Items extends readonly [unknown, ...unknown[]]>(items: Items) => Items[number];
  /** True this many times in a hundred. */
  chance: (percent: number) => boolean;
}

/** A Lehmer generator: one seed always gives the same company. */
export function seededRandom(seed: number): Random {
  const modulus = 2 ** 31 - 1;
  let state = seed;

  function between(low: number, high: number): number {
    state = (state * 48_271) % modulus;
    return low + Math.floor((state / modulus) * (high - low + 1));
  }

  return {
    between,
    pick: (items) => items[between(0, items.length - 1)] ?? items[0],
    chance: (percent) => between(1, 100) <= percent,
  };
}
