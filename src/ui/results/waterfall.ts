/** The way from a cost to a price, worked out from which elements used which. */
import { Decimal, type ElementTrace } from '../../client/index.ts';

export interface Bar {
  label: string;
  /** A `total` stands on zero, and a `change` on the total so far. */
  kind: 'total' | 'change';
  amount: Decimal;
}

type Amount = ElementTrace & { amount: Decimal };

/** Every way to add or subtract them is tried. */
const MOST_PARTS = 8;
/** What rounding a price may add or lose. */
const ROUNDING = Decimal.from('0.005');

function labelOf({ elementLabel, elementName }: ElementTrace): string {
  return elementLabel ?? elementName;
}

function numberIn(value: ElementTrace['elementResult']): Decimal | null {
  return typeof value === 'number' || value instanceof Decimal ? Decimal.from(value) : null;
}

function withAmounts(steps: readonly ElementTrace[]): Amount[] {
  return steps.flatMap((step) => {
    const amount = numberIn(step.elementResult);
    return amount ? { ...step, amount } : [];
  });
}

function isMoney({ formatType }: ElementTrace): boolean {
  return formatType?.startsWith('MONEY') === true;
}

function sum(bars: readonly Bar[]): Decimal {
  return bars.reduce((total, { amount }) => total.plus(amount), Decimal.ZERO);
}

/** The numbers that an element used. It looks through helpers that are neither money nor labelled. */
function ingredientsOf(step: ElementTrace, trace: readonly ElementTrace[]): Amount[] {
  const names = new Set(step.uses);
  const isHelper = (each: ElementTrace): boolean => !each.formatType && each.elementLabel === null;
  const earlier = trace.slice(
    0,
    trace.findIndex((each) => each.elementName === step.elementName),
  );
  for (const each of earlier.toReversed()) {
    if (names.has(each.elementName) && isHelper(each)) each.uses.forEach((name) => names.add(name));
  }
  return withAmounts(earlier.filter((each) => names.has(each.elementName) && !isHelper(each)));
}

/** The parts, each with the sign under which they add up to the difference. Null if none does. */
function signedParts(parts: readonly Amount[], difference: Decimal): Bar[] | null {
  if (parts.length === 0 || parts.length > MOST_PARTS) return null;
  for (let signs = 0; signs < 2 ** parts.length; signs += 1) {
    const bars = parts.map((part, index): Bar => {
      const amount = (signs >> index) % 2 === 1 ? part.amount.negated() : part.amount;
      return { label: labelOf(part), kind: 'change', amount };
    });
    const rest = difference.minus(sum(bars));
    if (rest.sign === 0) return bars;
    if (rest.abs().compare(ROUNDING) <= 0) {
      return [...bars, { label: 'Rounding', kind: 'change', amount: rest }];
    }
  }
  return null;
}

function changesBetween(others: readonly Amount[], difference: Decimal): Bar[] {
  if (difference.sign === 0) return [];
  const causes = others.filter(({ amount }) => amount.sign !== 0);
  const label = causes.map(labelOf).join(', ') || 'Calculation';
  const whole: Bar = { label, kind: 'change', amount: difference };
  return signedParts(causes.filter(isMoney), difference) ?? [whole];
}

/** An amount is built on the largest amount of money that it used. */
function barsUpTo(step: Amount, trace: readonly ElementTrace[]): Bar[] {
  const total: Bar = { label: labelOf(step), kind: 'total', amount: step.amount };
  const ingredients = ingredientsOf(step, trace);
  const [base] = ingredients.filter(isMoney).sort((a, b) => b.amount.compare(a.amount));
  if (!base) return [total];

  const calculated = (step.overridden && numberIn(step.calculatedResult)) || step.amount;
  const others = ingredients.filter((each) => each !== base);
  const manual = step.amount.minus(calculated);
  return [
    ...barsUpTo(base, trace),
    ...changesBetween(others, calculated.minus(base.amount)),
    ...(manual.sign === 0
      ? []
      : [{ label: 'Manual change', kind: 'change', amount: manual } as const]),
    total,
  ];
}

/** In the older syntax each element says what it does to the total. */
function barsOfRunningTotal(steps: readonly Amount[]): Bar[] {
  let total = Decimal.ZERO;
  return steps.flatMap((step): Bar[] => {
    const { combinationType, amount } = step;
    const before = total;
    if (combinationType !== 'RESULT') {
      const change = combinationType === 'ADD' ? amount : amount.negated();
      total = total.plus(change);
      return [{ label: labelOf(step), kind: 'change', amount: change }];
    }
    total = amount;
    const manual: Bar = { label: 'Manual change', kind: 'change', amount: amount.minus(before) };
    return [
      ...(manual.amount.sign === 0 ? [] : [manual]),
      { label: labelOf(step), kind: 'total', amount },
    ];
  });
}

/** Empty where the trace shows no way to the price. With no `priceElement`, the last money is it. */
export function waterfallOf(trace: readonly ElementTrace[], priceElement?: string | null): Bar[] {
  const amounts = withAmounts(trace);
  const combined = amounts.filter(
    ({ combinationType }) => (combinationType ?? 'FUNCTION') !== 'FUNCTION',
  );
  if (combined.length > 0) return barsOfRunningTotal(combined);
  const price = amounts.findLast((step) =>
    priceElement ? step.elementName === priceElement : isMoney(step),
  );
  const bars = price ? barsUpTo(price, trace) : [];
  return bars.length > 1 ? bars : [];
}
