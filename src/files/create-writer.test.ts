import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { Decimal } from '../protocol/decimal.ts';
import type { Scalar } from '../protocol/json.ts';
import { createWriter } from './create-writer.ts';
import type { Target } from './target.ts';
import { bytesOf, read, targetWith } from './testing/reading.ts';
import type { FileFormat } from './writer.ts';

const RUNS = { seed: 1, numRuns: 150 };

const awkward = fc.constantFrom(
  ...('=+-@\'",;|\t\r\n <&é€😀\x01\x1a\u00a0\ufeff'.match(/[^]/gu) ?? []),
  ...'00731 12E4 1,234 1.5 03/04/2026 2026-03-04 true n/a _x0041_ SUM(A1)'.split(' '),
);
const texts = fc.array(awkward, { minLength: 1, maxLength: 4 }).map((parts) => parts.join(''));
const decimals = fc
  .tuple(fc.oneof(fc.bigInt(-9999n, 9999n), fc.bigInt(-(10n ** 25n), 10n ** 25n)), fc.nat(8))
  .map(([digits, scale]) => new Decimal(digits, scale));
const shortDecimals = decimals.filter(({ precision }) => precision <= 15);
const moments = fc
  .date({ min: new Date('1850-01-01'), max: new Date('2200-01-01'), noInvalidDate: true })
  .map((date) => date.toISOString().slice(0, 19));
const days = moments.map((moment) => moment.slice(0, 10));

async function write(format: FileFormat, { fields, title }: Target, rows: Scalar[][]) {
  const columns = fields.map((field) => ({ ...field, heading: field.title }));
  const writer = createWriter(format, columns, title);
  writer.add(rows.slice(0, 2));
  writer.add(rows.slice(2));
  return bytesOf(writer.finish());
}

/** A workbook does not keep a number's trailing zeros. */
function normalised(row: readonly Scalar[]) {
  return row.map((value) =>
    value instanceof Decimal ? { number: value.withoutTrailingZeros().toString() } : value,
  );
}

describe.each(['csv', 'xlsx'] as const)('an export as %s imports back unchanged', (format) => {
  it.each([
    ['text', 'text', texts],
    ['decimals', 'decimal', decimals],
    ['whole numbers', 'integer', fc.maxSafeInteger()],
    ['flags', 'boolean', fc.boolean()],
    ['days', 'date', days],
    ['moments', 'dateTime', moments],
    ['untyped text', 'untyped', texts],
    ['untyped numbers of up to 15 digits', 'untyped', shortDecimals],
    ['untyped days', 'untyped', days],
  ] as const)('with %s', async (_, type, values: fc.Arbitrary<Scalar>) => {
    const target = targetWith({ sku: 'text', value: type, note: 'text' });
    const lines = fc.array(fc.tuple(fc.option(values), fc.option(texts)), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(lines, async (cells) => {
        const rows = cells.map((rest, index) => [`00${index}`, ...rest]);
        const reading = read(await write(format, target, rows), target);
        expect(reading.rows.map((row) => normalised(row.values))).toEqual(rows.map(normalised));
      }),
      { ...RUNS, numRuns: 40 },
    );
  });
});

it.each(['csv', 'xlsx'] as const)(
  'keeps a stored key that looks like a day, in %s',
  async (format) => {
    const key = { name: 'key1', title: 'Key 1', type: 'text', mayHoldDays: true } as const;
    const target = { title: 'Rates', fields: [key], businessKey: ['key1'] };
    const rows = [['31.03.2026'], ['2026-06-30'], ['n/a']];
    const reading = read(await write(format, target, rows), target);
    expect(reading.rows.map(({ values }) => values)).toEqual(rows);
  },
);

describe('text never becomes a formula', () => {
  const target = targetWith({ sku: 'text', note: 'untyped' });

  it('in CSV', async () => {
    await fc.assert(
      fc.asyncProperty(texts, async (text) => {
        const csv = strFromU8(await write('csv', target, [[text, text]]));
        const cells = Papa.parse<string[]>(csv, { delimiter: ',', newline: '\r\n' }).data.flat();
        expect(cells.filter((cell) => /^\s*[=+\-@]|^[\t\r]/.test(cell))).toEqual([]);
      }),
      RUNS,
    );
  });

  it('in a workbook', async () => {
    await fc.assert(
      fc.asyncProperty(texts, async (text) => {
        const parts = unzipSync(await write('xlsx', target, [[`=${text}`, `${text}<f>1</f>`]]));
        const xml = strFromU8(parts['xl/worksheets/sheet1.xml'] ?? new Uint8Array());
        expect(xml.match(/<c [^>]*t="inlineStr"/g)).toHaveLength(4);
        expect(xml).not.toContain('<f>');
      }),
      RUNS,
    );
  });
});
