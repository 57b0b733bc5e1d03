import { located, unsupported, type Position } from '../errors.ts';
import { isCase } from '../gdk/cases.ts';
import { CallSite } from '../gdk/dispatch.ts';
import { compare, equals } from '../operations/comparison.ts';
import {
  dividedBy,
  minus,
  modulo,
  plus,
  signed,
  times,
  toThePower,
  type BinaryOperation,
} from '../operations/operators.ts';
import { rangeOf } from '../operations/ranges.ts';
import { matcherFor, matchesWhole } from '../regex/matcher.ts';
import type { ExpressionOf } from '../syntax/ast.ts';
import { isTruthy, type Value } from '../values/value.ts';
import type { Context } from './context.ts';
import type { Evaluate } from './frame.ts';

const BITWISE_NEGATE = new CallSite('bitwiseNegate');

/** An operator that is a method of its left side. */
function calling(methodName: string): BinaryOperation {
  const site = new CallSite(methodName);
  return (left, right) => site.call(left, [right]);
}

const BINARY_OPERATIONS = new Map<string, BinaryOperation>([
  ['+', plus],
  ['-', minus],
  ['*', times],
  ['/', dividedBy],
  ['%', modulo],
  ['**', toThePower],
  ['==', equals],
  ['!=', (left, right) => !equals(left, right)],
  ['<=>', (left, right) => Math.sign(compare(left, right))],
  ['<', (left, right) => compare(left, right) < 0],
  ['<=', (left, right) => compare(left, right) <= 0],
  ['>', (left, right) => compare(left, right) > 0],
  ['>=', (left, right) => compare(left, right) >= 0],
  ['in', (left, right) => isCase(right, left)],
  ['..', (left, right) => rangeOf(left, right, true)],
  ['..<', (left, right) => rangeOf(left, right, false)],
  ['!in', (left, right) => !isCase(right, left)],
  ['===', (left, right) => left === right],
  ['!==', (left, right) => left !== right],
  ['=~', matcherFor],
  ['==~', matchesWhole],
  ['<<', calling('leftShift')],
  ['>>', calling('rightShift')],
  ['>>>', calling('rightShiftUnsigned')],
  ['&', calling('and')],
  ['|', calling('or')],
  ['^', calling('xor')],
]);

export function binaryOperation(operator: string, at: Position): BinaryOperation {
  const operation = BINARY_OPERATIONS.get(operator);
  if (!operation) throw unsupported(`The operator ${operator}`, at);
  return operation;
}

/** Applies an operation to two operands, and blames its errors on `at`. */
export function combining(
  operation: BinaryOperation,
  left: Evaluate,
  right: Evaluate,
  at: Position,
): Evaluate {
  return (frame) => {
    try {
      return operation(left(frame), right(frame));
    } catch (error) {
      throw located(error, at);
    }
  };
}

/** Applies an operation to one operand, and blames its errors on `at`. */
function applying(operation: (value: Value) => Value, operand: Evaluate, at: Position): Evaluate {
  return combining(operation, operand, () => null, at);
}

export function compileBinary(node: ExpressionOf<'binary'>, context: Context): Evaluate {
  const left = context.expression(node.left);
  const right = context.expression(node.right);
  switch (node.operator) {
    case '&&':
      return (frame) => isTruthy(left(frame)) && isTruthy(right(frame));
    case '||':
      return (frame) => isTruthy(left(frame)) || isTruthy(right(frame));
    case '?:':
      return (frame) => {
        const value = left(frame);
        return isTruthy(value) ? value : right(frame);
      };
    default:
      return combining(binaryOperation(node.operator, node.at), left, right, node.at);
  }
}

export function compileUnary(node: ExpressionOf<'unary'>, context: Context): Evaluate {
  const { operator, at } = node;
  const operand = context.expression(node.operand);
  if (operator === '!') return (frame) => !isTruthy(operand(frame));
  if (operator === '+' || operator === '-') {
    return applying((value) => signed(operator, value), operand, at);
  }
  return applying((value) => BITWISE_NEGATE.call(value, []), operand, at);
}

export function compileTyped(node: ExpressionOf<'typed'>, context: Context): Evaluate {
  const type = context.typeOf(node.type);
  const operations: Record<typeof node.operator, (value: Value) => Value> = {
    as: (value) => type.convert(value),
    cast: (value) => type.cast(value),
    instanceof: (value) => type.isInstance(value),
    '!instanceof': (value) => !type.isInstance(value),
  };
  return applying(operations[node.operator], context.expression(node.operand), node.at);
}
