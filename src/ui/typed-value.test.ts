import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Decimal } from '../protocol/decimal.ts';
import { sameValue, toText } from '../protocol/json.ts';
import { conventionsOf, fromEditText, toEditText } from './typed-value.ts';

it.each([
  ['2.480,07', 'de-DE', 'decimal', '2480.07'],
  ['2,480.07', 'en-US', 'decimal', '2480.07'],
  ['€ 1 234,50', 'fr-FR', 'decimal', '1234.50'],
  ['4,25', 'en-US', 'decimal', '"4,25" is not a number like 1,234.5'],
  ['4.25', 'de-DE', 'decimal', '"4.25" is not a number like 1.234,5'],
  ['1.5', 'en-US', 'integer', '"1.5" is not a whole number'],
  ['03/04/2031', 'en-US', 'date', '2031-03-04'],
  ['03/04/2031', 'en-GB', 'date', '2031-04-03'],
  ['yes', 'en-US', 'boolean', 'true'],
] as const)('reads %s under %s as a %s: %s', (text, locale, type, expected) => {
  const { value, problem } = fromEditText(text, { type }, conventionsOf(locale));
  expect(problem ?? toText(value)).toBe(expected);
});

it('leaves a code in an untyped field as text', () => {
  const read = (text: string) =>
    fromEditText(text, { type: 'untyped' }, conventionsOf('en-US')).value;
  expect(['00731', '12E4', '1,200', '12.5'].map(read)).toEqual([
    '00731',
    '12E4',
    '1,200',
    Decimal.from('12.5'),
  ]);
});

it('reads back the text that an editor starts with', () => {
  const numbers = fc
    .tuple(fc.bigInt(-(10n ** 20n), 10n ** 20n), fc.nat(8))
    .map(([digits, scale]) => new Decimal(digits, scale));
  const locales = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH');
  const survives = fc.property(
    numbers,
    locales,
    fc.constantFrom('PERCENT', 'MONEY', null),
    (number, locale, formatType) => {
      const field = { type: 'decimal', formatType } as const;
      const local = conventionsOf(locale);
      return sameValue(fromEditText(toEditText(number, field, local), field, local).value, number);
    },
  );
  fc.assert(survives, { seed: 1 });

  const moment = { type: 'dateTime' } as const;
  expect(fromEditText(toEditText('2031-07-01T23:30:00', moment), moment).value).toBe(
    '2031-07-01T23:30:00',
  );
});
