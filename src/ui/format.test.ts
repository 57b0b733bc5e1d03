import { expect, it } from 'vitest';
import { Decimal } from '../protocol/decimal.ts';
import { formatValue } from './format.ts';

/** The digits and where the fraction starts, whatever the locale of the machine. */
function digitsOf(text: string) {
  const mark = (1.5).toLocaleString().charAt(1);
  return text
    .split(mark)
    .map((part) => part.replace(/\D/g, ''))
    .join('.');
}

it.each([
  ['1130', { formatType: 'MONEY', currency: 'JPY' }, '1130'],
  ['75', { formatType: 'MONEY', currency: 'EUR' }, '75.00'],
  ['0.0375', { formatType: 'MONEY', currency: 'EUR' }, '0.0375'],
  ['1.5', { formatType: 'MONEY', currency: 'KWD' }, '1.500'],
  ['12345678901234567890.12', { formatType: 'MONEY' }, '12345678901234567890.12'],
  ['0.28571', { formatType: 'PERCENT' }, '28.6'],
  ['0.0125', { formatType: 'PERCENT', isEntered: true }, '1.25'],
])('shows %s with %o as %s', (number, format, expected) => {
  expect(digitsOf(formatValue(Decimal.from(number), format))).toBe(expected);
});

it('shows a code as it is', () => {
  expect(formatValue('00731', { type: 'untyped' })).toBe('00731');
  expect(formatValue(90210, { type: 'untyped' })).toBe('90210');
});
