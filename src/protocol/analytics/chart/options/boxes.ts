import type { JsonObject } from '../../../json.ts';
import { BOX_MARKS, type ChartData } from '../data.ts';
import { ROW_COUNT } from '../description.ts';
import { unitOf } from '../measures.ts';
import { formatFigure } from '../units.ts';
import {
  aboutPoint,
  axisTitle,
  bandsOf,
  categoryAxis,
  headingOf,
  plotted,
  seriesNaming,
  valueAxis,
  type Cell,
} from './parts.ts';

export function boxOptions(data: ChartData): JsonObject {
  const { description, fields, currency } = data;
  const [measure = ROW_COUNT] = description.measures;
  const unit = unitOf(measure, fields);
  const title = axisTitle(measure, data);
  const { categories, bands } = bandsOf(data);

  function boxOf({ row, index }: Cell, x: number): JsonObject {
    const marks = BOX_MARKS.map((mark, at) => ({ ...mark, value: row.figures[at] ?? null }));
    const lines = marks.map(
      (mark) => [mark.title, formatFigure(mark.value, unit, currency)] as const,
    );
    return {
      x,
      ...Object.fromEntries(marks.map(({ key, value }) => [key, plotted(value, unit, currency)])),
      ...aboutPoint(index, headingOf(data, row), lines.toReversed()),
    };
  }

  return {
    chart: { type: 'boxplot', zooming: { type: 'y' } },
    legend: { enabled: description.dimensions.length > 1 },
    xAxis: categoryAxis(categories, data),
    yAxis: valueAxis(description.look.yTitle ?? title, unit),
    plotOptions: { boxplot: { medianWidth: 3 } },
    series: bands.map(({ group, cells }) => ({
      ...seriesNaming(group, title),
      data: cells.flatMap((cell, x) => (cell?.row.figures[0] ? [boxOf(cell, x)] : [])),
    })),
  };
}
