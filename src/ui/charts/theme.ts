/** This folder alone imports Highcharts, which has its own licence. */
import type { Options } from 'highcharts';
import Highcharts from 'highcharts/esm/highcharts.js';
import 'highcharts/esm/modules/accessibility.js';
import 'highcharts/esm/modules/no-data-to-display.js';
import { Decimal } from '../../client/index.ts';
import { formatCompact } from '../../protocol/format.ts';

const AXIS_DIGITS = 6;

const text = { color: 'var(--mantine-color-text)' };
const quiet = { color: 'var(--mantine-color-dimmed)', fontSize: '12px' };
const axis = {
  gridLineColor: 'var(--color-border)',
  lineColor: 'var(--color-border)',
  tickColor: 'var(--color-border)',
  labels: { style: quiet },
  title: { text: undefined, style: quiet },
};

const labelStyle = { ...text, fontSize: '12px', fontWeight: '500', textOutline: 'none' };
/** It keeps a label readable on a line or in a stacked bar. */
const halo = { stroke: 'var(--color-surface)', strokeWidth: '2px', paintOrder: 'stroke' };
/** A label that moved inside its bar would be hard to read. */
const labelledBeside = {
  borderWidth: 0,
  dataLabels: { crop: false, overflow: 'allow', style: { ...labelStyle, ...halo } },
} as const;
const labelledOnFill = {
  dataLabels: { style: { ...labelStyle, color: 'var(--color-surface)', stroke: 'none' } },
};
const drillable = { ...text, textDecoration: 'underline', fontWeight: '500' };

// Highcharts filters the HTML in a logic's labels, but would let these load or restyle things.
Highcharts.AST.allowedTags = Highcharts.AST.allowedTags.filter(
  (tag) => !['img', 'style'].includes(tag),
);

// For a format such as `{compact value}`. An axis' own shortening writes 3,200k for 3.2M.
Highcharts.Templating.helpers.compact = (value: unknown) =>
  typeof value === 'number' ? formatCompact(Decimal.from(value), AXIS_DIGITS) : '';

const THEME: Options = {
  lang: { locale: navigator.language, noData: 'Nothing to show for this selection' },
  // Its own palette would follow the system's theme. charts.module.css has ours.
  palette: { injectCSS: false, colorScheme: 'inherit' },
  chart: { backgroundColor: 'transparent', style: { fontFamily: 'inherit' }, animation: false },
  title: { text: undefined, style: { ...text, fontSize: '14px' } },
  subtitle: { style: quiet },
  credits: { enabled: false },
  legend: { itemStyle: quiet, itemHoverStyle: text },
  noData: { style: { ...quiet, fontWeight: '400' } },
  tooltip: { backgroundColor: 'var(--color-surface)', style: text },
  drilldown: { animation: false, activeAxisLabelStyle: drillable, activeDataLabelStyle: drillable },
  xAxis: axis,
  yAxis: axis,
  // What `series` sets would win over these, so each type has its own.
  plotOptions: {
    series: { animation: false },
    area: { ...labelledBeside, fillOpacity: 0.3 },
    bar: labelledBeside,
    boxplot: { fillColor: 'var(--color-selected)', lineWidth: 1.5, maxPointWidth: 56 },
    column: labelledBeside,
    line: labelledBeside,
    pie: { ...labelledBeside, borderWidth: 1 },
    scatter: labelledBeside,
    spline: labelledBeside,
    waterfall: {
      ...labelledBeside,
      dataLabels: { ...labelledBeside.dataLabels, inside: false },
      lineColor: 'var(--color-neutral)',
    },
    heatmap: labelledBeside,
    treemap: { ...labelledOnFill, borderWidth: 2, borderColor: 'var(--color-surface)' },
    sankey: labelledOnFill,
  },
};

/** A module that is loaded brings its own defaults, so this has to follow the loading. */
export function themedHighcharts(): typeof Highcharts {
  Highcharts.setOptions(THEME);
  return Highcharts;
}
