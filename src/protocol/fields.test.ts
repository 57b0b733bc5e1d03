import { expect, test } from 'vitest';
import { Decimal } from './decimal.ts';
import { convertValue } from './fields.ts';
import { parseJson, stringifyJson } from './json.ts';
import { decimals, fc, instants, scalars } from './testing/arbitraries.ts';

const types = fc.constantFrom(
  'text',
  'decimal',
  'integer',
  'boolean',
  'date',
  'dateTime',
  'untyped',
);
const inputs = fc.oneof(
  scalars,
  decimals.map(String),
  instants.map((date) => date.toISOString()),
);

test.each([
  [' 2.50 ', 'decimal', Decimal.from('2.50')],
  ['12.00', 'integer', 12],
  ['00731', 'text', '00731'],
  ['12E4', 'untyped', '12E4'],
  ['Yes', 'boolean', true],
  [0, 'boolean', false],
  [Date.UTC(2031, 6, 1), 'date', '2031-07-01'],
  ['', 'decimal', null],
])('%o as %s is %o', (input, type, value) => {
  expect(convertValue(input, type)).toEqual({ value });
});

test.each([
  ['4,25', 'decimal', '"4,25" is not a number'],
  ['1e41', 'decimal', 'has more than 40 digits'],
  ['1.5', 'integer', 'is not a whole number'],
  ['9007199254740993', 'integer', 'is too large'],
  ['maybe', 'boolean', 'is neither true nor false'],
  ['2031-02-30', 'date', 'is not a date like 2031-07-01'],
  [['a'], 'text', 'a list or an object'],
])('%o as %s is refused: %s', (input, type, problem) => {
  expect(convertValue(input, type).problem).toContain(problem);
});

test('overlong text is refused with a short message', () => {
  const { problem } = convertValue('x'.repeat(4001), 'text');
  expect(problem).toBe(`"${'x'.repeat(40)}…" is longer than 4000 characters`);
});

test('a converted value is stored the same when it comes back over the wire', () => {
  fc.assert(
    fc.property(inputs, types, (input, type) => {
      const { value, problem } = convertValue(input, type);
      fc.pre(problem === undefined);
      const sent = stringifyJson(value);
      expect(stringifyJson(convertValue(parseJson(sent), type).value)).toBe(sent);
    }),
  );
});

test('numeric text keeps every digit', () => {
  fc.assert(
    fc.property(decimals, (decimal) => {
      expect(String(convertValue(String(decimal), 'decimal').value)).toBe(String(decimal));
    }),
  );
});
