import { expect, it } from 'vitest';
import { Decimal } from '../../../protocol/decimal.ts';
import { toText } from '../../../protocol/json.ts';
import { columnsOf, plainValue, searcherOf, sorted } from './matrix-rows.ts';

const entries = [
  { Part: 'Item 10', Price: { cellType: 'STYLED', value: Decimal.from('10.5') } },
  { Part: '<b>Nut &amp; bolt</b>', Price: null },
  { Part: 'Item 9', Price: 9 },
];
const matrix = { columns: ['Part', 'Price'], entries };

function partsOf(rows: typeof matrix.entries | ReturnType<typeof sorted>) {
  return rows.map(({ Part }) => toText(plainValue(Part)));
}

it.each([
  ['Price', 'ascending', ['Item 9', 'Item 10', 'Nut & bolt']],
  ['Price', 'descending', ['Item 10', 'Item 9', 'Nut & bolt']],
  ['Part', 'ascending', ['Item 9', 'Item 10', 'Nut & bolt']],
] as const)('sorts by the plain value of %s, %s', (column, direction, parts) => {
  expect(partsOf(sorted(Object.freeze([...entries]), { column, direction }))).toEqual(parts);
});

it('finds every word in any cell, but not in tags or styles', () => {
  const find = searcherOf(matrix);
  expect(partsOf(find('ITEM 10.5'))).toEqual(['Item 10']);
  expect([...find('<b>'), ...find('styled')]).toEqual([]);
});

it("heads a column in the user's language, or else the default one", () => {
  const columnTranslations = { Part: { '': 'Article', de: 'Teil' }, Price: { '': 'Net' } };
  expect(columnsOf({ ...matrix, columnTranslations }, 'de-CH')).toMatchObject([
    { title: 'Teil', isNumeric: false },
    { title: 'Net', isNumeric: true },
  ]);
});
