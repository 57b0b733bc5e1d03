/** From a chart's data to Highcharts options. The colours are the theme's variables. */
import { asChartText } from '../../../html-text.ts';
import { isJsonObject, type JsonObject } from '../../../json.ts';
import type { ChartData } from '../data.ts';
import { barOptions } from './bars.ts';
import { boxOptions } from './boxes.ts';
import { pieOptions } from './pie.ts';
import { scatterOptions } from './scatter.ts';
import { waterfallOptions } from './waterfall.ts';

const OPTIONS = {
  bar: barOptions,
  line: barOptions,
  pie: pieOptions,
  scatter: scatterOptions,
  boxplot: boxOptions,
  waterfall: waterfallOptions,
};

/** Null for a table. */
export function chartOptions(data: ChartData): JsonObject | null {
  const { kind, look } = data.description;
  if (kind === 'table') return null;
  const options = OPTIONS[kind](data);
  const chart = isJsonObject(options.chart) ? options.chart : {};
  return {
    ...options,
    chart: look.disablesZoom ? { ...chart, zooming: {} } : chart,
    ...(look.title && { title: { text: asChartText(look.title) } }),
    ...(look.subtitle && { subtitle: { text: asChartText(look.subtitle) } }),
    ...(look.hidesLegend && { legend: { enabled: false } }),
    tooltip: { enabled: !look.hidesTooltips, format: '{point.custom.tooltip}' },
    // Each point describes itself, with its figures written as in its tooltip.
    accessibility: { point: { valueDescriptionFormat: '{index}.' } },
  };
}
