export interface BatchLimits<Item> {
  count: number;
  bytes: number;
  bytesOf: (item: Item) => number;
}

/** Splits items, in order, into batches that stay within both limits. */
export function* batchesOf<Item>(
  items: Iterable<Item>,
  limits: BatchLimits<Item>,
): Generator<Item[]> {
  let batch: Item[] = [];
  let bytes = 0;
  for (const item of items) {
    const size = limits.bytesOf(item);
    if (batch.length > 0 && (batch.length >= limits.count || bytes + size > limits.bytes)) {
      yield batch;
      batch = [];
      bytes = 0;
    }
    batch.push(item);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}

/** JSON escapes a character in at most six bytes, and a stored number has at most 80 digits. */
export function mostBytesOf(value: unknown): number {
  if (value === null) return 5;
  return typeof value === 'string' ? value.length * 6 + 3 : 83;
}

export function mostBytesOfRow(values: readonly unknown[]): number {
  return values.reduce<number>((sum, value) => sum + mostBytesOf(value), 0);
}
