import { expect, it } from 'vitest';
import { testEngine } from '../testing/test-engine.ts';

const { valueOf, failureOf } = testEngine();

it.each([
  ['#,##0.00', '1234567.125', '1,234,567.12'],
  ['#.##', '0.5', '0.5'],
  ['#.00', '0.5', '.50'],
  ['000', '-7', '-007'],
  ['0.0%', '0.1234', '12.3%'],
  ['EUR #,###', '1500', 'EUR 1,500'],
])('formats by %s', async (pattern, number, text) => {
  expect(await valueOf(`api.formatNumber('${pattern}', ${number})`)).toBe(`"${text}"`);
});

it('refuses a number pattern that it would get wrong', async () => {
  expect(await failureOf('api.formatNumber("0.0E0", 1)')).toContain('not supported');
});

it('parses a date', async () => {
  expect(await valueOf('api.parseDate("dd.MM.yyyy", "01.07.2031")')).toBe('"2031-07-01"');
  expect(await failureOf('api.parseDate("yyyy-MM-dd", "soon")')).toContain('"soon" is not a date');
});
