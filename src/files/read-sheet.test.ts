import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FileLimits, lineCounter } from './limits.ts';
import { readSheet } from './read-sheet.ts';
import { read, sheetOf, targetWith, unlessRefused } from './testing/reading.ts';

it.each([
  ['is empty', ' \n,,\n'],
  ['Line 3 has a quotation mark that is not closed', 'sku,label\nA,a\nB,"open\nC,c'],
  ['old .xls workbook', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1)],
  ['is not text', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0)],
  ['not valid utf-8', Uint8Array.of(0xef, 0xbb, 0xbf, 0x41, 0xe9)],
  ['Line 2 has a character that is not UTF-8', Buffer.from([...Buffer.from('Größe é\n'), 0xe9])],
  ['more than 500 columns', 'a,'.repeat(FileLimits.columns)],
  ['larger than 200 MiB', new Uint8Array(FileLimits.bytes + 1)],
])('refuses a file with the cause: %s', (cause, file) => {
  expect(() => sheetOf(file)).toThrow(cause);
});

it.each([
  ['1,000,000 rows', 1, FileLimits.rows],
  ['30,000,000 cells', 500, FileLimits.cells / 500],
])('stops reading soon after %s', (limit, width, allowedLines) => {
  const countLine = lineCounter();
  const countLines = (count: number) => {
    for (let line = 0; line < count; line += 1) countLine(width);
  };
  countLines(allowedLines);
  expect(() => countLines(FileLimits.linesAboveHeader + 2)).toThrow(`more than ${limit}`);
});

it('says that it assumed a code page, and takes another', () => {
  const bytes = Uint8Array.of(0xa3, 0xf3, 0x64, 0x9f);
  expect(readSheet(bytes).isEncodingAssumed).toBe(true);
  expect(readSheet(bytes, { encoding: 'windows-1250' })).toMatchObject({
    isEncodingAssumed: false,
    lines: [{ cells: ['Łódź'] }],
  });
});

it('throws nothing but a FileError, whatever the bytes', () => {
  const target = targetWith({ a: 'text', b: 'untyped', c: 'decimal', d: 'dateTime' });
  const starts = fc.constantFrom('', 'PK\x03\x04', '\xff\xfe', 'a,b,c,d\n', 'a;b;c;d\nk;');
  const pieces = fc.constantFrom(...'0199.,;-/:e"\'=%( \n\r'.split(''), '2026', 'e999', 'May');
  const rests = fc.oneof(
    fc.uint8Array({ maxLength: 200 }),
    fc.array(pieces, { size: 'medium' }).map((text) => Buffer.from(text.join(''))),
  );
  fc.assert(
    fc.property(starts, rests, (start, rest) => {
      const file = Buffer.concat([Buffer.from(start, 'latin1'), rest]);
      expect(() => unlessRefused(() => read(file, target))).not.toThrow();
    }),
    { seed: 1, numRuns: 1000 },
  );
});
