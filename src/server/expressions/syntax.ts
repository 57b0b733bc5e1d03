/** An expression as a tree. Users' text reaches SQL only through this. */
import type { Scalar } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { Refusal } from '../refusal.ts';

export interface FieldReference {
  kind: 'field';
  name: string;
  /** The `s` of `s.Revenue`. */
  qualifier?: string | undefined;
}

/** An operator or a function. */
export interface Operation {
  kind: 'operation';
  /** In upper case, such as `+`, `IS NULL` or `SUM`. */
  name: string;
  operands: readonly Expression[];
  distinct?: boolean;
}

export type Expression = { kind: 'constant'; value: Scalar } | FieldReference | Operation;

export class ExpressionError extends Refusal {
  override name = 'ExpressionError';
}

export function operation(name: string, ...operands: Expression[]): Operation {
  return { kind: 'operation', name, operands };
}

export function tooDeep(): ExpressionError {
  return new ExpressionError(`It is nested more than ${Limits.expressionDepth} levels deep.`);
}

/** Whether `test` holds for the expression or for any part of it. */
export function contains(expression: Expression, test: (part: Expression) => boolean): boolean {
  if (test(expression)) return true;
  return (
    expression.kind === 'operation' && expression.operands.some((part) => contains(part, test))
  );
}

/** The fields that it names, leaving out the parts for which `skips` holds. */
export function fieldsIn(
  expression: Expression,
  skips: (part: Operation) => boolean = () => false,
): FieldReference[] {
  if (expression.kind === 'field') return [expression];
  if (expression.kind !== 'operation' || skips(expression)) return [];
  return expression.operands.flatMap((part) => fieldsIn(part, skips));
}

/**
 * Puts another expression in the place of each field for which `replace` has one, and goes on in
 * there. Its limits stop fields that are defined by each other.
 */
export function expand(
  whole: Expression,
  replace: (field: FieldReference) => Expression | undefined,
): Expression {
  let partsLeft: number = Limits.expressionParts;

  function visit(expression: Expression, depth: number): Expression {
    if (depth > Limits.expressionDepth) throw tooDeep();
    if ((partsLeft -= 1) < 0) {
      throw new ExpressionError(`It has more than ${Limits.expressionParts} parts.`);
    }
    if (expression.kind === 'operation') {
      const operands = expression.operands.map((part) => visit(part, depth + 1));
      return { ...expression, operands };
    }
    const replacement = expression.kind === 'field' && replace(expression);
    return replacement ? visit(replacement, depth + 1) : expression;
  }

  return visit(whole, 0);
}
