/** The value of a tiers input: from each threshold on, one number applies. */
import {
  GroovyMap,
  illegalArgument,
  instanceOf,
  INT,
  iterables,
  JsonConvertible,
  Members,
  NUMBER,
  toBigDecimal,
  toJson,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import type { Decimal } from '../../../../protocol/decimal.ts';
import { toDecimal } from '../../../../protocol/json.ts';
import { mapOf } from '../settings.ts';

interface Tier {
  target: Decimal;
  value: Decimal;
}

class TieredValue extends JsonConvertible {
  readonly typeName = 'TieredValue';
  /** By rising threshold. */
  readonly tiers: readonly Tier[];

  constructor(tiers: readonly Tier[]) {
    super();
    this.tiers = tiers.toSorted((left, right) => left.target.compare(right.target));
  }

  override get members(): MemberTable {
    return members;
  }

  override items(): GroovyMap[] {
    return this.tiers.map((tier) => mapOf({ ...tier }));
  }

  override isTruthy(): boolean {
    return this.tiers.length > 0;
  }

  scaled(part: keyof Tier, factor: Decimal): TieredValue {
    return new TieredValue(
      this.tiers.map((tier) => ({ ...tier, [part]: tier[part].times(factor) })),
    );
  }

  content(): GroovyMap {
    return GroovyMap.from(this.tiers.map(({ target, value }) => [target, value]));
  }

  override toString(): string {
    return this.content().toString();
  }
}

export const members: Members<TieredValue> = new Members(
  instanceOf('TieredValue', TieredValue),
  iterables,
);

members.method('size', [], ({ tiers }) => tiers.length);
members.method('asMap', [], (tiered) => tiered.content());
members.method(['getTiers', 'getValues'], [], (tiered) => tiered.items());
members.method(['get', 'getAt'], [INT], (tiered, index) => {
  const tier = tiered.items()[index];
  if (!tier) throw illegalArgument(`There are ${tiered.tiers.length} tiers, so none is ${index}.`);
  return tier;
});
members.method('multiplyTargets', [NUMBER], (tiered, factor) =>
  tiered.scaled('target', toBigDecimal(factor)),
);
members.method('multiplyValues', [NUMBER], (tiered, factor) =>
  tiered.scaled('value', toBigDecimal(factor)),
);

export function readTiers(given: Value): Value | undefined {
  if (!(given instanceof GroovyMap)) return undefined;
  const tiers: Tier[] = [];
  for (const [threshold, amount] of given.entries()) {
    const [target, value] = [toDecimal(toJson(threshold)), toDecimal(toJson(amount))];
    if (!target || !value) return undefined;
    tiers.push({ target, value });
  }
  return new TieredValue(tiers);
}
