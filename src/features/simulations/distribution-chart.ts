import type { Decimal, JsonObject } from '../../client/index.ts';
import type { Distribution } from '../../protocol/shapes/price-list.ts';
import { formatValue } from '../../ui/format.ts';

type Band = Distribution['bands'][number];

function inPercent(fraction: Decimal): string {
  return `${fraction.sign > 0 ? '+' : ''}${formatValue(fraction.shift(2))}`;
}

function labelOf({ from, to }: Band): string {
  if (from === null) return to ? `Below ${inPercent(to)}%` : '';
  if (to === null) return `Above ${inPercent(from)}%`;
  return from.sign || to.sign ? `${inPercent(from)} to ${inPercent(to)}%` : 'No change';
}

function colorOf({ from, to }: Band): string {
  if (to === null || to.sign > 0) return 'var(--color-accent)';
  return from?.sign === 0 ? 'var(--color-control-border)' : '#e08a1e';
}

export function distributionChart({ bands }: Distribution): JsonObject {
  const data = bands.map((band) => ({ y: band.count || null, color: colorOf(band) }));
  return {
    chart: { type: 'column' },
    legend: { enabled: false },
    xAxis: { categories: bands.map(labelOf) },
    yAxis: { title: { text: 'Items' }, allowDecimals: false },
    plotOptions: { column: { groupPadding: 0, maxPointWidth: 90, dataLabels: { enabled: true } } },
    series: [{ name: 'Items', data }],
  };
}
