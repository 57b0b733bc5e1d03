/** From a bar, a slice, a point or a row of a table to the rows of the datamart behind it. */
import type { Criteria } from '../../criteria.ts';
import { among, isOther, notAmong, titleOfGroup, type ChartData } from './data.ts';
import type { Measure } from './description.ts';
import { titleOfName } from './fields.ts';
import { measureOfStep } from './kinds.ts';
import { waterfallColumns } from './waterfall.ts';

export interface Part {
  /** Such as "Region: North". */
  title: string;
  /** What narrows the chart's own filter to it. */
  conditions: Criteria[];
  /** What it shows. Empty for a column of a waterfall that stands for no field. */
  measures: Measure[];
}

function columnAt(data: ChartData, index: number): Part | null {
  const column = waterfallColumns(data)[index];
  if (!column) return null;
  const measures = column.step ? [measureOfStep(data.description, column.step)] : [];
  return { title: column.title, conditions: [], measures };
}

/** `index` counts the data's rows, or the columns of a waterfall. Past the last row is the total. */
export function partAt(data: ChartData, index: number): Part | null {
  const { kind, dimensions, measures } = data.description;
  if (kind === 'waterfall') return columnAt(data, index);

  const narrowings = (data.rows[index]?.groups ?? []).map((group, at) => {
    const name = dimensions[at] ?? '';
    return {
      title: `${titleOfName(data.fields, name)}: ${titleOfGroup(data, at, group)}`,
      condition: isOther(group) ? notAmong(name, data.shown[at] ?? []) : among(name, [group]),
    };
  });
  return {
    title: narrowings.map(({ title }) => title).join(', ') || 'Total',
    conditions: narrowings.map(({ condition }) => condition),
    measures,
  };
}
