import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseNumber } from './numbers.ts';

it.each([
  ['2.480,07', ',', '2480.07'],
  ['2,480.07', '.', '2480.07'],
  ['1\u00a0234\u202f567,5', ',', '1234567.5'],
  ['1’234.50', '.', '1234.50'],
  ['12,34,567.8', '.', '1234567.8'],
  ['-$1,200', '.', '-1200'],
  ['US$ -.5', '.', '-0.5'],
  ['12,50 €', ',', '12.50'],
  ['Fr. 12.–', '.', '12'],
  ['EUR 12,-', ',', '12'],
  ['7 CHF', '.', '7'],
  ['−3', '.', '-3'],
  ['3,10-', ',', '-3.10'],
  ['($4.20)', '.', '-4.20'],
  ['1.5E-4', '.', '0.00015'],
  ['12345678901234567890.123', '.', '12345678901234567890.123'],
] as const)('reads %s with "%s" as %s', (text, mark, expected) => {
  expect(parseNumber(text, mark)?.number.toString()).toBe(expected);
});

it.each(['4,25', '0,125', '1,2345', '1,234 567', '1.2.3', '--1', '(1', '5 PCS', '$5%', '.', ''])(
  'refuses "%s" with a decimal point',
  (text) => expect(parseNumber(text, '.')).toBeNull(),
);

it('tells of a percent sign and does not divide', () => {
  const percent = parseNumber('12,5 %', ',');
  expect([percent?.number.toString(), percent?.isPercent]).toEqual(['12.5', true]);
});

it('reads what any of several locales writes', () => {
  const locales = fc.constantFrom(
    ...([
      ['en-US', '.'],
      ['en-IN', '.'],
      ['de-CH', '.'],
      ['de-DE', ','],
      ['fr-FR', ','],
      ['sv-SE', ','],
    ] as const),
  );
  const amounts = fc.integer().map((cents) => (cents / 100).toFixed(2));
  fc.assert(
    fc.property(locales, amounts, ([locale, mark], amount) => {
      const text = Number(amount).toLocaleString(locale, { style: 'currency', currency: 'EUR' });
      expect(parseNumber(text, mark)?.number.toString(), text).toBe(amount);
    }),
    { seed: 1, numRuns: 300 },
  );
});
