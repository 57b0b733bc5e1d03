/** An expression as SQL. Every constant is a parameter, and every name is looked up. */
import { AGGREGATES, holdsAggregate } from './aggregates.ts';
import { typedConstant, type Typed } from './operands.ts';
import { OPERATIONS, type Signature } from './operations.ts';
import { ExpressionError, type Expression, type FieldReference, type Operation } from './syntax.ts';

export interface Scope {
  /** Throws an `ExpressionError` for a name that it does not know. */
  field: (reference: FieldReference) => Typed;
  /** Takes the place of the usual SQL for some operations. */
  special?: (operation: Operation) => Typed | undefined;
}

function signatureOf({ name, distinct, operands }: Operation): Signature {
  if (distinct && name !== 'COUNT') throw new ExpressionError('Only COUNT can take DISTINCT.');
  const aggregate = AGGREGATES.get(distinct ? 'COUNTDISTINCT' : name);
  if (aggregate && operands.some(holdsAggregate)) {
    throw new ExpressionError(`${name} cannot take another aggregate.`);
  }
  const signature = aggregate ?? OPERATIONS.get(name);
  if (signature) return signature;
  const unknown = name.startsWith('AS ') ? `type ${name.slice(3)}` : `function ${name}`;
  throw new ExpressionError(`There is no ${unknown}.`);
}

function checkArity({ name, operands }: Operation, [least, most]: Signature['arity']): void {
  if (operands.length >= least && operands.length <= most) return;
  const range = most === Infinity ? `at least ${least}` : [...new Set([least, most])].join(' or ');
  const noun = least === 1 && most !== 2 ? 'value' : 'values';
  throw new ExpressionError(`${name} takes ${range} ${noun}, not ${operands.length}.`);
}

export function compile(expression: Expression, scope: Scope): Typed {
  if (expression.kind === 'constant') return typedConstant(expression.value);
  if (expression.kind === 'field') return scope.field(expression);
  return scope.special?.(expression) ?? compileCall(expression, scope);
}

/** The usual SQL for an operation, or that of the signature which is given. */
export function compileCall(
  expression: Operation,
  scope: Scope,
  signature = signatureOf(expression),
): Typed {
  checkArity(expression, signature.arity);
  const operands = expression.operands.map((operand) => compile(operand, scope));
  const isSymbol = /^\W/.test(expression.name);
  return signature.compile(operands, isSymbol ? `"${expression.name}"` : expression.name);
}
