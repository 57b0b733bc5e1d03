import { Decimal, toDecimal, type JsonObject } from '../../../client/index.ts';
import { asChartText } from '../../../protocol/html-text.ts';
import type { SummaryRow } from '../../../protocol/shapes/summary.ts';
import { formatValue } from '../../../ui/format.ts';
import { shownValue, type Figure } from './figures.ts';
import { showsChange } from './summary-matrix.ts';
import { groupOf, type Series } from './summary-query.ts';

/** More bars than this could not be told apart. */
export const CHARTED_GROUPS = 24;

const ALL_ITEMS = 'All items';

function rowsByGroup({ groups, total }: Series): Map<string, SummaryRow> {
  return new Map(
    groups.length > 0 ? groups.map((row) => [groupOf(row), row]) : [[ALL_ITEMS, total]],
  );
}

/** All groups, those with the highest figure first. */
export function rankedGroups({ keys }: Figure, all: readonly Series[]): string[] {
  const valueOf = (row: SummaryRow): Decimal => toDecimal(row[keys.value]) ?? Decimal.ZERO;
  const rows = all.flatMap((series) => [...rowsByGroup(series)]);
  rows.sort(([, one], [, other]) => valueOf(other).compare(valueOf(one)));
  return [...new Set(rows.map(([group]) => group))];
}

/** A bar for each group and list. A single list that has changed stands beside what it was. */
export function summaryChart(figure: Figure, all: readonly Series[]): JsonObject {
  const { keys, formatType } = figure;
  const groups = rankedGroups(figure, all).slice(0, CHARTED_GROUPS);
  const isPercentage = formatType === 'PERCENT';

  function bars(series: Series, name: string, key: string): JsonObject {
    const rows = rowsByGroup(series);
    const { currency } = series;
    const data = groups.map((group) => {
      const value = shownValue(figure, rows.get(group)?.[key], currency ?? '');
      const custom = { text: formatValue(value, { formatType, currency }) };
      return { y: value && isPercentage ? value.shift(2) : value, custom };
    });
    return { name: asChartText(name), data };
  }

  const showsEarlier = showsChange(figure, all);
  const series = all.flatMap((each) => [
    ...(showsEarlier
      ? [{ ...bars(each, 'Before', keys.oldValue), color: 'var(--color-control-border)' }]
      : []),
    {
      ...bars(each, each.title, keys.value),
      ...(showsEarlier && { color: 'var(--color-accent)' }),
    },
  ]);
  return {
    chart: { type: 'column' },
    legend: { enabled: series.length > 1 },
    xAxis: { categories: groups.map(asChartText) },
    yAxis: isPercentage ? { labels: { format: '{value}%' } } : {},
    tooltip: { shared: true, pointFormat: '{series.name}: <b>{point.custom.text}</b><br>' },
    plotOptions: {
      column: {
        maxPointWidth: 72,
        dataLabels: { enabled: groups.length * series.length <= 12, format: '{point.custom.text}' },
      },
    },
    series,
  };
}
