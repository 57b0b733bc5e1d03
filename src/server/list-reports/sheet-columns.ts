/** The columns of a list's sheet in a workbook. */
import { resultColumn, type OutputColumn } from '../../files/writer.ts';
import type { ListTypeCode } from '../../protocol/list-types.ts';
import type { Column } from '../lists/columns.ts';
import type { List } from '../lists/list.ts';

export interface SheetColumn extends OutputColumn {
  fieldName: string;
}

function text(fieldName: string, heading: string): SheetColumn {
  return { fieldName, heading, type: 'text' };
}

function money(fieldName: string, heading: string): SheetColumn {
  return { fieldName, heading, type: 'decimal', formatType: 'MONEY' };
}

function percent(fieldName: string, heading: string): SheetColumn {
  return { fieldName, heading, type: 'decimal', formatType: 'PERCENT' };
}

const WORKED_OUT = [
  money('calculatedResultPrice', 'Calculated price'),
  money('manualResultPrice', 'Manual price'),
];

const PRICES: Record<ListTypeCode, readonly SheetColumn[]> = {
  PL: [
    money('resultPrice', 'Price'),
    ...WORKED_OUT,
    money('previousPrice', 'Previous price'),
    percent('priceChangePct', 'Change'),
  ],
  PG: [
    money('activePrice', 'Active price'),
    money('resultPrice', 'Proposed price'),
    ...WORKED_OUT,
    percent('priceChangePct', 'Change'),
    money('previousPrice', 'Previous price'),
  ],
  SIM: [
    money('resultPrice', 'Simulated price'),
    ...WORKED_OUT,
    money('previousPrice', 'Base price'),
    percent('changePct_resultPrice', 'Change'),
  ],
};

function resultColumns({ type }: List, { fieldName, title, formatType }: Column): SheetColumn[] {
  const result = { fieldName, ...resultColumn(title, formatType) };
  if (type.code !== 'SIM') return [result];
  return [result, { ...result, fieldName: `oldVal_${fieldName}`, heading: `${title} (base)` }];
}

/** The element that yields the price is left out, because it is the price. */
export function sheetColumns(list: List): SheetColumn[] {
  const { matrixFormulaName, resultElementName, hiddenElementNames } = list.configuration;
  const results = list.columns.filter(
    ({ elementName }) =>
      elementName !== resultElementName && !hiddenElementNames.includes(elementName),
  );
  return [
    text('sku', 'SKU'),
    ...(matrixFormulaName ? [text('key2', 'Second key')] : []),
    text('label', 'Product'),
    text('unitOfMeasure', 'Unit'),
    text('currency', 'Currency'),
    ...PRICES[list.type.code],
    ...results.flatMap((column) => resultColumns(list, column)),
    text('comment', 'Comment'),
  ];
}
