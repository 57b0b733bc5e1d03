import { expect, it } from 'vitest';
import { sheetNameFor } from './workbook-parts.ts';

it.each([
  ['Q1/Q2: [draft]?', [], 'Q1 Q2   draft'],
  ['???', [], 'Sheet1'],
  ['History', [], 'History (2)'],
  ['List', ['LIST', 'list (2)'], 'List (3)'],
  ['x'.repeat(40), ['x'.repeat(31)], `${'x'.repeat(27)} (2)`],
  [`${'x'.repeat(30)}😀`, [], 'x'.repeat(30)],
])('names the sheet for %j beside %j', (title, taken, name) => {
  expect(sheetNameFor(title, taken)).toBe(name);
});
