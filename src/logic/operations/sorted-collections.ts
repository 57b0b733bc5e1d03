/** TreeMap and TreeSet. */
import { GroovyMap, GroovySet } from '../values/collections.ts';
import type { Value } from '../values/value.ts';
import { compare } from './comparison.ts';

export type Comparator = (left: Value, right: Value) => number;

/** Keys that the comparator finds alike are one key. */
export class SortedMap extends GroovyMap {
  override readonly typeName = 'TreeMap';
  readonly comparator: Comparator;
  private sortedKeys: Value[] = [];

  constructor(comparator: Comparator = compare) {
    super();
    this.comparator = comparator;
  }

  override similar(): SortedMap {
    return new SortedMap(this.comparator);
  }

  /** How many keys come before `key`. With `countsEqual`, the key itself is one of them. */
  rank(key: Value, countsEqual: boolean): number {
    let [low, high] = [0, this.sortedKeys.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const order = this.comparator(this.sortedKeys[middle] ?? null, key);
      if (order < 0 || (order === 0 && countsEqual)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Undefined outside the map. */
  keyAt(rank: number): Value | undefined {
    return this.sortedKeys[rank];
  }

  override set(key: Value, value: Value): void {
    const isNew = !this.has(key);
    super.set(key, value);
    if (isNew) this.sortedKeys.splice(this.rank(key, false), 0, key);
  }

  override delete(key: Value): boolean {
    const wasThere = super.delete(key);
    if (wasThere) this.sortedKeys.splice(this.rank(key, false), 1);
    return wasThere;
  }

  override clear(): void {
    super.clear();
    this.sortedKeys = [];
  }

  override keys(): Value[] {
    return [...this.sortedKeys];
  }

  override values(): Value[] {
    return this.sortedKeys.map((key) => this.get(key));
  }

  override entries(): [Value, Value][] {
    return this.sortedKeys.map((key) => [key, this.get(key)]);
  }

  protected override storedKey(key: Value): Value {
    const candidate = this.keyAt(this.rank(key, false));
    return candidate !== undefined && this.comparator(candidate, key) === 0 ? candidate : key;
  }
}

export class SortedSet extends GroovySet {
  override readonly typeName = 'TreeSet';
  readonly order: SortedMap;

  constructor(items: Iterable<Value> = [], order = new SortedMap()) {
    super(items, order);
    this.order = order;
  }

  override similar(items: Iterable<Value>): SortedSet {
    return new SortedSet(items, this.order.similar());
  }
}
