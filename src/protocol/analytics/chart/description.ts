/** What a chart shows. The explorer and a logic's chart builder both write one of these. */
import * as z from 'zod';
import { Limits } from '../../limits.ts';
import { CriteriaError, readCriteria } from '../../read-criteria.ts';
import {
  flag,
  integer,
  jsonObject,
  listOf,
  orNull,
  text,
  withDefault,
} from '../../shapes/tolerant.ts';

export const CHART_KINDS = [
  'table',
  'bar',
  'line',
  'pie',
  'scatter',
  'boxplot',
  'waterfall',
] as const;
export type ChartKind = (typeof CHART_KINDS)[number];

export const AGGREGATIONS = [
  'sum',
  'perUnit',
  'percent',
  'average',
  'median',
  'minimum',
  'maximum',
  'distinct',
  'count',
] as const;
export type Aggregation = (typeof AGGREGATIONS)[number];

export const measureSchema = z.object({
  /** With none, the rows are counted. */
  field: text,
  /** A field that aggregates by itself, such as a margin %, passes over this. */
  aggregation: withDefault(z.enum(AGGREGATIONS), 'sum'),
  /** What `perUnit` and `percent` divide by, in place of the datamart's basis. */
  base: text,
  label: text,
  /** In a bar or a line chart. */
  drawnAs: orNull(z.enum(['bar', 'line'])),
});
export type Measure = z.output<typeof measureSchema>;

export const STEP_ROLES = ['price', 'deduction', 'addition'] as const;
export type StepRole = (typeof STEP_ROLES)[number];

const stepSchema = z.object({ field: z.string(), role: z.enum(STEP_ROLES), label: text });
export type Step = z.output<typeof stepSchema>;

export const SCALES = ['sum', 'perUnit', 'percent'] as const;
export type Scale = (typeof SCALES)[number];

export const criteriaSchema = orNull(jsonObject).transform((source, context) => {
  try {
    return readCriteria(source);
  } catch (error) {
    if (!(error instanceof CriteriaError)) throw error;
    context.addIssue({ code: 'custom', message: error.message });
    return z.NEVER;
  }
});

const sortSchema = z.object({
  by: z.enum(['dimension', 'measure']),
  /** Which of them, from 0. */
  index: withDefault(integer, 0),
  isDescending: flag,
});
export type ChartSort = z.output<typeof sortSchema>;

/** What only a logic sets. */
const lookSchema = z.object({
  title: text,
  subtitle: text,
  xTitle: text,
  yTitle: text,
  hidesLegend: flag,
  hidesTooltips: flag,
  /** With null, values are written on the chart where they are few. */
  hidesValues: orNull(z.boolean()),
  hidesOther: flag,
  disablesZoom: flag,
  disablesDrilling: flag,
});
export type Look = z.output<typeof lookSchema>;

export const descriptionSchema = z.object({
  /** Such as `DM.Sales`. */
  datamart: z.string(),
  kind: z.enum(CHART_KINDS),
  measures: listOf(measureSchema),
  /** In a chart, a second one splits the first into series. */
  dimensions: listOf(z.string()),
  /** Of a waterfall. Its percentages are of the first step. */
  steps: listOf(stepSchema),
  scale: withDefault(z.enum(SCALES), 'sum'),
  filter: criteriaSchema,
  /** With none, the datamart's own. */
  currency: text,
  /** With none, periods come in order and anything else by its first measure, largest first. */
  sort: orNull(sortSchema),
  /** How many values of the first dimension are shown. */
  top: orNull(integer.refine((count) => count >= 1 && count <= Limits.chartGroups)),
  look: lookSchema.prefault({}),
});
export type ChartDescription = z.output<typeof descriptionSchema>;

export function measureOf(field: string | null, aggregation: Aggregation = 'sum'): Measure {
  return { field, aggregation, base: null, label: null, drawnAs: null };
}

export const ROW_COUNT: Measure = measureOf(null, 'count');
