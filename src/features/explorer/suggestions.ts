/** A first guess at each part of a chart, from the names and the types of a datamart's fields. */
import type { CollectionField } from '../../client/index.ts';
import {
  measureOf,
  ROW_COUNT,
  type ChartKind,
  type Measure,
  type Step,
} from '../../protocol/analytics/chart/description.ts';
import {
  fieldNamed,
  isTime,
  periodOf,
  type Fields,
} from '../../protocol/analytics/chart/fields.ts';
import { addsUp, rowExpressionOf } from '../../protocol/analytics/chart/measures.ts';
import { fieldWithRole, isMeasure, isNumberData } from '../../protocol/analytics/collections.ts';
import { dimensionsIn } from '../../ui/analytics/dimensions.ts';
import type { Shape } from '../../ui/analytics/exploration.ts';

const REVENUE = [/revenue|turnover/i, /invoice/i, /net|sales|amount/i];
const CATEGORY = [/group|category|family/i, /segment|region|country/i];
const INDIVIDUAL = [/customer.?name/i, /customer/i, /product|sku/i];
const DEDUCTION =
  /discount|rebate|cost|cogs|freight|shipping|fee|commission|allowance|promotion|bonus|terms/i;
const ADDITION = /surcharge|uplift|markup/i;

/** The first field that matches the earliest pattern, or else the first of all. */
function best(fields: Fields, patterns: readonly RegExp[]): CollectionField | undefined {
  const matches = patterns.flatMap((pattern) => fields.filter(({ name }) => pattern.test(name)));
  return matches[0] ?? fields[0];
}

export function moneyIn(fields: Fields): CollectionField[] {
  return fields.filter((field) => field.type === 'MONEY' && !field.aggregation);
}

/** A sum of percentages or of fixed values would mean nothing. */
export function usualMeasure(field: CollectionField): Measure {
  if (!isNumberData(field.type) || !isMeasure(field)) return measureOf(field.name, 'distinct');
  const isAveraged = field.formatType === 'PERCENT' || field.measureType === 'FIXED';
  return measureOf(field.name, isAveraged && !field.aggregation ? 'average' : 'sum');
}

function mainMeasure(fields: Fields): Measure {
  const prices = moneyIn(fields).filter(({ name }) => !DEDUCTION.test(name));
  const field = best(prices, REVENUE) ?? fields.find(isMeasure);
  return field ? usualMeasure(field) : ROW_COUNT;
}

function marginMeasure(fields: Fields): Measure | undefined {
  const ratios = fields.filter((field) => field.aggregation && field.formatType === 'PERCENT');
  const field = best(ratios, [/margin/i]);
  return field && usualMeasure(field);
}

export function furtherMeasure(fields: Fields, taken: readonly Measure[]): Measure {
  const all = [
    mainMeasure(fields),
    marginMeasure(fields),
    ...fields.filter(isMeasure).map(usualMeasure),
  ];
  return all.find((each) => each && !taken.some(({ field }) => field === each.field)) ?? ROW_COUNT;
}

function monthIn(fields: Fields): CollectionField | undefined {
  const date = fieldWithRole(fields, 'PRICINGDATE')?.name ?? '';
  const months = fields.filter((field) => periodOf(field) === 'Month');
  return months.find(({ name }) => name.startsWith(date)) ?? months[0];
}

export function furtherDimension(
  fields: Fields,
  taken: readonly string[],
  patterns = CATEGORY,
): string | undefined {
  const free = dimensionsIn(fields).filter(({ name }) => !taken.includes(name));
  const categories = free.filter((field) => !isTime(field));
  return (best(categories, patterns) ?? monthIn(free) ?? free[0])?.name;
}

export function usualStep({ name }: CollectionField): Step {
  if (DEDUCTION.test(name)) return { field: name, role: 'deduction', label: null };
  return { field: name, role: ADDITION.test(name) ? 'addition' : 'price', label: null };
}

/** The steps that lead to a field that is calculated as `A - B + C`, from the price that A starts with. */
function stepsTo(field: CollectionField, money: Fields): Step[] {
  const price: Step = { field: field.name, role: 'price', label: null };
  const expression = field.expression?.replaceAll(/\s/g, '') ?? '';
  if (!/^\w+([+-]\w+)+$/.test(expression)) return [price];
  const [first = '', ...terms] = expression.split(/(?=[+-])/);
  const start = fieldNamed(money, first);
  const changes = terms.map((term): Step => ({
    field: term.slice(1),
    role: term.startsWith('-') ? 'deduction' : 'addition',
    label: null,
  }));
  if (!start || changes.some((step) => !fieldNamed(money, step.field))) return [price];
  return [
    ...stepsTo(
      start,
      money.filter((other) => other !== field),
    ),
    ...changes,
    price,
  ];
}

/** The datamart's own formulas know the order best. Before them, it is that of the fields. */
function usualSteps(fields: Fields): Step[] {
  const money = moneyIn(fields);
  const chains = money.map((field) => stepsTo(field, money)).filter(({ length }) => length > 1);
  const [longest = []] = chains.sort((left, right) => right.length - left.length);
  const start = money.findIndex(({ name }) => name === longest[0]?.field);
  const earlier = (start < 0 ? money : money.slice(0, start))
    .filter(({ name }) => !longest.some(({ field }) => field === name))
    .map(usualStep);
  const steps = [...earlier, ...longest];
  const firstPrice = steps.findIndex(({ role }) => role === 'price');
  return steps.slice(Math.max(0, firstPrice));
}

/** Revenue and margin by the broadest category, as far as the datamart has them. */
export function openingShape(fields: Fields): Shape {
  const dimension = furtherDimension(fields, []);
  const margin = marginMeasure(fields);
  const main = mainMeasure(fields);
  return {
    kind: dimension ? 'bar' : 'table',
    measures: margin && margin.field !== main.field ? [main, margin] : [main],
    dimensions: dimension ? [dimension] : [],
    steps: [],
    scale: 'sum',
    sort: null,
    top: null,
  };
}

function withFirst<Item>(items: readonly Item[], first: Item | undefined): Item[] {
  return first === undefined ? [...items] : [first, ...items.filter((item) => item !== first)];
}

function partsFor(
  kind: ChartKind,
  { measures, dimensions, steps }: Shape,
  fields: Fields,
): Partial<Shape> {
  const [first, ...rest] = dimensions;
  const isTimeline = isTime(fieldNamed(fields, first ?? null));
  const replacingFirst = (name: string | undefined): string[] => withFirst(rest, name ?? first);
  switch (kind) {
    case 'waterfall':
      return { steps: steps.length > 0 ? steps : usualSteps(fields) };
    case 'line':
      return isTimeline ? {} : { dimensions: replacingFirst(monthIn(fields)?.name) };
    case 'pie':
      return {
        measures: withFirst(
          measures,
          measures.find((each) => addsUp(each, fields)),
        ),
      };
    case 'boxplot': {
      const spread = measures.filter((each) => rowExpressionOf(each, fields) !== null);
      return {
        measures: withFirst(measures, spread.find((each) => !addsUp(each, fields)) ?? spread[0]),
      };
    }
    case 'scatter':
      return {
        measures: measures.length > 1 ? measures : [...measures, furtherMeasure(fields, measures)],
        dimensions: replacingFirst(furtherDimension(fields, [], INDIVIDUAL)),
      };
    default:
      return {};
  }
}

/** The same question as another kind of chart, with a guess at what that kind needs besides. */
export function asKind(shape: Shape, kind: ChartKind, fields: Fields): Shape {
  const opening = openingShape(fields);
  // A box plot moves a ratio to the front, where any other kind wants a sum.
  const sum =
    shape.kind === 'boxplot' ? shape.measures.find((each) => addsUp(each, fields)) : undefined;
  const filled = {
    ...shape,
    measures: shape.measures.length > 0 ? withFirst(shape.measures, sum) : opening.measures,
    dimensions: shape.dimensions.length > 0 ? shape.dimensions : opening.dimensions,
  };
  return { ...filled, kind, sort: null, top: null, ...partsFor(kind, filled, fields) };
}
