/** Conditions of the query API as criteria, which the database can test. */
import {
  allOf,
  anyOf,
  COMPARISON_OPERATORS,
  noneOf,
  where,
  type Criteria,
} from '../../../../protocol/criteria.ts';
import { isScalar } from '../../../../protocol/json.ts';
import type { Expression } from './expressions.ts';

export function conditionsIn(condition: Expression | null): Expression[] {
  if (!condition) return [];
  const { shape } = condition;
  const isAnd = shape.kind === 'operation' && shape.operator === 'and';
  return isAnd ? shape.operands.flatMap(conditionsIn) : [condition];
}

/** Null where the database cannot be asked. In criteria, "not equal" also matches what is empty. */
export function toCriteria({ shape }: Expression): Criteria | null {
  if (shape.kind !== 'operation') return null;
  const { operator, operands } = shape;
  if (operator === 'and' || operator === 'or') {
    const parts = operands.map(toCriteria);
    if (parts.length === 0 || parts.includes(null)) return null;
    return operator === 'and' ? allOf(...parts) : anyOf(...parts);
  }

  const [subject, ...others] = operands.map((operand) => operand.shape);
  const values = others.flatMap((other) => (other.kind === 'constant' ? [other.value] : []));
  if (subject?.kind !== 'field' || values.length < others.length) return null;
  const { field } = subject;
  const present = values.filter(isScalar).filter((value) => value !== null);
  const comparison = COMPARISON_OPERATORS.find((known) => known === operator);

  if (operator === 'isNull' || operator === 'notNull') return where[operator](field);
  if (operator === 'inSet' || operator === 'notInSet') {
    return allOf(where.notNull(field), where[operator](field, present));
  }
  if (!comparison) return null;
  if (present[0] === undefined) return noneOf(allOf());
  return allOf(where.notNull(field), where.compare(field, comparison, present[0]));
}
