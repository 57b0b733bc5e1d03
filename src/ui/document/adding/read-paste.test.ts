import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Decimal } from '../../../protocol/decimal.ts';
import { sameValue } from '../../../protocol/json.ts';
import { fromPlainText } from '../../grid/clipboard-text.ts';
import { conventionsOf } from '../../typed-value.ts';
import { readPaste, readQuantity } from './read-paste.ts';

const read = (text: string) =>
  readPaste(fromPlainText(text)).map(({ sku, quantity }) => `${sku}=${quantity}`);

it('reads one column or two, and keeps codes and repeats as they are', () => {
  expect(read('00731\r\n\r\n12E4\r\n')).toEqual(['00731=', '12E4=']);
  expect(read(' A \t2\nA\t3\n\t4\n')).toEqual(['A=2', 'A=3', '=4']);
});

it('finds the columns by a heading row', () => {
  expect(read('Part no.\tMenge\nA\t2')).toEqual(['A=2']);
  expect(read('Qty\tArtikel\n2\tA')).toEqual(['A=2']);
  expect(read('Product\tSKU\tPrice\tQuantity\nAxle\tA\t9.50\t2')).toEqual(['A=2']);
});

it('does not guess which of several columns is the quantity', () => {
  expect(() => read('A\t9.50\t2')).toThrow('Nothing was added');
});

it('refuses a quantity that the locale would misread', () => {
  for (const text of ['4,25', 'n/a', '5%']) {
    expect(readQuantity(text, conventionsOf('en-US')).problem).toContain(`"${text}" is not`);
  }
});

it('reads back any table as a spreadsheet of that locale writes it', () => {
  const row = fc.tuple(
    fc.stringMatching(/^[A-Z0-9]{1,3}-[0-9]{1,4}$/),
    fc.integer({ min: 1, max: 1e8 }),
  );
  const locale = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH');
  const survives = fc.property(
    fc.array(row, { minLength: 1 }),
    locale,
    fc.boolean(),
    (rows, tag, isHeaded) => {
      const lines = rows.map(([sku, cents]) => `${sku}\t${(cents / 100).toLocaleString(tag)}\r\n`);
      const wanted = readPaste(
        fromPlainText((isHeaded ? 'SKU\tQuantity\r\n' : '') + lines.join('')),
      );
      expect(wanted.map(({ sku }) => sku)).toEqual(rows.map(([sku]) => sku));
      for (const [index, [, cents]] of rows.entries()) {
        const { value } = readQuantity(wanted[index]?.quantity ?? '', conventionsOf(tag));
        expect(sameValue(value, new Decimal(BigInt(cents), 2)), lines[index]).toBe(true);
      }
    },
  );
  fc.assert(survives, { seed: 1, numRuns: 200 });
});
