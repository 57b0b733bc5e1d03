/** A chart's figures as a table: to show, and to export. */
import type { JsonObject } from '../../json.ts';
import { matrixSchema, type Matrix } from '../../shapes/rich-results.ts';
import { BOX_MARKS, isOther, titleOfGroup, type ChartData, type Figures } from './data.ts';
import { titleOfName } from './fields.ts';
import { titleOfMeasure, unitOf } from './measures.ts';
import { formatTypeOf, roundFigure, type Unit } from './units.ts';
import { titleOfScale, unitOfWaterfall, waterfallColumns } from './waterfall.ts';

export interface ChartTable extends Matrix {
  /** In a chart of the kind table, "Other" and the total. */
  footer: JsonObject[];
}

interface Line {
  titles: readonly string[];
  figures: Figures;
  isFooter: boolean;
}

interface Content {
  groupTitles: string[];
  figureColumns: { title: string; unit: Unit }[];
  lines: Line[];
}

function waterfallContent(data: ChartData): Content {
  return {
    groupTitles: ['Step'],
    figureColumns: [
      { title: titleOfScale(data, data.description.scale), unit: unitOfWaterfall(data) },
    ],
    lines: waterfallColumns(data).map(({ title, value }) => ({
      titles: [title],
      figures: [value],
      isFooter: false,
    })),
  };
}

function groupedContent(data: ChartData): Content {
  const { description, fields, rows, total } = data;
  const { kind, dimensions, measures } = description;
  const lines = rows.map(({ groups, figures }) => ({
    titles: groups.map((group, at) => titleOfGroup(data, at, group)),
    figures,
    isFooter: kind === 'table' && groups.some(isOther),
  }));
  return {
    groupTitles: dimensions.map((name) => titleOfName(fields, name)),
    figureColumns: measures.flatMap((measure) => {
      const unit = unitOf(measure, fields);
      const titles =
        kind === 'boxplot'
          ? BOX_MARKS.map(({ title }) => title)
          : [titleOfMeasure(measure, fields)];
      return titles.map((title) => ({ title, unit }));
    }),
    lines: total ? [...lines, { titles: ['Total'], figures: total, isFooter: true }] : lines,
  };
}

/** Besides its cells, each entry has the `index` that `partAt` takes. */
export function chartTable(data: ChartData): ChartTable {
  const { description, currency } = data;
  const { groupTitles, figureColumns, lines } =
    description.kind === 'waterfall' ? waterfallContent(data) : groupedContent(data);
  const groups = groupTitles.map((title, at) => ({ name: `group${at}`, title, format: 'TEXT' }));
  const figures = figureColumns.map(({ title, unit }, at) => ({
    name: `figure${at}`,
    title,
    unit,
    format: formatTypeOf(unit, currency),
  }));

  const entries = lines.map((line, index): JsonObject => {
    const names = groups.map(({ name }, at) => [name, line.titles[at] ?? ''] as const);
    const values = figures.map(({ name, unit }, at) => {
      const value = line.figures[at];
      return [name, value && roundFigure(value, unit, currency)] as const;
    });
    return { index, ...Object.fromEntries(names), ...Object.fromEntries(values) };
  });
  const columns = [...groups, ...figures];
  const matrix = matrixSchema.parse({
    columns: columns.map(({ name }) => name),
    entries: entries.filter((_, index) => !lines[index]?.isFooter),
    columnFormats: Object.fromEntries(columns.map(({ name, format }) => [name, format])),
    columnTranslations: Object.fromEntries(columns.map(({ name, title }) => [name, { '': title }])),
    escapeHTML: true,
  });
  return { ...matrix, footer: entries.filter((_, index) => lines[index]?.isFooter) };
}
