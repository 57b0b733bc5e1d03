import {
  listItemSchema,
  type AttributeMeta,
  type ListConfiguration,
  type ListType,
  type Row,
} from '../../client/index.ts';
import { toDecimal, toText } from '../../protocol/json.ts';
import type { ListTypeCode } from '../../protocol/list-types.ts';
import { manualFieldOf } from '../../protocol/shapes/list.ts';
import { fieldFromMeta } from '../../tables/attributes.ts';
import { formatChange } from '../format.ts';
import type { GridColumn } from '../grid/columns.ts';
import { joinNotes, notesOfItem, ProductCell } from './item-notes.tsx';

/** What each type of list calls the price that counts, and the one that came before. */
export const PRICE_TITLES: Record<ListTypeCode, { result: string; previous: string }> = {
  PG: { result: 'Proposed', previous: 'Previous' },
  PL: { result: 'Final price', previous: 'Previous' },
  SIM: { result: 'New price', previous: 'Old price' },
};

function currencyOf(row: Row): string {
  return toText(row.currency);
}

function lockOf(row: Row): string | null {
  if (row.workflowStatus !== 'SUBMITTED') return null;
  return `${toText(row.sku)} is waiting for approval. Withdraw it to change it.`;
}

const ENTERED = { isCalculated: false, readOnly: false, emphasised: false, lockOf };

function textColumn(name: string, title: string, more: Partial<GridColumn>): GridColumn {
  return { name, title, type: 'text', isCalculated: true, ...more };
}

export function priceColumn(name: string, title: string, more?: Partial<GridColumn>): GridColumn {
  const money = { type: 'decimal', formatType: 'MONEY', width: 94, currencyOf } as const;
  return { name, title, ...money, isCalculated: true, ...more };
}

/** For a field that holds a fraction. No change is left blank, so that changes stand out. */
export function changeColumn(name: string, title: string, more?: Partial<GridColumn>): GridColumn {
  function render(row: Row): string {
    const change = toDecimal(row[name]);
    return change?.sign ? formatChange(change) : '';
  }
  const percent = { type: 'decimal', formatType: 'PERCENT', width: 80 } as const;
  return { name, title, ...percent, isCalculated: true, render, ...more };
}

function namingColumns(isMatrix: boolean): GridColumn[] {
  const key = { type: 'text', required: true, readOnly: true, identifiesRow: true } as const;
  return [
    { ...key, name: 'sku', title: 'SKU', width: 98 },
    ...(isMatrix ? [{ ...key, name: 'key2', title: 'Second key', width: 112 }] : []),
    textColumn('label', 'Product', {
      width: 200,
      grows: true,
      render: (row) => <ProductCell row={row} />,
    }),
    textColumn('currency', 'Currency', { width: 76, searchable: false }),
  ];
}

function priceColumns({ code }: ListType, hasEarlierPrices: boolean): GridColumn[] {
  const titles = PRICE_TITLES[code];
  const hidden = !hasEarlierPrices;
  return [
    priceColumn('previousPrice', titles.previous, { hidden }),
    ...(code === 'PG' ? [priceColumn('activePrice', 'Active')] : []),
    priceColumn('resultPrice', titles.result, { emphasised: true }),
    changeColumn(code === 'SIM' ? 'changePct_resultPrice' : 'priceChangePct', 'Change', { hidden }),
    priceColumn('manualResultPrice', 'Manual price', {
      ...ENTERED,
      width: 118,
      baseOf: (row) => row.calculatedResultPrice,
    }),
  ];
}

/** A result, and beside one that may be overridden, the column to type the override in. */
function resultColumns(meta: AttributeMeta, hidden: boolean): GridColumn[] {
  const result = { ...fieldFromMeta(meta), isCalculated: true, searchable: false };
  const shown = { ...result, hidden, currencyOf };
  if (meta.readOnly) return [shown];
  const manual = {
    ...shown,
    ...ENTERED,
    name: manualFieldOf(result.name),
    title: `Manual ${result.title}`,
    baseOf: (row: Row) => row[result.name],
  };
  return [shown, manual];
}

const CLOSING_COLUMNS: readonly GridColumn[] = [
  priceColumn('calculatedResultPrice', 'Calculated'),
  textColumn('comment', 'Comment', { ...ENTERED, width: 240 }),
  textColumn('alertType', 'Alerts', {
    width: 320,
    searchable: false,
    textOf: (row) => joinNotes(notesOfItem(listItemSchema.parse(row))),
  }),
  textColumn('unitOfMeasure', 'Unit', { width: 70, searchable: false, hidden: true }),
];

export interface ColumnSource {
  type: ListType;
  configuration: ListConfiguration | null;
  results: readonly AttributeMeta[];
  /** Without any, the previous price and the change start out hidden. */
  hasEarlierPrices: boolean;
}

/** The logic's results follow the prices. Its result element is left out: it is the price. */
export function itemColumns(source: ColumnSource): GridColumn[] {
  const { type, configuration, results, hasEarlierPrices } = source;
  const hiddenNames = configuration?.hiddenElementNames ?? [];
  return [
    ...namingColumns(Boolean(configuration?.matrixFormulaName)),
    ...priceColumns(type, hasEarlierPrices),
    ...results
      .filter(({ label }) => label !== configuration?.resultElementName)
      .flatMap((meta) => resultColumns(meta, hiddenNames.includes(meta.label ?? ''))),
    ...CLOSING_COLUMNS,
  ];
}
