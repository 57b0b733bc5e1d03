/** A measure's expression, its title and what it is counted in. */
import type { CollectionField } from '../../shapes/collection.ts';
import { fieldWithRole, isNumberData, titleOfField } from '../collections.ts';
import { nameInExpression } from '../keywords.ts';
import type { Aggregation, Measure } from './description.ts';
import { fieldNamed, titleOfName, type Fields } from './fields.ts';
import type { Unit } from './units.ts';

const FUNCTIONS: Record<Aggregation, string> = {
  sum: 'SUM',
  perUnit: 'SUM',
  percent: 'SUM',
  average: 'AVG',
  median: 'MEDIAN',
  minimum: 'MIN',
  maximum: 'MAX',
  distinct: 'COUNTDISTINCT',
  count: 'COUNT',
};

export function isRatio(aggregation: Aggregation): boolean {
  return aggregation === 'perUnit' || aggregation === 'percent';
}

export function isCount(aggregation: Aggregation): boolean {
  return aggregation === 'count' || aggregation === 'distinct';
}

/** The name of the field that a ratio divides by. Null for any other measure, or if none is known. */
export function baseOf({ field, aggregation, base }: Measure, fields: Fields): string | null {
  if (!isRatio(aggregation) || fieldNamed(fields, field)?.aggregation) return null;
  const role = aggregation === 'perUnit' ? 'PERUNITBASIS' : 'PERCENTBASIS';
  return base ?? fieldWithRole(fields, role)?.name ?? null;
}

/** A ratio divides sums, so that large rows weigh more than small ones. */
export function expressionOf(measure: Measure, fields: Fields): string {
  const { field, aggregation } = measure;
  if (field === null) return 'COUNT(*)';
  if (fieldNamed(fields, field)?.aggregation) return nameInExpression(field);
  const base = baseOf(measure, fields);
  const figure = `${FUNCTIONS[aggregation]}(${nameInExpression(field)})`;
  return base ? `${figure} / SUM(${nameInExpression(base)})` : figure;
}

/** The sum over one row is the row's value, so `SUM(a) / SUM(b)` is `a / b` there. */
function withoutSums({ expression }: CollectionField, fields: Fields): string | null {
  const rest = expression?.replaceAll(/\bSUM\s*\(/gi, '(') ?? '';
  const stillAggregates =
    /\b(AVG|MIN|MAX|COUNT|COUNTDISTINCT|STDDEV|MEDIAN|PERCENTILE)\s*\(/i.test(rest) ||
    rest.split(/\W+/).some((word) => fieldNamed(fields, word)?.aggregation);
  return rest === '' || stillAggregates ? null : rest;
}

/** Its value in a single row, which is what a box plot spreads out. Null if it has none. */
export function rowExpressionOf(measure: Measure, fields: Fields): string | null {
  const field = fieldNamed(fields, measure.field);
  if (!field || !isNumberData(field.type) || isCount(measure.aggregation)) return null;
  if (field.aggregation) return withoutSums(field, fields);
  const base = baseOf(measure, fields);
  return [field.name, ...(base ? [base] : [])].map(nameInExpression).join(' / ');
}

/** Whether the figures of some groups add up to the figure of them all. */
export function addsUp({ field, aggregation }: Measure, fields: Fields): boolean {
  if (fieldNamed(fields, field)?.aggregation) return false;
  return field === null || aggregation === 'sum' || aggregation === 'count';
}

export function titleOfMeasure(measure: Measure, fields: Fields): string {
  if (measure.label !== null) return measure.label;
  if (measure.field === null) return 'Rows';
  const field = fieldNamed(fields, measure.field);
  const title = field ? titleOfField(field) : measure.field;
  if (field?.aggregation) return title;

  const base = baseOf(measure, fields);
  const baseTitle = base === null ? 'the base' : titleOfName(fields, base);
  const titles: Record<Aggregation, string> = {
    sum: title,
    perUnit: `${title} per unit`,
    percent: `${title} as % of ${baseTitle}`,
    average: `${title}, average`,
    median: `${title}, median`,
    minimum: `${title}, lowest`,
    maximum: `${title}, highest`,
    distinct: `${title}, different values`,
    count: `${title}, rows with a value`,
  };
  return titles[measure.aggregation];
}

export function unitOf(measure: Measure, fields: Fields): Unit {
  const field = fieldNamed(fields, measure.field);
  const aggregation = field?.aggregation ? null : measure.aggregation;
  if (!field || (aggregation && isCount(aggregation))) return 'count';
  if (aggregation === 'percent' || field.formatType === 'PERCENT') return 'percent';
  if (field.type !== 'MONEY') return 'number';
  return aggregation === 'sum' ? 'amount' : 'price';
}
