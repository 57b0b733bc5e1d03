import { describe, expect, it } from 'vitest';
import { MemoryData } from '../testing/memory-data.ts';
import { testEngine, valuesOf } from '../testing/test-engine.ts';

const { run, runAll, valueOf, failureOf } = testEngine();

const VALID_COST = `
  def day = api.targetDate()
  def stillValid = Filter.or(Filter.isNull("Valid To"), Filter.greaterOrEqual("Valid To", day))
  api.productExtension("Costs", *[Filter.lessOrEqual("Valid From", day), null, stillValid])*.attribute1`;

it.each([
  ['[api.product("Cost"), api.product("attribute2"), api.product().attribute2]', '[0.3,0.3,0.3]'],
  [
    '[api.product("label", "SKU-3"), api.product("label", "none"), api.product("label", null)]',
    '["Valve",null,null]',
  ],
  [
    '[api.customer("name"), api.customer().attribute1, api.customer("Customer Type", "Cust-2")]',
    '["Harbour Works","B","Z"]',
  ],
  ['api.product().label = "changed"; api.product("label")', '"Washer"'],
])('reads %s', async (code, json) => {
  expect(await valueOf(code, { inputs: { Customer: 'Cust-1' } })).toBe(json);
});

it('finds nothing for an item without a product or a customer', async () => {
  const code = '[api.product(), api.customer("name"), api.productExtension("Costs")]';
  expect(await valueOf(code, { items: [{}] })).toBe('[null,null,[]]');
});

it('filters an extension by the target date', async () => {
  expect(await valueOf(VALID_COST, { targetDate: '2031-03-31' })).toBe('[12.00]');
  expect(await valueOf(VALID_COST, { targetDate: '2031-04-01' })).toBe('[13.00]');
});

it('traces the rows of an extension by their labels', async () => {
  const { elements } = await run({ Cost: VALID_COST }, { trace: true, targetDate: '2031-04-01' });
  expect(elements[0].reads).toEqual([
    {
      call: 'ProductExtension(Costs)',
      title: 'Costs',
      value: '1 row',
      rows: [{ Amount: '13.00', 'Valid From': '2031-04-01' }],
    },
  ]);
});

it('fails the element that names an unknown field or table', async () => {
  expect(await failureOf('api.product("Price")')).toContain('no field or label "Price"');
  expect(await failureOf('\napi.productExtension("Nope")')).toBe(
    'Element "Value", line 2, column 5: There is no table PX Nope.',
  );
});

describe('prefetching', () => {
  const items = Array.from({ length: 200 }, (_, index) => ({ sku: `P-${index}` }));
  const rows = items.map(({ sku }, index) => ({ sku, attribute1: index }));
  const newData = () => new MemoryData({ tables: { P: { rows }, 'PX Stock': { rows } } });

  it('reads each table once for the whole batch', async () => {
    const data = newData();
    const outcomes = await runAll(
      {
        Own: 'api.product("attribute1")',
        Stock: 'api.productExtension("Stock", Filter.greaterThan("attribute1", 100))*.attribute1',
      },
      { items },
      data,
    );
    expect(data.finds.map(({ typeCode }) => typeCode)).toEqual(['P', 'PX']);
    expect([outcomes[7], outcomes[150]].map(valuesOf)).toEqual([
      { Own: '7', Stock: '[]' },
      { Own: '150', Stock: '[150]' },
    ]);
  });

  it('stops reading ahead when the filter differs from item to item', async () => {
    const data = newData();
    const code =
      'api.productExtension("Stock", Filter.equal("attribute1", api.product("attribute1")))';
    const outcomes = await runAll({ Stock: `${code}.size()` }, { items }, data);

    const skusAskedFor = JSON.stringify(data.finds).match(/P-\d+/g).length;
    expect(skusAskedFor).toBeLessThan(items.length * 11);
    expect(new Set(outcomes.map((outcome) => valuesOf(outcome).Stock))).toEqual(new Set(['1']));
  });
});
