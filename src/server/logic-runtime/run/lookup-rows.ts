import { checkCollectionSize } from '../../../logic/index.ts';
import { Decimal } from '../../../protocol/decimal.ts';
import { convertValue } from '../../../protocol/fields.ts';
import { toDecimal, toText, type Json, type JsonObject } from '../../../protocol/json.ts';
import type { LookupField, LookupTableHeader } from '../contract.ts';

interface Range {
  lower: Decimal;
  upper: Decimal | null;
  row: JsonObject;
}

/** One text for all the ways to write a key: 5 and "5.0" as a number, a date and its midnight. */
function keyText({ type }: LookupField, given: Json | undefined): string {
  const { value } = convertValue(given, type);
  return toText(value instanceof Decimal ? value.withoutTrailingZeros() : value);
}

/** All the rows of one lookup table, by their keys. */
export class LookupRows {
  readonly byTypedId = new Map<string, JsonObject>();
  private readonly table: LookupTableHeader;
  private readonly byKey = new Map<string, JsonObject>();
  /** In ascending order. */
  private readonly ranges: Range[] = [];

  constructor(table: LookupTableHeader, rows: Iterable<JsonObject>) {
    this.table = table;
    for (const row of rows) {
      checkCollectionSize(this.byTypedId.set(toText(row.typedId), row).size);
      const lower = toDecimal(row.lowerBound);
      if (lower) this.ranges.push({ lower, upper: toDecimal(row.upperBound), row });
      else this.byKey.set(this.identityOf(table.keys.map(({ name }) => row[name])), row);
    }
    this.ranges.sort((left, right) => left.lower.compare(right.lower));
  }

  find(keys: readonly Json[]): JsonObject | undefined {
    const [first] = keys;
    // A text that is a key as it stands needs no converting.
    const direct =
      keys.length === 1 && typeof first === 'string' ? this.byKey.get(first) : undefined;
    if (direct) return direct;
    if (this.table.type !== 'RANGE') return this.byKey.get(this.identityOf(keys));
    const number = toDecimal(first);
    const range = number && this.lastRangeFrom(number);
    return range && (!range.upper || number.compare(range.upper) <= 0) ? range.row : undefined;
  }

  private identityOf(keys: readonly (Json | undefined)[]): string {
    return this.table.keys.map((field, index) => keyText(field, keys[index])).join('\0');
  }

  /** The last range that begins at or before `number`. */
  private lastRangeFrom(number: Decimal): Range | undefined {
    let [low, high] = [0, this.ranges.length];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (this.ranges[middle]?.lower.compare(number) === 1) high = middle;
      else low = middle + 1;
    }
    return this.ranges[low - 1];
  }
}
