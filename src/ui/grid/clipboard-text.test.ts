import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fromPlainText, toHtml, toPlainText } from './clipboard-text.ts';

it.each([
  ['3.10\r\n3.20\r\n', [['3.10'], ['3.20']]],
  ['"a\nb"\t7', [['a\nb', '7']]],
  [
    'a\t\r\n\tb\r\n',
    [
      ['a', ''],
      ['', 'b'],
    ],
  ],
  ['1\r\n\r\n3\r\n', [['1'], [''], ['3']]],
  ['\r\n', [['']]],
  [
    '12" pipe\t"A" grade\n"open\tx',
    [
      ['12" pipe', '"A" grade'],
      ['"open', 'x'],
    ],
  ],
  ['"say ""hi""\tnow"', [['say "hi"\tnow']]],
])('reads %j as a spreadsheet means it', (text, cells) => {
  expect(fromPlainText(text)).toEqual(cells);
});

it('reads back whatever it wrote', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '"', '\t', '\n', '=', "'", ' ', '-', 'é') });
  const block = fc.array(fc.array(text, { minLength: 1, maxLength: 4 }), {
    minLength: 1,
    maxLength: 4,
  });
  const survives = fc.property(block, (rows) => {
    const cells = rows.map((row) => row.map((each) => ({ text: each, isText: true })));
    expect(fromPlainText(toPlainText(cells))).toEqual(rows);
  });
  fc.assert(survives, { seed: 1, numRuns: 500 });
});

it('keeps text from becoming a formula, a number or markup', () => {
  const row = [
    { text: '=1+1', isText: true },
    { text: '<b>', isText: true },
    { text: '-5', isText: false },
  ];
  expect(toPlainText([row])).toBe("'=1+1\t<b>\t-5\r\n");
  expect(toHtml([row])).toMatch(/<td style="mso-number-format:'\\@'"[^>]*>=1\+1<\/td>/);
  expect(toHtml([row])).toContain('>&#60;b&#62;</td><td>-5</td>');
});
