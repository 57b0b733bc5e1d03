/** What the Highcharts options of every kind are made of. */
import type { Decimal } from '../../../decimal.ts';
import { asChartText } from '../../../html-text.ts';
import { stringifyJson, type JsonObject } from '../../../json.ts';
import {
  isOther,
  OTHER,
  titleOfGroup,
  type ChartData,
  type ChartRow,
  type Group,
} from '../data.ts';
import type { Measure } from '../description.ts';
import { titleOfMeasure, unitOf } from '../measures.ts';
import { oversizedRest } from '../oversized-rest.ts';
import { isOverTime } from '../reading.ts';
import { formatFigure, roundFigure, withUnit, type Unit } from '../units.ts';

export const OTHER_COLOR = 'var(--color-control-border)';
const MOST_PERIOD_LABELS = 9;

/** Percentages are drawn as 12.5 and not as 0.125, which makes for plain axis labels. */
export function plotted(
  value: Decimal | null,
  unit: Unit,
  currency: string | null,
): Decimal | null {
  if (value === null) return null;
  return roundFigure(value, unit, currency).shift(unit === 'percent' ? 2 : 0);
}

export function valueAxis(title: string | null, unit: Unit): JsonObject {
  return {
    title: { text: title && asChartText(title) },
    labels: { format: unit === 'percent' ? '{value}%' : '{compact value}' },
    ...(unit === 'count' && { allowDecimals: false }),
  };
}

export function axisTitle(measure: Measure, { fields, currency }: ChartData): string {
  return withUnit(titleOfMeasure(measure, fields), unitOf(measure, fields), currency);
}

export function categoryAxis(
  titles: readonly string[],
  { description, fields }: ChartData,
): JsonObject {
  const { xTitle } = description.look;
  // A period can be told from its neighbours, so a few level labels do better than many slanted ones.
  const isThinned = isOverTime(description, fields) && titles.length > MOST_PERIOD_LABELS;
  return {
    categories: titles.map(asChartText),
    title: { text: xTitle && asChartText(xTitle) },
    ...(isThinned && {
      labels: { step: Math.ceil(titles.length / MOST_PERIOD_LABELS), rotation: 0 },
    }),
  };
}

export type TooltipLine = readonly [name: string, value: string];

/** What a point tells of itself. `index` is what `partAt` takes. */
export function aboutPoint(
  index: number,
  heading: string,
  lines: readonly TooltipLine[],
  label = '',
): JsonObject {
  const rows = lines.map(([name, value]) => `${asChartText(name)}: <b>${value}</b>`);
  const spoken = [heading, ...lines.map((line) => line.join(' '))].join(', ');
  return {
    custom: { index, label, tooltip: [`<b>${asChartText(heading)}</b>`, ...rows].join('<br>') },
    accessibility: { description: asChartText(spoken) },
  };
}

export function headingOf(data: ChartData, { groups }: ChartRow): string {
  return groups.map((group, index) => titleOfGroup(data, index, group)).join(', ');
}

export function measureLines(
  { description, fields, currency }: ChartData,
  row: ChartRow,
): TooltipLine[] {
  return description.measures.map((measure, index) => [
    titleOfMeasure(measure, fields),
    formatFigure(row.figures[index] ?? null, unitOf(measure, fields), currency),
  ]);
}

/** The groups of a dimension in the order in which they are drawn. */
function groupsOf({ shown, rows }: ChartData, index: number): Group[] {
  const hasOther = rows.some(({ groups }) => isOther(groups[index] ?? null));
  return [...(shown[index] ?? []), ...(hasOther ? [OTHER] : [])];
}

export interface Cell {
  row: ChartRow;
  /** Among the data's rows. */
  index: number;
}

export interface Band {
  /** Null where the chart is not split. */
  group: { title: string; isOther: boolean } | null;
  /** One for each category, and undefined where no row has both values. */
  cells: (Cell | undefined)[];
}

/** The rows as a grid: a band for each value of the second dimension, across those of the first. */
export function bandsOf(data: ChartData): { categories: string[]; bands: Band[] } {
  const cells = new Map(data.rows.map((row, index) => [stringifyJson(row.groups), { row, index }]));
  const categories = oversizedRest(data) ? (data.shown[0] ?? []) : groupsOf(data, 0);
  const across = (...rest: Group[]): Band['cells'] =>
    categories.map((category) => cells.get(stringifyJson([category, ...rest])));
  const split = groupsOf(data, 1).map((group) => ({
    group: { title: titleOfGroup(data, 1, group), isOther: isOther(group) },
    cells: across(group),
  }));
  return {
    categories: categories.map((group) => titleOfGroup(data, 0, group)),
    bands: data.description.dimensions.length > 1 ? split : [{ group: null, cells: across() }],
  };
}

export function seriesNaming(group: Band['group'], otherwise: string): JsonObject {
  return {
    name: asChartText(group?.title ?? otherwise),
    ...(group?.isOther && { color: OTHER_COLOR }),
  };
}

/** Unless the description says, values are written where `areFew`. */
export function valueLabels({ description }: ChartData, areFew: boolean): JsonObject {
  const { hidesValues } = description.look;
  return { enabled: hidesValues === null ? areFew : !hidesValues, format: '{point.custom.label}' };
}
