/** What each kind of chart takes, and what a description still lacks. */
import { isNumberData } from '../collections.ts';
import {
  measureOf,
  type ChartDescription,
  type ChartKind,
  type Measure,
  type Step,
} from './description.ts';
import { fieldNamed, titleOfName, type Fields } from './fields.ts';
import { addsUp, baseOf, isCount, isRatio, rowExpressionOf, titleOfMeasure } from './measures.ts';

interface Kind {
  title: string;
  /** As a sentence names it. */
  noun: string;
  measures: { least: number; most: number };
  dimensions: { least: number; most: number };
  /** How many groups it shows unless it is told. */
  top: number;
}

const NONE = { least: 0, most: 0 };
const ONE = { least: 1, most: 1 };

export const KINDS: Record<ChartKind, Kind> = {
  table: {
    title: 'Table',
    noun: 'A table',
    measures: { least: 1, most: 20 },
    dimensions: { least: 0, most: 6 },
    top: 100,
  },
  bar: {
    title: 'Bar',
    noun: 'A bar chart',
    measures: { least: 1, most: 6 },
    dimensions: { least: 1, most: 2 },
    top: 12,
  },
  line: {
    title: 'Line',
    noun: 'A line chart',
    measures: { least: 1, most: 6 },
    dimensions: { least: 1, most: 2 },
    top: 50,
  },
  pie: { title: 'Pie', noun: 'A pie chart', measures: ONE, dimensions: ONE, top: 8 },
  scatter: {
    title: 'Scatter',
    noun: 'A scatter chart',
    measures: { least: 2, most: 2 },
    dimensions: { least: 1, most: 2 },
    top: 500,
  },
  boxplot: {
    title: 'Box plot',
    noun: 'A box plot',
    measures: ONE,
    dimensions: { least: 1, most: 2 },
    top: 12,
  },
  waterfall: { title: 'Waterfall', noun: 'A waterfall', measures: NONE, dimensions: NONE, top: 1 },
};

/** Series stand either for measures or for the values of a second dimension. */
export function mostMeasures({ kind, dimensions }: ChartDescription): number {
  const isSplit = (kind === 'bar' || kind === 'line') && dimensions.length > 1;
  return isSplit ? 1 : KINDS[kind].measures.most;
}

/** Without what its kind has no use for. The explorer keeps that, for a change back to another kind. */
export function trimmed(description: ChartDescription): ChartDescription {
  const { kind, dimensions, steps, sort } = description;
  const measures = description.measures.slice(0, mostMeasures(description));
  return {
    ...description,
    measures,
    sort: sort?.by === 'measure' && !measures[sort.index] ? null : sort,
    dimensions: dimensions.slice(0, KINDS[kind].dimensions.most),
    steps: kind === 'waterfall' ? steps : [],
  };
}

/** A step of a waterfall on that waterfall's scale. */
export function measureOfStep({ steps, scale }: ChartDescription, step: Step): Measure {
  const base = scale === 'percent' ? (steps[0]?.field ?? null) : null;
  return { ...measureOf(step.field, scale), base };
}

export function measuresOf(description: ChartDescription): Measure[] {
  const { measures, steps } = description;
  return [...measures, ...steps.map((step) => measureOfStep(description, step))];
}

export function namesIn(description: ChartDescription, fields: Fields): string[] {
  const measured = measuresOf(description).flatMap((each) => [each.field, baseOf(each, fields)]);
  return [...description.dimensions, ...measured].filter((name) => name !== null);
}

function problemWithMeasure(measure: Measure, fields: Fields): string | null {
  const field = fieldNamed(fields, measure.field);
  if (!field || field.aggregation || isCount(measure.aggregation)) return null;
  const title = titleOfName(fields, field.name);
  if (!isNumberData(field.type)) return `${title} holds no numbers, so it can only be counted.`;
  if (!isRatio(measure.aggregation) || baseOf(measure, fields) !== null) return null;
  return measure.aggregation === 'perUnit'
    ? `${title} per unit needs a quantity to divide by, and the datamart has no per-unit basis.`
    : `${title} as a percentage needs a field to divide by.`;
}

function needOfKind(description: ChartDescription, fields: Fields): string | null {
  const { kind, measures, dimensions, steps } = description;
  const { noun, ...takes } = KINDS[kind];
  if (kind === 'waterfall') {
    if (steps.length < 2) return `${noun} needs a price to start from, and at least one more step.`;
    if (steps[0]?.role !== 'price') return `${noun} starts with a price point.`;
    const unfit = steps.find(({ field }) => fieldNamed(fields, field)?.aggregation);
    return unfit ? `${titleOfName(fields, unfit.field)} cannot be added up in a waterfall.` : null;
  }

  const [first] = measures;
  if (!first || measures.length < takes.measures.least) {
    return kind === 'scatter'
      ? `${noun} needs two measures, one for each axis.`
      : `${noun} needs a measure.`;
  }
  if (dimensions.length < takes.dimensions.least) return `${noun} needs a dimension to group by.`;
  const title = titleOfMeasure(first, fields);
  if (kind === 'pie' && !addsUp(first, fields)) {
    return `${noun} needs a sum or a count. The slices of "${title}" would add up to nothing.`;
  }
  if (kind === 'boxplot' && rowExpressionOf(first, fields) === null) {
    return `${noun} needs a measure that each row has a value of, which "${title}" is not.`;
  }
  return null;
}

/** Why a trimmed description cannot be drawn yet, or null if it can. */
export function needOf(description: ChartDescription, fields: Fields): string | null {
  const unknown = namesIn(description, fields).find((name) => !fieldNamed(fields, name));
  if (unknown !== undefined) return `The datamart has no field "${unknown}".`;
  const ungroupable = description.dimensions.find((name) => fieldNamed(fields, name)?.aggregation);
  if (ungroupable)
    return `${titleOfName(fields, ungroupable)} is a measure, and cannot be grouped by.`;
  const problems = measuresOf(description).map((measure) => problemWithMeasure(measure, fields));
  return needOfKind(description, fields) ?? problems.find((problem) => problem !== null) ?? null;
}
