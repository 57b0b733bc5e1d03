import { expect, it } from 'vitest';
import { MemoryData } from '../testing/memory-data.ts';
import { SAMPLE_COMPANY } from '../testing/sample-company.ts';
import { testEngine } from '../testing/test-engine.ts';

const { run, runAll, valueOf, failureOf } = testEngine();

it('uses the version of the table that is valid on the target date', async () => {
  const code = 'api.vLookup("CustomerDiscount", "B")';
  expect(await valueOf(code, { targetDate: '2031-12-31' })).toBe('0.15');
  expect(await valueOf(code, { targetDate: '2032-01-01' })).toBe('0.2');
});

it('warns of a missing key unless the table hides warnings', async () => {
  const { elements } = await run({
    Loud: 'api.vLookup("CustomerDiscount", "Z")',
    Quiet: 'api.vLookup("Geography", "West")',
  });
  expect(elements).toMatchObject([
    { value: null, warnings: ['The lookup table CustomerDiscount has no value for "Z".'] },
    { value: null, warnings: [] },
  ]);
});

it('fails on a missing table', async () => {
  expect(await failureOf('api.vLookup("Nope", "B")')).toContain(
    'no lookup table "Nope" that is valid on 2031-03-31',
  );
});

it('reads a table once for all keys and items', async () => {
  const data = new MemoryData(SAMPLE_COMPANY);
  const code = '["A", "B"].sum { api.vLookup("CustomerDiscount", it) }';
  await runAll({ Sum: code }, { items: [{}, {}] }, data);
  expect(data.finds).toHaveLength(1);
});

it.each([
  ['api.findLookupTable("Geography").label', '"Geography Discount"'],
  ['api.findLookupTableValues("Geography")*.name', '["North","South"]'],
  [
    'api.findLookupTableValues("Geography", Filter.greaterThan("value", 0.2))*.typedId',
    '["111.LTV"]',
  ],
  ['[api.findLookupTable("Nope"), api.findLookupTableValues("Nope")]', '[null,null]'],
])('%s', async (code, json) => {
  expect(await valueOf(code)).toBe(json);
});
