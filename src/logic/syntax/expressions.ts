/** Operators and their precedence. */
import type { Expression } from './ast.ts';
import { parseLambda, startsLambda } from './closures.ts';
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
  ['==', '!=', '<=>', '===', '!=='],
  ['<', '<=', '>', '>=', 'in', '!in', 'as', 'instanceof', '!instanceof'],
  ['<<', '>>', '>>>', '..', '..<'],
  ['+', '-'],
  ['*', '/', '%'],
  ['**'],
];
const PRECEDENCE = new Map(
  BINARY_LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level])),
);
const POWER_LEVEL = BINARY_LEVELS.length - 1;
const ASSIGNMENT = /^(\*\*|<<|>>>?|[-+*/%&|^?])?=$/;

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
      operator === 'as' || operator === 'instanceof' || operator === '!instanceof'
        ? { kind: 'typed', operator, operand: left, type: parseType(parser), at }
        : { kind: 'binary', operator, left, right: parseBinary(parser, level + 1), at };
  }
}

/** Whether names in parentheses come next, and then `=`, as in `(a, b) = pair`. */
function startsMultipleAssignment(parser: Parser): boolean {
  if (!parser.is('(') || !parser.is(',', 2)) return false;
  let ahead = 1;
  while (parser.peek(ahead).kind === 'name' && parser.is(',', ahead + 1)) ahead += 2;
  return parser.is(')', ahead + 1) && parser.is('=', ahead + 2);
}

function parseMultipleAssignment(parser: Parser): Expression {
  const targets = parser.between('(', ')', () => parser.separated(',', () => parser.expression()));
  const { at } = parser.expect('=');
  return { kind: 'multipleAssign', targets, value: parser.expression(), at };
}

export function parseExpression(parser: Parser): Expression {
  if (startsLambda(parser)) return parseLambda(parser);
  if (startsMultipleAssignment(parser)) return parseMultipleAssignment(parser);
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
