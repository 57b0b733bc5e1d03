import { expect, it } from 'vitest';
import { offerAt, type Vocabulary } from './completion.ts';

const vocabulary: Vocabulary = {
  members: [
    { owner: 'api', name: 'getLocal', signatures: ['getLocal()'] },
    { owner: 'Filter', name: 'equal', signatures: ['equal(String, Object)'] },
  ],
  libraryMethods: ['libs.Tools.Money.cents', 'libs.Tools.Dates.monday'],
  elements: [{ name: 'Cost' }],
  inputs: [{ name: 'Ship to' }],
  tables: [{ name: 'Markups' }],
  productFields: [{ name: 'Product Group' }],
  productExtensions: [{ name: 'Costs' }],
};

it.each([
  ['1 + api.lo', 2, ['getLocal', 'local']],
  ['api.find("P", Filter.', 0, ['equal']],
  ['out?.C', 1, ['Cost']],
  ['input.', 0, ["'Ship to'"]],
  ['libs.', 0, ['Tools']],
  ['libs.Tools.', 0, ['Money', 'Dates']],
  ['libs.Tools.Money.c', 1, ['cents']],
  ["api.vLookup('Ma", 2, ['Markups']],
  [`api.vLookup('Markups', api.product("Product G`, 9, ['Product Group']],
  ["api.productExtension('", 0, ['Costs']],
  ['row.out.', 0, []],
])('completes %s', (text, typedLength, inserted) => {
  const offer = offerAt(text, vocabulary, false);
  expect(offer?.typedLength).toBe(typedLength);
  expect(offer?.options.map(({ apply, label }) => apply ?? label)).toEqual(inserted);
});

it('offers bare names only when asked', () => {
  expect(offerAt('def a', vocabulary, false)).toBeNull();
  expect(offerAt('a', vocabulary, true)?.options).toContainEqual({ label: 'api' });
});
