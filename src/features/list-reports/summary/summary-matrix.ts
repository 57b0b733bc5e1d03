import { toDecimal, type JsonObject } from '../../../client/index.ts';
import { matrixSchema, type Matrix } from '../../../protocol/shapes/rich-results.ts';
import type { SummaryRow } from '../../../protocol/shapes/summary.ts';
import { groupedBy } from '../../../ui/grouped-by.ts';
import { shownValue, type Figure } from './figures.ts';
import { groupOf, type Series } from './summary-query.ts';

interface Line {
  series: Series;
  row: SummaryRow;
}

interface Column {
  name: string;
  title: string;
  formatType?: string;
  cellOf: (line: Line) => JsonObject[string];
}

const LIST: Column = { name: 'list', title: 'List', cellOf: ({ series }) => series.title };
const CURRENCY: Column = {
  name: 'currency',
  title: 'Currency',
  cellOf: ({ series }) => series.currency,
};
const ITEMS: Column = {
  name: 'count',
  title: 'Items',
  formatType: 'INTEGER',
  cellOf: ({ row }) => row.count,
};

function isOneList(all: readonly Series[]): boolean {
  return all.every(({ title }) => title === all[0]?.title);
}

function namingColumns(all: readonly Series[]): Column[] {
  return isOneList(all) ? [CURRENCY] : [CURRENCY, LIST];
}

/** Several lists are compared with each other, and one with what it was. */
export function showsChange({ keys }: Figure, series: readonly Series[]): boolean {
  return (
    isOneList(series) &&
    series.some(({ groups, total }) =>
      [...groups, total].some((row) => toDecimal(row[keys.change])?.sign),
    )
  );
}

/** A percentage changes by points, and anything else by a share of what it was. */
function figureColumns(figure: Figure, series: readonly Series[]): Column[] {
  const { keys, formatType } = figure;
  const amount = (name: string, title: string): Column => ({
    name,
    title,
    formatType,
    cellOf: (line) => shownValue(figure, line.row[name], line.series.currency ?? ''),
  });
  if (!showsChange(figure, series)) return [amount(keys.value, figure.title)];

  const isPercentage = formatType === 'PERCENT';
  const change = isPercentage ? keys.change : keys.changePct;
  return [
    amount(keys.value, figure.title),
    amount(keys.oldValue, 'Before'),
    {
      name: change,
      title: isPercentage ? 'Points' : 'Change',
      formatType: 'PERCENT',
      cellOf: ({ row }) => row[change],
    },
  ];
}

function toMatrix(
  naming: Column[],
  figures: readonly Figure[],
  series: readonly Series[],
  lines: Line[],
): Matrix {
  const columns = [...naming, ITEMS, ...figures.flatMap((figure) => figureColumns(figure, series))];
  const byName = <Value>(cellOf: (column: Column) => Value): Record<string, Value> =>
    Object.fromEntries(columns.map((column) => [column.name, cellOf(column)]));
  return matrixSchema.parse({
    columns: columns.map(({ name }) => name),
    columnTranslations: byName(({ title }) => ({ '': title })),
    columnFormats: byName(({ formatType }) => formatType ?? null),
    entries: lines.map((line) => byName((column) => column.cellOf(line) ?? null)),
    escapeHTML: true,
  });
}

/** A row for each list and currency. */
export function totalsMatrix(figures: readonly Figure[], all: readonly Series[]): Matrix {
  const lines = all.map((series) => ({ series, row: series.total }));
  return toMatrix(namingColumns(all), figures, all, lines);
}

/** The lists' rows for one group stand together. */
export function groupsMatrix(
  title: string,
  figures: readonly Figure[],
  all: readonly Series[],
): Matrix {
  const group: Column = { name: 'group', title, cellOf: ({ row }) => groupOf(row) };
  const lines = all.flatMap((series) => series.groups.map((row) => ({ series, row })));
  const inOrder = groupedBy(lines, ({ row }) => groupOf(row)).flatMap(([, own]) => own);
  return toMatrix([group, ...namingColumns(all)], figures, all, inOrder);
}
