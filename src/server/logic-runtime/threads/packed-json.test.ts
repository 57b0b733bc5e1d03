import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Decimal } from '../../../protocol/decimal.ts';
import { packJson, unpackJson } from './packed-json.ts';

const decimal = fc
  .tuple(fc.oneof(fc.bigInt(), fc.bigInt(-999n, 999n)), fc.integer({ min: -20, max: 20 }))
  .map(([unscaled, scale]) => new Decimal(unscaled, scale));

const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, true, false),
    fc.maxSafeInteger(),
    fc.string(),
    decimal,
    fc.array(tie('json'), { maxLength: 4 }),
    fc.dictionary(fc.string(), tie('json'), { maxKeys: 4, noNullPrototype: true }),
  ),
}));

it('carries any value across a thread boundary unchanged', () => {
  const property = fc.property(json, (value) => {
    expect(unpackJson(structuredClone(packJson(value)))).toStrictEqual(value);
  });
  fc.assert(property, { seed: 2031, numRuns: 300 });
});

it('keeps the key __proto__ as data', () => {
  const text = '{"__proto__":{"polluted":true},"after":1}';
  expect(JSON.stringify(unpackJson(packJson(JSON.parse(text))))).toBe(text);
});
