import { describe, expect, it } from 'vitest';
import { Decimal } from '../protocol/decimal.ts';
import { unmatchedHeadings } from './match-columns.ts';
import { read, targetWith, textsOf } from './testing/reading.ts';

const PARTS = targetWith({ sku: 'text', label: 'text', price: 'decimal', since: 'date' });
const UNTYPED = targetWith({ sku: 'text', label: 'untyped', price: 'untyped', since: 'untyped' });

describe.each([
  ['typed', PARTS],
  ['untyped', UNTYPED],
])('an ordinary file gives the same rows as a clean one, in %s fields', (_, target) => {
  const clean = [
    'sku,label,price,since',
    '00731,Crème €,2480.07,2026-03-14',
    '12E4,Maß,-0.15,2026-01-02',
    '',
  ].join('\n');
  const semicolons = clean.replaceAll(',', ';');
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  const prices = (first: string, second: string) =>
    semicolons.replace('2480.07', first).replace('-0.15', second);
  const dates = (first: string, second: string) =>
    semicolons.replace('2026-03-14', first).replace('2026-01-02', second);

  it.each([
    ['nothing special', clean],
    ['a byte-order mark', `\ufeff${clean}`],
    ['UTF-16', utf16(`\ufeff${clean}`)],
    ['big-endian UTF-16', utf16(`\ufeff${clean}`).swap16()],
    ['UTF-16 with no mark', utf16(clean)],
    ['Windows-1252', Buffer.from(clean.replace('€', '\x80'), 'latin1')],
    ['semicolons', semicolons],
    ['tabs', clean.replaceAll(',', '\t')],
    ['a declared delimiter', `sep=;\r\n${semicolons}`],
    ['quotes around every cell', clean.replace(/[^,\n]+/g, '"$&"')],
    ['spaces around cells', clean.replaceAll(',', ' , ')],
    ['a delimiter at each line end', clean.replaceAll('\n', ',\n')],
    ['decimal commas', prices('2480,07', '-0,15')],
    ['German thousands marks', prices('2.480,07', '-0,15')],
    ['English thousands marks', clean.replace('2480.07', '"2,480.07"')],
    ['French thousands marks', prices('2\u202f480,07', '−0,15')],
    ['currency signs', prices('$2,480.07', '($0.15)')],
    ['currency codes', prices('2.480,07 EUR', '-0,15 EUR')],
    ['percent signs', prices('248007%', '-15 %')],
    ['full-width digits', prices('２４８０．０７', '－０．１５')],
    ['German dates', dates('14.03.2026', '2.1.2026')],
    ['British dates', dates('14/03/2026', '02/01/2026')],
    ['American dates', dates('3/14/26', '1/2/26')],
    ['month names', dates('14-Mar-2026', 'January 2, 2026')],
    ['dates with midnight', dates('2026-03-14 00:00:00', '2026-01-02T00:00:00Z')],
    ['another header case and spaces', clean.replace('sku,label', ' S K U ,LABEL*')],
    ['a title above the header', `Spring prices, final\nPrinted 14 March\n\n${semicolons}`],
    ['empty rows', `\n${clean.replaceAll('\n', '\n\n,,,\n')}`],
    ['a repeated header', clean.replace('12E4', 'sku,label,price,since\n12E4')],
    ['Windows line ends', clean.replaceAll('\n', '\r\n')],
    ['old Mac line ends', clean.replaceAll('\n', '\r')],
    ['mixed line ends', clean.replace('\n', '\r\n')],
    ['no last line end', clean.trimEnd()],
    ['a code kept by a formula', clean.replace('00731', '="00731"')],
  ])('with %s', (_form, file) => {
    const reading = read(file, target);
    expect(reading.rejections).toEqual([]);
    expect(reading.rows.map(({ values }) => values)).toEqual([
      ['00731', 'Crème €', Decimal.from('2480.07'), '2026-03-14'],
      ['12E4', 'Maß', Decimal.from('-0.15'), '2026-01-02'],
    ]);
  });
});

describe('a locale never misreads a number', () => {
  it.each([
    ['2.480,07', ','],
    ['2,480.07', '.'],
  ] as const)('reads %s as 2480.07', (price, decimalMark) => {
    const reading = read(`sku;price\nA;${price}`, PARTS, { decimalMark });
    expect(textsOf(reading)).toEqual([['A', '2480.07']]);
  });

  it('refuses 4,25 under a decimal point, and never makes it 425', () => {
    const reading = read('sku;price\nA;4,25', PARTS, { decimalMark: '.' });
    expect(reading.rows).toEqual([]);
    expect(reading.rejections).toEqual([
      { line: 2, column: 'price', reason: '"4,25" is not a number like 1234.5.' },
    ]);
  });

  it('rejects the odd one out in a column', () => {
    const reading = read('sku;price\nA;2,480.07\nB;4,25\nC;1.5', PARTS);
    expect(textsOf(reading).map(([, price]) => price)).toEqual(['2480.07', '1.5']);
    expect(reading.rejections).toMatchObject([{ line: 3, column: 'price' }]);
  });
});

describe('an ambiguous file', () => {
  it.each([
    ['sku;price\nA;1,234', { '.': '1234', ',': '1.234' }],
    ['sku,price\nA,"1,234"', { '.': '1234', ',': '1.234' }],
    ['sku;price\nA;1.234', { '.': '1.234', ',': '1234' }],
    ['sku,since\nA,03/04/2026', { dmy: '2026-04-03', mdy: '2026-03-04' }],
  ])('%j gives no rows until its question is answered', (file, meanings) => {
    const options = Object.entries(meanings).map(([way, meaning]) => ({ way, meaning }));
    expect(read(file, PARTS)).toMatchObject({
      rows: [],
      questions: [{ line: 2, column: 1, options, answer: null }],
    });
    for (const { way, meaning } of options) {
      expect(textsOf(read(file, PARTS, { answers: new Map([[1, way]]) }))).toEqual([
        ['A', meaning],
      ]);
    }
  });

  it('is asked about when a column proves both ways', () => {
    const reading = read('sku,since\nA,13/01/2026\nB,01/13/2026\nC,03/04/2026', PARTS);
    expect(reading).toMatchObject({ rows: [], questions: [{ line: 4, text: '03/04/2026' }] });
  });

  it.each([
    ['another row', 'sku;price\nA;1,234\nB;0,5', '1.234'],
    ['another column', 'sku;price;label\nA;1,234;0.5', '1234'],
    ['commas between the cells', 'sku,price\nA,1.234', '1.234'],
    ['dots in a date', 'sku;since\nA;03.04.2026', '2026-04-03'],
  ])('is settled by %s', (_, file, expected) => {
    expect(textsOf(read(file, UNTYPED))[0]?.[1]).toBe(expected);
  });
});

describe('codes and keys', () => {
  it.each(['00731', '12E4', '+49 30 123456', 'TOP 10', '2026-03'])(
    'keeps %s as text in an untyped column, with the codes beside it',
    (code) => {
      const { rows } = read(`sku,label\nA,${code}\nB,731`, UNTYPED);
      expect(rows.map(({ values }) => values[1])).toEqual([code, '731']);
    },
  );

  it.each(['date', 'untyped'] as const)('makes one day one key in a %s field', (type) => {
    const file = 'day;rate\n2026-03-14;1\n14.3.2026;1\n14 Mar 2026 00:00;1\n2026/03/14;2';
    const reading = read(file, targetWith({ day: type, rate: 'decimal' }));
    expect(textsOf(reading)).toEqual([['2026-03-14', '1']]);
    expect(reading.repeatCount).toBe(2);
    expect(reading.rejections).toEqual([
      { line: 5, column: null, reason: 'It has the same key as line 2, but other values.' },
    ]);
  });
});

describe('bad rows', () => {
  it('are named by line, column and reason, and the others are read', () => {
    const file = [
      'Price list',
      'SKU,Label,Price,Since',
      '00731,"Two\nlines",1.5,',
      '',
      'B,,n/a,2026-02-30',
      ',Nameless,1,',
      'C,Bolt, long,1,2026-01-01',
      'D,Short',
      '12E4,,2,',
    ].join('\n');
    const reading = read(file, PARTS);
    expect(reading.rows.map(({ line, values }) => [line, values[0]])).toEqual([
      [3, '00731'],
      [10, '12E4'],
    ]);
    expect(reading.rejections.map(Object.values)).toEqual([
      [6, 'Price', '"n/a" is not a number like 1234.5.'],
      [6, 'Since', '"2026-02-30" is not a date like 2031-07-31 or 31/07/2031.'],
      [7, 'SKU', 'a value is required.'],
      [8, null, 'It has 5 values, but the header has 4.'],
      [9, null, 'It has 2 values, but the header has 4.'],
    ]);
  });

  it.each(['n/a', '#DIV/0!', 'NaN', '-'])('include %s among untyped prices', (gap) => {
    const reading = read(`sku;price\n00731;2.480,07\nB;${gap}`, UNTYPED);
    expect(textsOf(reading)).toEqual([['00731', '2480.07']]);
    expect(reading.rejections).toMatchObject([{ line: 3, column: 'price' }]);
  });

  it('include a line of totals, but not a row that is only called Total', () => {
    const endingIn = (price: string) => read(`sku,price\nA,1.5\nB,2\nTotal,${price}`, PARTS);
    expect(endingIn('3.50')).toMatchObject({
      rows: { length: 2 },
      rejections: [{ line: 4, reason: 'It is a line of totals.' }],
    });
    expect(endingIn('9')).toMatchObject({ rows: { length: 3 }, rejections: [] });
  });

  it('include a key or a text that is too long', () => {
    const { rejections } = read(`sku,label\n${'K'.repeat(256)},a\nB,${'t'.repeat(4001)}`, PARTS);
    expect(rejections).toMatchObject([
      { line: 2, reason: expect.stringContaining('longer than 255') },
      { line: 3, reason: expect.stringContaining('longer than 4000') },
    ]);
  });
});

describe('columns', () => {
  it('can be matched or left out by hand', () => {
    const file = 'Article,Label,Colour\nA,Axle,red';
    const byHeading = new Map([['article', 'sku']]);
    const reading = read(file, PARTS, { byHeading, byIndex: new Map([[1, null]]) });
    expect(textsOf(reading)).toEqual([['A']]);
    expect(unmatchedHeadings(reading.columns)).toEqual(['Colour']);
  });

  it('name an extension however its accents are composed', () => {
    const reading = read('name,sku\nCou\u0302t,A', { ...PARTS, extensionName: 'Co\u00fbt' });
    expect(textsOf(reading)).toEqual([['A']]);
  });

  it.each([
    ['label,price\nAxle,1', 'No column is matched to Sku'],
    ['sku,price,PRICE\nA,1,2', '"price" and "PRICE" both mean Price'],
    ['sku,price\n', 'no rows below the header'],
    ['name,sku\nFreight,A', 'rows belong to Freight'],
  ])('of %j cannot be loaded: %s', (file, cause) => {
    const reading = read(file, { ...PARTS, extensionName: 'Costs' });
    expect(reading).toMatchObject({ rows: [], problem: expect.stringContaining(cause) });
  });
});
