/** What a query selects. */
import { titleOfField } from '../../../protocol/analytics/collections.ts';
import { toText } from '../../../protocol/json.ts';
import { Limits } from '../../../protocol/limits.ts';
import type { ProjectionRequest, QueryRequest } from '../../../protocol/shapes/analytic-query.ts';
import type { CollectionField } from '../../../protocol/shapes/collection.ts';
import { holdsAggregate } from '../../expressions/aggregates.ts';
import { parseExpression } from '../../expressions/parse.ts';
import { ExpressionError, type Expression } from '../../expressions/syntax.ts';
import { invalid } from '../../refusal.ts';
import { fieldNamed, withExpressionsOf } from '../definitions/fields.ts';
import type { Deployed } from '../storage/catalogue.ts';

export interface Projection {
  alias: string;
  label: string;
  /** With each field that stands for an aggregate opened. */
  expression: Expression;
  isAggregate: boolean;
  formatType: string | null;
}

/** Aggregates whose result reads as their operand does. */
const KEEP_FORMAT = ['SUM', 'AVG', 'MIN', 'MAX', 'MEDIAN', 'PERCENTILE', 'STDDEV'];

/** Gives the error of an expression the name of its place in the request. */
export function blaming<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof ExpressionError
      ? invalid({ [place]: `In ${place}: ${error.message}` })
      : error;
  }
}

export function withAggregates(collection: Deployed, expression: Expression): Expression {
  return withExpressionsOf(collection, expression, ({ aggregation }) => aggregation);
}

/** The result is parsed like any expression, so a parameter can bring in nothing that it could not. */
function filledIn({ expression, expr, parameters }: ProjectionRequest): string {
  const template = expression ?? expr ?? '';
  if (template.length > Limits.expressionLength) return template;
  let length = template.length;
  return template.replace(/\{(\w+)\}/g, (whole, name: string) => {
    const text = Object.hasOwn(parameters, name) ? toText(parameters[name]) : whole;
    length += text.length;
    if (length > Limits.expressionLength)
      throw invalid({ projections: 'A projection is too long.' });
    return text;
  });
}

function fieldBehind(
  collection: Deployed,
  expression: Expression | undefined,
): CollectionField | undefined {
  if (expression?.kind === 'field') return fieldNamed(collection, expression.name);
  const keepsFormat = expression?.kind === 'operation' && KEEP_FORMAT.includes(expression.name);
  return keepsFormat ? fieldBehind(collection, expression.operands[0]) : undefined;
}

export function projectionOf(
  collection: Deployed,
  text: string,
  alias: string,
  label?: string | null,
): Projection {
  return blaming(alias, () => {
    const written = parseExpression(text);
    const expression = withAggregates(collection, written);
    const field = fieldBehind(collection, written);
    return {
      alias,
      label: label ?? (field && alias === field.name ? titleOfField(field) : alias),
      expression,
      isAggregate: holdsAggregate(expression),
      formatType: field?.formatType ?? null,
    };
  });
}

export function readProjections(
  collection: Deployed,
  given: QueryRequest['projections'],
): Projection[] {
  const entries = Array.isArray(given)
    ? given.map((each) => [null, each] as const)
    : Object.entries(given);
  if (entries.length === 0 || entries.length > Limits.projections) {
    throw invalid({ projections: `A query has from 1 to ${Limits.projections} projections.` });
  }
  const aliases = new Set<string>();
  return entries.map(([key, projection]) => {
    const isText = typeof projection === 'string';
    const text = isText ? projection : filledIn(projection);
    const alias = (isText ? null : projection.alias) ?? key ?? text;
    if (aliases.has(alias))
      throw invalid({ [alias]: `Two projections have the alias "${alias}".` });
    aliases.add(alias);
    return projectionOf(collection, text, alias, isText ? null : projection.label);
  });
}
