import { describe, expect, it } from 'vitest';
import { Decimal } from '../../../protocol/decimal.ts';
import { testEngine, valuesOf } from '../testing/test-engine.ts';

const { run, runAll, valueOf, failureOf } = testEngine();
const TWO_ITEMS = [{ sku: 'SKU-1' }, { sku: 'SKU-2' }];

it('takes 15% off 9.50 exactly, and rounds 8.075 to 8.08', async () => {
  const outcome = await run(
    {
      Net: 'api.product("Cost") * (1 - input.Discount)',
      Rounded: 'out.Net.setScale(2, RoundingMode.HALF_UP)',
    },
    { items: [{ sku: 'SKU-2' }], inputs: { Discount: Decimal.from('0.15') } },
  );
  expect(valuesOf(outcome)).toEqual({ Net: '8.0750', Rounded: '8.08' });
});

it('gives each element the earlier ones, and null for an empty or a later one', async () => {
  const outcome = await run({
    First: '2',
    Empty: '',
    All: '[out.First, First, out["First"], api.getElement("First"), out.Empty, out.Last]',
    Last: '3',
  });
  expect(valuesOf(outcome).All).toBe('[2,2,2,2,null,null]');
});

it('keeps the type and every digit of a number, in both directions', async () => {
  const long = Decimal.from('12345678901234567890.123456789012345678900');
  const inputs = { Long: long, Whole: Decimal.from('5'), Count: 5, Large: 5_000_000_000 };
  const { elements } = await run(
    { Values: 'input', Types: 'input.values().collect { it.getClass().simpleName }' },
    { inputs },
  );
  expect(elements[0].value).toStrictEqual(inputs);
  expect(elements[1].value).toEqual(['BigDecimal', 'BigDecimal', 'Integer', 'Long']);
});

it('offers the current item, the bindings and the target date', async () => {
  const items = [{ currentItem: { price: 4 }, bindings: { pricegriditem: { sku: 'A' } } }];
  const code =
    '[api.currentItem().price, api.currentItem("price"), pricegriditem.sku, api.targetDate() + 1]';
  expect(await valueOf(code, { items })).toBe('[4,4,"A","2031-04-01"]');
});

describe('an override', () => {
  const items = [{ overrides: { Price: Decimal.from('46.00') } }];

  it('is what later elements see, beside the calculated value', async () => {
    const outcome = await run({ Price: '50.00', Total: 'out.Price * 2' }, { items });
    expect(outcome.elements).toMatchObject([
      { value: Decimal.from('46.00'), calculatedValue: Decimal.from('50.00'), overridden: true },
      { value: Decimal.from('92.00'), overridden: false },
    ]);
  });

  it('does not save an element that throws', async () => {
    expect((await run({ Price: '1 / 0' }, { items })).failure.elementName).toBe('Price');
  });
});

describe('a failure', () => {
  it('names the element, line and column, and spares the other items', async () => {
    const [failed, priced] = await runAll(
      { Cost: 'api.product("Cost")', Price: '// doubled\nout.Cost * 2', After: '1' },
      { items: [{ sku: 'SKU-4' }, { sku: 'SKU-3' }] },
    );
    expect(failed.failure).toMatchObject({
      elementName: 'Price',
      message:
        'Element "Price", line 2, column 10: Cannot calculate null * Integer: the left side has no value.',
    });
    expect(valuesOf(failed)).toEqual({ Cost: 'null' });
    expect(valuesOf(priced)).toEqual({ Cost: '40', Price: '80', After: '1' });
  });

  it('is what a syntax error and api.throwException give', async () => {
    expect(await failureOf('1 +')).toMatch(/^Element "Value", line 1, column 4: Expected a value/);
    expect(await failureOf('api.throwException("No cost")')).toMatch(/column 5: No cost$/);
  });

  it('names a member of api that is missing', async () => {
    expect(await failureOf('api.httpCall("x")')).toContain('api.httpCall(String) is not supported');
  });
});

it('finishes the element that aborts, and skips the rest', async () => {
  const outcome = await run({ First: 'api.abortCalculation(); 7', Second: '1 / 0' });
  expect([valuesOf(outcome), outcome.failure]).toEqual([{ First: '7' }, null]);
});

it("keeps each element's warnings and its most severe alert", async () => {
  const { elements } = await run({
    Loud: 'api.addWarning("a"); api.addWarning("b ${1}"); api.yellowAlert("y"); api.criticalAlert("c"); api.redAlert("r")',
    Quiet: '1',
  });
  expect(elements).toMatchObject([
    { warnings: ['a', 'b 1'], alert: { type: 'CRITICAL', message: 'c' } },
    { warnings: [], alert: null },
  ]);
});

it('keeps api.local and input for one item, and api.global for one run', async () => {
  const counting = {
    Count: '[api.local, input, api.global].each { it.n = (it.n ?: 0) + 1 }',
    Counts: '[api.local.n, input.n, api.global.n]',
  };
  for (let round = 0; round < 2; round += 1) {
    const outcomes = await runAll(counting, { items: TWO_ITEMS });
    expect(outcomes.map((outcome) => valuesOf(outcome).Counts)).toEqual(['[1,1,1]', '[1,1,2]']);
  }
});

describe('a result', () => {
  it.each([
    ['[1.5d, 2L, 1..2, [3] as Set, RoundingMode.UP, { 1 }]', '[1.5,2,[1,2],[3],"UP",null]'],
    ['Date.parse("yyyy-MM-dd HH:mm", "2031-07-01 09:30")', '"2031-07-01T09:30:00"'],
    ['["a\\u0000": "\\ud800 \\ud83d\\ude00"]', '{"a\uFFFD":"\uFFFD \u{1F600}"}'],
  ])('%s is stored as JSON', async (code, json) => {
    expect(await valueOf(code)).toBe(json);
  });

  it.each([
    ['def m = [:]; m.self = m; m', 'contains itself'],
    ['[[["x" * 1000] * 1000] * 1000]', 'too large'],
    ['1d / 0', 'Infinity is not a decimal number'],
    ['1.1 ** 2000', 'too many digits'],
  ])('%s is refused', async (code, explanation) => {
    expect(await failureOf(code)).toContain(explanation);
  });
});

describe('the host is out of reach', () => {
  it.each([
    'api.state',
    'api.constructor',
    'api.getClass().classLoader',
    'api.newMatrix().rows',
    'api.inputBuilderFactory().createUserEntry("a").declaration',
    'Filter.equal("a", 1).criteria',
    'api.product("constructor")',
    'constructor',
    '__proto__',
  ])('%s fails', async (code) => {
    const items = [{ sku: 'SKU-1', bindings: {} }];
    expect(await failureOf(code, { items })).toMatch(/not supported|no field|not a variable/);
  });

  it('finds nothing under the names that every JavaScript object has', async () => {
    const outcome = await run(
      {
        toString: '1',
        Found:
          '[input.constructor, out.constructor, api.currentItem("constructor"), api.product().__proto__]',
      },
      { items: [{ sku: 'SKU-1', currentItem: {}, overrides: {} }] },
    );
    expect(valuesOf(outcome)).toEqual({ toString: '1', Found: '[null,null,null,null]' });
  });
});
