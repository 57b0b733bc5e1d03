import { describe, expect, it } from 'vitest';
import { MemoryData } from '../testing/memory-data.ts';
import { SAMPLE_COMPANY } from '../testing/sample-company.ts';
import { testEngine, valuesOf } from '../testing/test-engine.ts';

const { runAll, run, valueOf, failureOf } = testEngine();

describe('libs', () => {
  it('calls a method that uses another element, and runs no statements', async () => {
    expect(await valueOf('libs.Money.Rounding.round(8.075)')).toBe('8.08');
  });

  it('loads a library once a run, and gives each item fields of its own', async () => {
    const data = new MemoryData(SAMPLE_COMPANY);
    const items = [{ sku: 'SKU-1' }, { sku: 'SKU-2' }];
    const outcomes = await runAll({ Cost: 'libs.Money.Costs.cost' }, { items }, data);
    expect(outcomes.map(valuesOf)).toEqual([{ Cost: '0.3' }, { Cost: '9.50' }]);
    expect(data.served).toEqual([
      { name: 'logic', request: { uniqueName: 'Money', date: '2031-03-31' } },
    ]);
  });

  it.each([
    ['libs.Money.Costs.share(0)', 'Element "Value", in libs.Money.Costs, line 3, column'],
    ['libs.Money.Broken.half(1)', 'Element "Value", in libs.Money.Broken, line 1, column'],
    ['libs.Money.Taxes', 'The library Money has no element "Taxes".'],
    ['libs.Taxes', 'There is no active library "Taxes" that is valid on 2031-03-31.'],
    ['libs.ByGroup', 'The logic "ByGroup" is not a library.'],
  ])('explains %s', async (code, explanation) => {
    expect(await failureOf(code)).toContain(explanation);
  });
});

describe('elements as objects', () => {
  it('share their fields, and can be used before their turn', async () => {
    const outcome = await run({
      Early: 'Tools.twice(Tools.base)',
      Tools: '@Field base = 2\ndef twice(x) { x * 2 }\nbase += 1\n"ran"',
      Late: '[Tools.twice(Tools.base), out.Tools, Early, early]',
    });
    expect(valuesOf(outcome)).toMatchObject({ Early: '4', Late: '[6,"ran",4,4]' });
  });

  it('are named in an error that arises in them', async () => {
    const { failure } = await run({ Tools: 'def invert(x) { 1 / x }', Use: 'Tools.invert(0)' });
    expect(failure?.message).toContain('Element "Use", in Tools, line 1');
  });
});

describe('a filter logic', () => {
  it('gives its filters', async () => {
    const code = 'api.find("P", *api.evalProductFilterLogic("ByGroup", "Fittings"))*.sku';
    expect(await valueOf(code)).toBe('["SKU-3","SKU-4"]');
  });

  it.each([
    ['"ByGroup", null', 'The logic ByGroup failed. Element "Group", line 1'],
    ['"Endless", null', 'The logic Endless failed.'],
    ['"None", null', 'There is no active logic "None"'],
  ])('fails for %s', async (args, explanation) => {
    expect(await failureOf(`api.evalProductFilterLogic(${args})`)).toContain(explanation);
  });
});
