/** An expression of the query API in the syntax of analytic queries, which the server parses. */
import { checkTextLength, illegalArgument } from '../../../../logic/index.ts';
import { toText, type Json } from '../../../../protocol/json.ts';
import { quotedName } from '../analytics/tables.ts';
import type { Expression } from './expressions.ts';

const AGGREGATES = ['SUM', 'AVG', 'MIN', 'MAX', 'COUNT', 'COUNTDISTINCT'];

const SIGNS = new Map(
  Object.entries({
    equals: '=',
    notEqual: '<>',
    lessThan: '<',
    lessOrEqual: '<=',
    greaterThan: '>',
    greaterOrEqual: '>=',
    plus: '+',
    minus: '-',
    multiply: '*',
    div: '/',
  }),
);

function constantText(value: Json): string {
  if (typeof value === 'string') return `'${value.replaceAll("'", "''")}'`;
  return value === null ? 'NULL' : toText(value);
}

function membershipText([subject, ...members]: string[]): string {
  const present = members.filter((member) => member !== 'NULL');
  return present.length > 0
    ? `(${subject} IN (${present.join(', ')}))`
    : `(${subject} <> ${subject})`;
}

function operationText(operator: string, operands: string[]): string {
  const sign = SIGNS.get(operator);
  if (sign) return `(${operands.join(` ${sign} `)})`;
  const [first] = operands;
  switch (operator) {
    case 'and':
      return `(${operands.join(' AND ') || 'TRUE'})`;
    case 'or':
      return `(${operands.join(' OR ') || 'FALSE'})`;
    case 'not':
      return `(NOT ${first})`;
    case 'isNull':
      return `(${first} IS NULL)`;
    case 'notNull':
      return `(${first} IS NOT NULL)`;
    case 'inSet':
      return membershipText(operands);
    case 'notInSet':
      return `(NOT ${membershipText(operands)})`;
    case 'dateOnly':
      return `CAST(${first} AS DATE)`;
    default:
      // A rollup can answer the first spelling.
      return operator === 'COUNT' && first === '1'
        ? 'COUNT(*)'
        : `${operator}(${operands.join(', ')})`;
  }
}

export function textOf({ shape }: Expression): string {
  if (shape.kind === 'constant') return constantText(shape.value);
  if (shape.kind === 'field') return quotedName(shape.field);
  if (shape.kind === 'column')
    throw illegalArgument(`The first stage has no column "${shape.name}".`);
  const text = operationText(shape.operator, shape.operands.map(textOf));
  checkTextLength(text.length);
  return text;
}

export function holdsAggregate({ shape }: Expression): boolean {
  if (shape.kind !== 'operation') return false;
  return AGGREGATES.includes(shape.operator) || shape.operands.some(holdsAggregate);
}

/** The fields that stand outside any aggregate. */
export function looseFields(expression: Expression): Expression[] {
  const { shape } = expression;
  if (shape.kind !== 'operation') return shape.kind === 'field' ? [expression] : [];
  return AGGREGATES.includes(shape.operator) ? [] : shape.operands.flatMap(looseFields);
}
