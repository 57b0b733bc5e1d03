import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Decimal } from '../../protocol/decimal.ts';
import { elementTraceSchema } from '../../protocol/shapes/results.ts';
import { waterfallOf } from './waterfall.ts';

function step(elementName: string, value: string | Decimal, uses: string[] = [], more = {}) {
  const elementResult = Decimal.from(value);
  return elementTraceSchema.parse({
    elementName,
    elementResult,
    uses,
    formatType: 'MONEY',
    ...more,
  });
}

const PERCENT = { formatType: 'PERCENT' };

function barsOf(...args: Parameters<typeof waterfallOf>) {
  return waterfallOf(...args).map(
    ({ label, kind, amount }) => `${label} ${kind === 'total' ? '=' : '+'} ${amount.toString()}`,
  );
}

it('follows what the price used, and leaves out what it did not', () => {
  const trace = [
    step('Cost', '100'),
    step('Competitor', '500'),
    step('Freight', '12'),
    step('Rebate', '2'),
    step('Landed', '110', ['Cost', 'Freight', 'Rebate']),
    step('Markup', '0.4', [], PERCENT),
    step('Price', '154', ['Landed', 'Markup']),
    step('Profit', '44', ['Price', 'Landed']),
  ];
  expect(barsOf(trace, 'Price')).toEqual([
    'Cost = 100',
    'Freight + 12',
    'Rebate + -2',
    'Landed = 110',
    'Markup + 44',
    'Price = 154',
  ]);
});

it('looks through a helper, and shows a manual price apart', () => {
  const manual = { overridden: true, calculatedResult: 14 };
  const trace = [
    step('Cost', '10'),
    step('Markup', '0.4', [], PERCENT),
    step('Raw', '14', ['Cost', 'Markup'], { formatType: null }),
    step('Price', '13', ['Raw'], manual),
  ];
  expect(barsOf(trace)).toEqual(['Cost = 10', 'Markup + 4', 'Manual change + -1', 'Price = 13']);
});

it('takes the steps of the older syntax as they are', () => {
  const trace = [
    step('Cost', '0.3', [], { combinationType: 'ADD' }),
    step('Discount', '0.1', [], { combinationType: 'SUBTRACT' }),
    step('Price', '0.2', [], { combinationType: 'RESULT' }),
  ];
  expect(barsOf(trace)).toEqual(['Cost + 0.3', 'Discount + -0.1', 'Price = 0.2']);
});

it('has no bars for a price that used no other amount', () => {
  expect(barsOf([step('Cost', '10'), step('Price', '12')])).toEqual([]);
});

it('always adds up exactly to each total', () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: -500, max: 500 }), fc.array(fc.nat(7))), {
    maxLength: 8,
  });
  fc.assert(
    fc.property(steps, (drawn) => {
      const trace = drawn.map(([mills, uses], index) =>
        step(
          `E${index}`,
          new Decimal(BigInt(mills), 3),
          uses.map((used) => `E${used}`),
        ),
      );
      const [start, ...bars] = waterfallOf(trace);
      let total = start?.amount;
      const gaps = bars.flatMap(({ kind, amount }) => {
        if (kind === 'total') return amount.compare(total);
        total = total.plus(amount);
        return [];
      });
      expect(gaps.filter(Boolean)).toEqual([]);
    }),
    { seed: 4 },
  );
});
