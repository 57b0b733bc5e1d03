import fc from 'fast-check';
import { Decimal } from '../decimal.ts';

// A fixed seed makes every run check the same cases.
fc.configureGlobal({ seed: 20_310_701, numRuns: 200 });

export { fc };

export const decimals = fc
  .tuple(fc.bigInt(-(10n ** 24n), 10n ** 24n), fc.integer({ min: -4, max: 18 }))
  .map(([unscaled, scale]) => new Decimal(unscaled, scale));

/** Numbers as `parseJson` gives them: a decimal has a fraction. */
export const scalars = fc.oneof(
  fc.constantFrom(null, true, false),
  fc.integer(),
  fc.string({ unit: 'binary' }),
  decimals.filter((decimal) => decimal.scale > 0),
);

export const instants = fc.date({
  min: new Date('1000-01-02T00:00:00Z'),
  max: new Date('9999-12-30T00:00:00Z'),
  noInvalidDate: true,
});
