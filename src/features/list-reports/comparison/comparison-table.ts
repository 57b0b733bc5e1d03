import type { Row } from '../../../client/index.ts';
import { formatResult } from '../../../protocol/format.ts';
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

/** The currency stands in the cell, so that both prices and their difference fit side by side. */
function sidePrice(side: 'first' | 'second', title: string, { kind }: ReportList): GridColumn {
  const currencyOf = (row: Row): string => toText(row[`${side}Currency`]);
  const name = `${side}Price`;
  return priceColumn(name, kind === 'PG' ? `${title}, proposed` : title, {
    width: kind === 'PG' ? 160 : 128,
    currencyOf,
    render: (row) =>
      row[name] == null
        ? ''
        : formatResult(row[name], { formatType: 'MONEY', suffix: currencyOf(row) }),
  });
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
      sidePrice('first', 'First list', first),
      sidePrice('second', 'Second list', second),
      priceColumn('difference', 'Difference', {
        emphasised: true,
        currencyOf: (row) => toText(row.secondCurrency),
      }),
      changeColumn('differencePct', 'Change'),
      textColumn('outcome', 'Outcome', { width: 124, textOf: describeOutcome }),
      textColumn('firstCurrency', 'First currency', { width: 112 }),
      textColumn('secondCurrency', 'Second currency', { width: 128 }),
      textColumn('firstUnit', 'First unit', { width: 100, hidden: true }),
      textColumn('secondUnit', 'Second unit', { width: 100, hidden: true }),
    ],
  };
}
