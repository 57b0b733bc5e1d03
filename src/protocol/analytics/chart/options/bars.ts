/** Bars and lines, with an axis for each unit. */
import type { JsonObject } from '../../../json.ts';
import { isOther, type ChartData } from '../data.ts';
import type { Measure } from '../description.ts';
import { addsUp, titleOfMeasure, unitOf } from '../measures.ts';
import { isOverTime } from '../reading.ts';
import { formatShort, type Unit } from '../units.ts';
import {
  aboutPoint,
  axisTitle,
  bandsOf,
  categoryAxis,
  headingOf,
  measureLines,
  OTHER_COLOR,
  plotted,
  seriesNaming,
  valueAxis,
  valueLabels,
  type Band,
} from './parts.ts';

const MOST_LABELS = 26;
const MOST_LYING_BARS = 16;
const MOST_MARKERS = 40;

/** Under a line, bars are pale, so that the line and its labels can be read. */
const PALE_BARS = {
  color: 'color-mix(in srgb, var(--highcharts-color-0) 30%, var(--color-surface))',
  borderColor: 'var(--highcharts-color-0)',
  borderWidth: 1,
};
const LINE_ON_BARS = { color: 'var(--highcharts-color-2)' };

/** Beside bars, a measure in another unit is a line, since its height says nothing about theirs. */
function isLine(measure: Measure, { description, fields }: ChartData): boolean {
  if (measure.drawnAs) return measure.drawnAs === 'line';
  const [first = measure] = description.measures;
  return description.kind === 'line' || unitOf(measure, fields) !== unitOf(first, fields);
}

function pointsOf(
  data: ChartData,
  { cells, group }: Band,
  figure: number,
  unit: Unit,
): (JsonObject | null)[] {
  const isAlone = group === null && data.description.measures.length === 1;
  return cells.map((cell) => {
    if (!cell) return null;
    const { row, index } = cell;
    const value = row.figures[figure] ?? null;
    const label = value ? formatShort(value, unit, data.currency) : '';
    return {
      y: plotted(value, unit, data.currency),
      ...(isAlone && row.groups.some(isOther) && { color: OTHER_COLOR }),
      ...aboutPoint(index, headingOf(data, row), measureLines(data, row), label),
    };
  });
}

function axesOf(data: ChartData, units: readonly Unit[]): JsonObject[] {
  const { description, fields, currency } = data;
  return units.map((unit, index) => {
    const [only, second] = description.measures.filter((each) => unitOf(each, fields) === unit);
    const shared = unit === 'amount' || unit === 'price' ? currency : null;
    const title = only && !second ? axisTitle(only, data) : shared;
    const chosen = index === 0 ? description.look.yTitle : null;
    return { ...valueAxis(chosen ?? title, unit), opposite: index > 0 };
  });
}

export function barOptions(data: ChartData): JsonObject {
  const { description, fields } = data;
  const { kind, measures, dimensions } = description;
  const { categories, bands } = bandsOf(data);
  const units = [...new Set(measures.map((measure) => unitOf(measure, fields)))];
  const isTimeline = isOverTime(description, fields);
  const isStacked = dimensions.length > 1 && measures.every((measure) => addsUp(measure, fields));
  const hasLines = measures.some((measure) => isLine(measure, data));
  const isPair =
    measures.length === 2 && measures.filter((each) => isLine(each, data)).length === 1;

  const series = measures.flatMap((measure, figure) => {
    const unit = unitOf(measure, fields);
    return bands.map((band) => ({
      ...seriesNaming(band.group, titleOfMeasure(measure, fields)),
      type: isLine(measure, data) ? 'line' : 'column',
      yAxis: units.indexOf(unit),
      ...(isPair && (isLine(measure, data) ? LINE_ON_BARS : PALE_BARS)),
      data: pointsOf(data, band, figure, unit),
    }));
  });
  const areFew = dimensions.length === 1 && series.length * categories.length <= MOST_LABELS;
  // Nothing lies between two categories, so a line that nobody asked for is drawn as dots.
  const isDotted =
    kind === 'bar' && !isTimeline && measures.every(({ drawnAs }) => drawnAs !== 'line');
  // Names are easier to read beside bars than under them.
  const isLying = !isTimeline && !hasLines && categories.length <= MOST_LYING_BARS;
  return {
    chart: {
      inverted: isLying,
      spacingRight: isLying ? 24 : 10,
      zooming: { type: categories.length > MOST_MARKERS ? 'x' : undefined },
    },
    legend: { enabled: series.length > 1 || dimensions.length > 1 },
    xAxis: categoryAxis(categories, data),
    yAxis: axesOf(data, units).map((axis) => ({
      ...axis,
      reversedStacks: false,
      ...(isLying && { tickPixelInterval: 110 }),
    })),
    plotOptions: {
      // The measures of a group are read together, so pointing at one must not fade the others.
      series: { states: { inactive: { enabled: dimensions.length > 1 } } },
      column: {
        maxPointWidth: 64,
        groupPadding: 0.1,
        pointPadding: 0.05,
        stacking: isStacked ? 'normal' : undefined,
        dataLabels: valueLabels(data, areFew && !hasLines),
      },
      line: {
        zIndex: 1,
        marker: {
          enabled: isDotted || categories.length <= MOST_MARKERS,
          radius: isDotted ? 6 : 4,
          lineWidth: 1,
          lineColor: 'var(--color-surface)',
        },
        dataLabels: {
          ...valueLabels(data, areFew && (isDotted || series.length === 1)),
          y: -4,
        },
        ...(isDotted && { lineWidth: 0, states: { hover: { lineWidthPlus: 0 } } }),
      },
    },
    series,
  };
}
