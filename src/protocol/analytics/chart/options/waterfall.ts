import { asChartText } from '../../../html-text.ts';
import type { JsonObject } from '../../../json.ts';
import type { ChartData } from '../data.ts';
import { formatFigure, formatShort, withUnit } from '../units.ts';
import {
  titleOfScale,
  unitOfWaterfall,
  waterfallColumns,
  type WaterfallColumn,
} from '../waterfall.ts';
import {
  aboutPoint,
  categoryAxis,
  plotted,
  valueAxis,
  valueLabels,
  type TooltipLine,
} from './parts.ts';

const COLORS: Record<WaterfallColumn['role'], string> = {
  price: 'var(--highcharts-color-0)',
  deduction: 'var(--highcharts-negative-color)',
  addition: 'var(--highcharts-positive-color)',
  gap: 'var(--highcharts-color-2)',
};

const SHARE_PLACES = 6;

export function waterfallOptions(data: ChartData): JsonObject {
  const { description, currency } = data;
  const { scale, look } = description;
  const columns = waterfallColumns(data);
  const unit = unitOfWaterfall(data);
  const [first] = columns;
  const shareTitle = titleOfScale(data, 'percent');
  const title = titleOfScale(data, scale);

  function linesOf({ value }: WaterfallColumn): TooltipLine[] {
    const own = [title, formatFigure(value, unit, currency)] as const;
    if (scale === 'percent' || !first || first.value.sign === 0) return [own];
    const share = value.dividedBy(first.value, SHARE_PLACES);
    return [own, [shareTitle, formatFigure(share, 'percent', null)]];
  }

  const points = columns.map((column, index) => ({
    y: plotted(column.value, unit, currency),
    isSum: column.role === 'price' && index > 0,
    color: COLORS[column.role],
    ...aboutPoint(index, column.title, linesOf(column), formatShort(column.value, unit, currency)),
  }));
  const fullTitle = withUnit(title, unit, currency);
  return {
    chart: { type: 'waterfall' },
    legend: { enabled: false },
    xAxis: categoryAxis(
      columns.map((column) => column.title),
      data,
    ),
    yAxis: { ...valueAxis(look.yTitle ?? fullTitle, unit), endOnTick: false, maxPadding: 0.12 },
    plotOptions: {
      waterfall: {
        maxPointWidth: 72,
        groupPadding: 0.05,
        // A small step must still be there to see and to click.
        minPointLength: 3,
        dataLabels: { ...valueLabels(data, true), inside: false },
      },
    },
    series: [{ name: asChartText(fullTitle), data: points }],
  };
}
