import { asChartText } from '../../../html-text.ts';
import type { JsonObject } from '../../../json.ts';
import { titleOfGroup, type ChartData } from '../data.ts';
import { ROW_COUNT } from '../description.ts';
import { titleOfName } from '../fields.ts';
import { unitOf } from '../measures.ts';
import { MOST_SERIES } from '../reading.ts';
import {
  aboutPoint,
  axisTitle,
  headingOf,
  measureLines,
  plotted,
  seriesNaming,
  valueAxis,
  valueLabels,
} from './parts.ts';

/** A second dimension colours the points. Its values past the first few share one colour. */
export function scatterOptions(data: ChartData): JsonObject {
  const { description, fields, currency, rows } = data;
  const { dimensions, look } = description;
  const [across = ROW_COUNT, up = ROW_COUNT] = description.measures;
  const [xUnit, yUnit] = [unitOf(across, fields), unitOf(up, fields)];
  const isSplit = dimensions.length > 1;

  const points = rows.flatMap((row, index) => {
    const [x = null, y = null] = row.figures;
    if (x === null || y === null) return [];
    const [group = null, band = null] = row.groups;
    const name = asChartText(titleOfGroup(data, 0, group));
    const point = {
      name,
      x: plotted(x, xUnit, currency),
      y: plotted(y, yUnit, currency),
      ...aboutPoint(index, headingOf(data, row), measureLines(data, row), name),
    };
    return [
      {
        point,
        band: isSplit ? titleOfGroup(data, 1, band) : titleOfName(fields, dimensions[0] ?? ''),
      },
    ];
  });
  const coloured = [...new Set(points.map(({ band }) => band))].slice(0, MOST_SERIES);
  const rest = points.filter(({ band }) => !coloured.includes(band));
  const series = [
    ...coloured.map((title) => ({
      ...seriesNaming(null, title),
      data: points.filter(({ band }) => band === title).map(({ point }) => point),
    })),
    {
      ...seriesNaming({ title: 'Other', isOther: true }, ''),
      data: rest.map(({ point }) => point),
    },
  ];
  return {
    chart: { type: 'scatter', zooming: { type: 'xy' } },
    legend: { enabled: isSplit },
    xAxis: { ...valueAxis(look.xTitle ?? axisTitle(across, data), xUnit), gridLineWidth: 1 },
    yAxis: valueAxis(look.yTitle ?? axisTitle(up, data), yUnit),
    plotOptions: {
      scatter: {
        opacity: 0.8,
        marker: { radius: 4 },
        dataLabels: valueLabels(data, points.length <= 15),
      },
    },
    series: series.filter((each) => each.data.length > 0),
  };
}
