import type { Row } from '../../../client/index.ts';
import { toText } from '../../../protocol/json.ts';
import { COMPARISON_TYPE, type ComparisonOutcome } from '../../../protocol/shapes/comparison.ts';
import type { Table } from '../../../tables/table.ts';
import type { GridColumn } from '../../../ui/grid/columns.ts';
import { changeColumn, priceColumn } from '../../../ui/lists/item-columns.tsx';
import type { ReportList } from '../report-view.ts';

export const OUTCOMES: readonly { value: ComparisonOutcome; label: string }[] = [
  { value: 'HIGHER', label: 'Higher' },
  { value: 'LOWER', label: 'Lower' },
  { value: 'SAME', label: 'Same' },
  { value: 'ONLY_FIRST', label: 'Only in first' },
  { value: 'ONLY_SECOND', label: 'Only in second' },
  { value: 'NOT_COMPARABLE', label: 'Not comparable' },
];

function describeOutcome(row: Row): string {
  if (row.outcome !== 'NOT_COMPARABLE') {
    return OUTCOMES.find(({ value }) => value === row.outcome)?.label ?? '';
  }
  if (row.firstCurrency !== row.secondCurrency) return 'Other currency';
  return row.firstUnit === row.secondUnit ? 'No price' : 'Other unit';
}

function textColumn(name: string, title: string, more: Partial<GridColumn>): GridColumn {
  return { name, title, type: 'text', isCalculated: true, searchable: false, ...more };
}

function sideColumns(side: 'first' | 'second', { title, kind }: ReportList): GridColumn[] {
  const currencyOf = (row: Row): string => toText(row[`${side}Currency`]);
  const place = side === 'first' ? '1st' : '2nd';
  const heading = kind === 'PG' ? `${title}, proposed` : title;
  return [
    priceColumn(`${side}Price`, heading, { width: 196, currencyOf }),
    textColumn(`${side}Currency`, `${place} currency`, { width: 104 }),
    textColumn(`${side}Unit`, `${place} unit`, { width: 84, hidden: true }),
  ];
}

export function comparisonTable(
  first: ReportList,
  second: ReportList,
): Table & { fields: GridColumn[] } {
  const key = { searchable: true, identifiesRow: true };
  const isMatrix = [first, second].some(({ configuration }) => configuration?.matrixFormulaName);
  return {
    address: { typeCode: COMPARISON_TYPE, part: `${first.typedId}/${second.typedId}` },
    title: `${first.title} and ${second.title}`,
    noun: 'item',
    businessKey: isMatrix ? ['sku', 'key2'] : ['sku'],
    fields: [
      textColumn('sku', 'SKU', { ...key, width: 98 }),
      ...(isMatrix ? [textColumn('key2', 'Second key', { ...key, width: 112 })] : []),
      textColumn('label', 'Product', { width: 200, grows: true, searchable: true }),
      ...sideColumns('first', first),
      ...sideColumns('second', second),
      priceColumn('difference', 'Difference', {
        emphasised: true,
        currencyOf: (row) => toText(row.secondCurrency),
      }),
      changeColumn('differencePct', 'Change'),
      textColumn('outcome', 'Outcome', { width: 124, textOf: describeOutcome }),
    ],
  };
}
