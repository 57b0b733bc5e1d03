import { describe, expect, it } from 'vitest';
import { Decimal } from '../../../protocol/decimal.ts';
import { testEngine, valuesOf } from '../testing/test-engine.ts';

const { run, valueOf, failureOf } = testEngine();

const FORMULA = {
  COGS: ['ADD', 'Product("Cost")'],
  Margin: ['ADD', 'Context("COGS") * 2'],
  Margin2: ['ADD', 'COGS * 2'],
  ListPrice: ['RESULT', null],
  CustomerDiscount: [
    'SUBTRACT',
    'Context("ListPrice") * VLookup("CustomerDiscount",Customer("Customer Type"))',
  ],
  GeographyDiscount: ['SUBTRACT', 'Context("ListPrice") * VLookup("Geography")'],
  RegionalPrice: ['RESULT', null],
};
const inputs = { Customer: 'Cust-1', Geography: '111.LTV' };

describe('the formula of section 3.3.13 of the manual', () => {
  it('gives ListPrice 1.5 and RegionalPrice 0.825', async () => {
    expect(valuesOf(await run(FORMULA, { inputs }))).toEqual({
      COGS: '0.3',
      Margin: '0.6',
      Margin2: '0.6',
      ListPrice: '1.5',
      CustomerDiscount: '0.225',
      GeographyDiscount: '0.45',
      RegionalPrice: '0.825',
    });
  });

  it('records what each element read, but only when traced', async () => {
    const traced = await run(FORMULA, { inputs, trace: true });
    expect(
      traced.elements.map(({ reads }) => reads.map(({ call, value }) => `${call} = ${value}`)),
    ).toEqual([
      ['Product(Cost) = 0.3'],
      ['Context(COGS) = 0.3'],
      [],
      [],
      [
        'Context(ListPrice) = 1.5',
        'Customer(Customer Type) = B',
        'VLookup(CustomerDiscount, B) = 0.15',
      ],
      ['Context(ListPrice) = 1.5', 'VLookup(Geography, South) = 0.3'],
      [],
    ]);
    expect((await run(FORMULA, { inputs })).elements.flatMap(({ reads }) => reads)).toEqual([]);
  });

  it('declares a customer and a lookup input, even without a product', async () => {
    const outcome = await run(FORMULA, { mode: 'inputs', items: [{}] });
    expect(outcome.failure).toBeNull();
    expect(outcome.inputs).toMatchObject([
      { name: 'Customer', type: 'CUSTOMER', url: '/fetch/C/' },
      {
        name: 'Geography',
        type: 'LOOKUP',
        url: '/lookuptablemanager.fetch/17',
        label: 'Geography Discount',
      },
    ]);
  });

  it('carries an overridden result into the running total', async () => {
    const items = [{ sku: 'SKU-1', overrides: { ListPrice: Decimal.from('2.0') } }];
    expect(valuesOf(await run(FORMULA, { inputs, items })).RegionalPrice).toBe('1.100');
  });
});

it('takes the key of a lookup input by name too', async () => {
  expect(await valueOf('VLookup("Geography")', { inputs: { Geography: 'North' } })).toBe('0.1');
});

it('warns when there is nothing to add to the total', async () => {
  const outcome = await run(
    { Cost: ['ADD', 'Product("Cost")'], Fee: ['ADD', '2'], Price: ['RESULT', null] },
    { items: [{ sku: 'SKU-4' }] },
  );
  expect(outcome.elements[0].warnings).toEqual([
    'There is no value, so the total stays as it was.',
  ]);
  expect(valuesOf(outcome).Price).toBe('2');
});

it('refuses to add text to the total', async () => {
  const { failure } = await run({ Name: ['ADD', 'Product("label")'] });
  expect(failure.message).toBe('Element "Name": ADD needs a number, not String.');
});

it('names an element that Context cannot find', async () => {
  expect(await failureOf('Context("Later")')).toContain('no earlier element named "Later"');
});
