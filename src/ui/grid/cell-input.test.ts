import { expect, it } from 'vitest';
import { Decimal } from '../../protocol/decimal.ts';
import { toText } from '../../protocol/json.ts';
import { conventionsOf } from '../typed-value.ts';
import { readCellText, toCellText, type CellFormat } from './cell-input.ts';

const EUROS: CellFormat = { type: 'decimal', formatType: 'MONEY', currency: 'EUR' };
const YEN: CellFormat = { ...EUROS, currency: 'JPY' };
const NUMBER: CellFormat = { type: 'decimal' };
const PERCENT: CellFormat = { type: 'decimal', formatType: 'PERCENT' };

function read(text: string, format: CellFormat, base: string | null, locale = 'en-US') {
  const { value, problem } = readCellText(
    text,
    format,
    base && Decimal.from(base),
    conventionsOf(locale),
  );
  return problem ?? toText(value);
}

it.each([
  ['+3%', EUROS, '100.00', '103.00'],
  ['-15%', EUROS, '9.50', '8.08'],
  ['-0.50', EUROS, '9.50', '9.00'],
  ['-10%', YEN, '1255', '1130'],
  ['+10%', EUROS, '0.0375', '0.0413'],
  ['0.0375', EUROS, '1', '0.0375'],
  ['=-0.50', EUROS, '9.50', '-0.50'],
  ['-0.50', EUROS, null, '-0.50'],
  ['+3%', EUROS, null, 'There is no number here to change by +3%'],
  ['3%', EUROS, '10', '"3%" is not a number like 1,234.5'],
  ['-2', NUMBER, '10', '-2'],
  ['+2', NUMBER, '10', '12'],
  ['+2.5%', NUMBER, '1.5', '1.5375'],
  ['-3%', PERCENT, '0.10', '-0.03'],
  ['+3%', { type: 'text' } as const, null, '+3%'],
])('%s in %o on %s gives %s', (text, format, base, expected) => {
  expect(read(text, format, base)).toBe(expected);
});

it('reads a change in the locale', () => {
  expect(read('-0,50', EUROS, '9.50', 'de-DE')).toBe('9.00');
});

it('starts a negative price so that Enter keeps it', () => {
  expect(read(toCellText(-5, EUROS), EUROS, '-5')).toBe('-5');
});
