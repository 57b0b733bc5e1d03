/** A description with its figures: all that it takes to draw a chart, and to drill into it. */
import * as z from 'zod';
import { allOf, anyOf, where, type Criteria } from '../../criteria.ts';
import type { Decimal } from '../../decimal.ts';
import { isJsonObject, isScalar, type Scalar } from '../../json.ts';
import { collectionFieldSchema } from '../../shapes/collection.ts';
import { decimal, flag, listOf, orNull, text } from '../../shapes/tolerant.ts';
import { descriptionSchema } from './description.ts';
import { fieldNamed, formatGroup } from './fields.ts';

/** The `resultType` of a chart that a logic built. */
export const CHART_RESULT_TYPE = 'DATAMARTCHART';

const scalar = z.custom<Scalar>(isScalar);
const groupSchema = z.union([scalar, z.object({ isOther: z.literal(true) })]);

/** A value of a dimension, or all the values that are not shown. */
export type Group = z.output<typeof groupSchema>;
export const OTHER: Group = { isOther: true };

export type Figures = readonly (Decimal | null)[];
const figuresSchema = z.array(orNull(decimal));

const rowSchema = z.object({
  /** One for each dimension. */
  groups: z.array(groupSchema),
  /** One for each measure. A box plot has its five values, and a waterfall the sum of each step. */
  figures: figuresSchema,
});
export type ChartRow = z.output<typeof rowSchema>;

/** A box plot's figures in their order, each with its name in Highcharts. */
export const BOX_MARKS = [
  { key: 'low', title: 'Lowest' },
  { key: 'q1', title: 'Lower quartile' },
  { key: 'median', title: 'Median' },
  { key: 'q3', title: 'Upper quartile' },
  { key: 'high', title: 'Highest' },
] as const;

export const chartDataSchema = z.object({
  description: descriptionSchema,
  /** Those that the description names. */
  fields: listOf(collectionFieldSchema),
  currency: text,
  rows: listOf(rowSchema),
  /** For each dimension that has an "Other", the values that are not part of it. */
  shown: listOf(z.array(scalar)),
  /** Of a table, over all groups. */
  total: orNull(figuresSchema),
  /** Whether there are groups that are neither shown nor summed up as "Other". */
  isCut: flag,
});
export type ChartData = z.output<typeof chartDataSchema>;

export function isOther(group: Group): group is Exclude<Group, Scalar> {
  return isJsonObject(group);
}

/** The title of a group of the dimension at `index`. */
export function titleOfGroup(
  { description, fields }: ChartData,
  index: number,
  group: Group,
): string {
  if (isOther(group)) return 'Other';
  return formatGroup(group, fieldNamed(fields, description.dimensions[index] ?? null));
}

/** The empty value is spelt out in these, since SQL finds it neither in a list nor outside one. */
export function among(field: string, values: readonly Scalar[]): Criteria {
  const filled = values.filter((value) => value !== null);
  if (filled.length === 0) return where.isNull(field);
  const listed = where.inSet(field, filled);
  return filled.length < values.length ? anyOf(listed, where.isNull(field)) : listed;
}

export function notAmong(field: string, values: readonly Scalar[]): Criteria {
  const filled = values.filter((value) => value !== null);
  if (filled.length === 0) return where.notNull(field);
  const unlisted = where.notInSet(field, filled);
  return filled.length < values.length
    ? allOf(unlisted, where.notNull(field))
    : anyOf(unlisted, where.isNull(field));
}
