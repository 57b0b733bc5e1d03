/** Operators and their precedence. */
import type { Expression } from './ast.ts';
import type { Parser } from './parser.ts';
import { parsePostfix, startsValue } from './primaries.ts';
import { isPrimitive, parseType, peekType } from './type-names.ts';

/** From the loosest to the tightest. */
const BINARY_LEVELS = [
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['=~', '==~'],
  ['==', '!=', '<=>'],
  ['<', '<=', '>', '>=', 'in', 'as', 'instanceof'],
  ['<<', '>>', '>>>', '..', '..<'],
  ['+', '-'],
  ['*', '/', '%'],
  ['**'],
];
const PRECEDENCE = new Map(
  BINARY_LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level])),
);
const POWER_LEVEL = BINARY_LEVELS.length - 1;
const ASSIGNMENT = /^(\*\*|<<|>>>?|[-+*/%&|^])?=$/;

function startsCast(parser: Parser): boolean {
  const found = parser.is('(') ? peekType(parser, 1) : null;
  if (!found || !parser.is(')', found.end)) return false;
  const operand = parser.peek(found.end + 1);
  if (isPrimitive(found.type)) return true;
  return !operand.startsLine && (startsValue(operand) || operand.text === '(');
}

function parseUnary(parser: Parser): Expression {
  const { text: operator, at } = parser.peek();
  const tightOperand = (): Expression => parser.nested(() => parseUnary(parser));

  if (parser.accept('-') || parser.accept('+')) {
    const operand = parser.nested(() => parseBinary(parser, POWER_LEVEL));
    return { kind: 'unary', operator, operand, at };
  }
  if (parser.accept('!') || parser.accept('~')) {
    return { kind: 'unary', operator, operand: tightOperand(), at };
  }
  if (parser.accept('++') || parser.accept('--')) {
    const sign = operator === '++' ? '+' : '-';
    return { kind: 'increment', operator: sign, isPrefix: true, target: tightOperand(), at };
  }
  if (startsCast(parser)) {
    const type = parser.between('(', ')', () => parseType(parser));
    return { kind: 'typed', operator: 'cast', operand: tightOperand(), type, at };
  }
  return parsePostfix(parser);
}

function parseBinary(parser: Parser, loosestLevel: number): Expression {
  let left = parseUnary(parser);
  for (;;) {
    const { text: operator, at } = parser.peek();
    const level = PRECEDENCE.get(operator);
    if (level === undefined || level < loosestLevel) return left;
    // A sign at the start of a line begins a new statement.
    if ((operator === '+' || operator === '-') && !parser.continuesLine) return left;

    parser.next();
    left =
      operator === 'as' || operator === 'instanceof'
        ? { kind: 'typed', operator, operand: left, type: parseType(parser), at }
        : { kind: 'binary', operator, left, right: parseBinary(parser, level + 1), at };
  }
}

export function parseExpression(parser: Parser): Expression {
  const left = parseBinary(parser, 0);
  const { text, at } = parser.peek();

  if (parser.accept('?:')) {
    return { kind: 'binary', operator: '?:', left, right: parser.expression(), at };
  }
  if (parser.accept('?')) {
    const whenTrue = parser.expression();
    parser.expect(':');
    return { kind: 'ternary', condition: left, whenTrue, whenFalse: parser.expression(), at };
  }

  const assignment = ASSIGNMENT.exec(text);
  if (!assignment) return left;
  parser.next();
  const operator = assignment[1] ?? null;
  return { kind: 'assign', operator, target: left, value: parser.expression(), at };
}
