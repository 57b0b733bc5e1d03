import { expect, it } from 'vitest';
import { createWriter } from './create-writer.ts';
import { readRows } from './read-rows.ts';
import { textOf } from './sheet.ts';
import { bytesOf, read, sheetOf, targetWith } from './testing/reading.ts';
import { writeRejected } from './write-rejected.ts';

const PARTS = targetWith({ sku: 'text', price: 'decimal', since: 'date' });

function rejectedOf(file: string | Uint8Array) {
  const sheet = sheetOf(file);
  const reading = readRows(sheet, PARTS);
  return writeRejected(sheet, reading, PARTS, reading.rejections);
}

it('gives the reason, then the line as it was, with no live formula', async () => {
  expect(await rejectedOf('sku;price\nA;1,5\n00731;=1+1').text()).toBe(
    'Rejected because;sku;price\r\n' +
      `"Line 3. price: ""=1+1"" is not a number like 1234,5.";00731;"'=1+1"\r\n`,
  );
});

it('keeps one column of reasons when it is rejected again', async () => {
  const again = rejectedOf(await rejectedOf('sku,price\nA,1\nB,n/a').text());
  expect(await again.text()).toContain('Line 2. price');
  expect(sheetOf(await bytesOf(again)).lines[1]?.cells).toHaveLength(3);
});

it('is a workbook if the original was one', async () => {
  const columns = PARTS.fields.map(({ name, type }) => ({ heading: name, type }));
  const writer = createWriter('xlsx', columns, 'Parts');
  writer.add([['00731', 'n/a', '2026-03-14']]);
  const sheet = sheetOf(await bytesOf(rejectedOf(await bytesOf(writer.finish()))));
  expect(sheet.name).toBe('Rejected rows');
  expect(sheet.lines[1]?.cells.slice(1).map(textOf)).toEqual(['00731', 'n/a', '2026-03-14']);
});

it('does not turn a thousand into one when the lines that proved the mark are gone', async () => {
  const rejected = await rejectedOf('sku,price,since\nA,"4,25",\nB,1.234,soon').text();
  const corrected = read(rejected.replace(/soon\r\n$/, '2026-03-14'), PARTS);
  expect(corrected).toMatchObject({ rows: [], questions: [{ text: '1.234' }] });
});
