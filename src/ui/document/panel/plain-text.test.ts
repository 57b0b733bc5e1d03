import fc from 'fast-check';
import { expect, it } from 'vitest';
import { htmlOfPlainText, isFormatted, plainTextOf } from './plain-text.ts';

it('gives back any text as it was typed, and never as markup', () => {
  const text = fc.string({
    unit: fc.constantFrom('a', ' ', '\n', '<b>', '<br>', '&amp;', '"', '&#60;'),
  });
  const survives = fc.property(text, (typed) => {
    expect(plainTextOf(htmlOfPlainText(typed))).toBe(typed);
    expect(isFormatted(htmlOfPlainText(typed))).toBe(false);
  });
  fc.assert(survives, { seed: 1, numRuns: 300 });
});

it('reads the paragraphs of text that was formatted elsewhere', () => {
  const html = '<p>Dear <b>buyer</b></p>\n<p>Thanks</p>';
  expect([plainTextOf(html), isFormatted(html)]).toEqual(['Dear buyer\n\nThanks', true]);
});
