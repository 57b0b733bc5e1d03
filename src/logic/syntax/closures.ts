/** Closures, and lambdas, which are closures written in Java's way. */
import type { Expression, Statement } from './ast.ts';
import type { Parser } from './parser.ts';
import { parseParameter, startsTypedName } from './type-names.ts';

const PARAMETER_SYMBOLS = new Set(', . ... < > >> >>> ? [ ] def final'.split(' '));

/** Whether an arrow follows before anything that cannot be part of a parameter list. */
function startsParameters(parser: Parser): boolean {
  if (parser.is('->') || parser.is('->', 1) || parser.is(',', 1)) return true;
  if (!parser.is('=', 1) && !parser.is('def') && !parser.is('final') && !startsTypedName(parser)) {
    return false;
  }
  for (let ahead = 1; !parser.is('->', ahead); ahead += 1) {
    const { kind, text, startsLine } = parser.peek(ahead);
    if (kind === 'end' || ['{', '}', ';'].includes(text)) return false;
    if (startsLine && !parser.is(',', ahead - 1)) return false;
  }
  return true;
}

export function parseClosure(parser: Parser): Expression {
  const { at } = parser.peek();
  return parser.between('{', '}', (): Expression => {
    const parameters = startsParameters(parser)
      ? parser.listUntil('->', () => parseParameter(parser))
      : null;
    if (parameters) parser.expect('->');
    return { kind: 'closure', parameters, body: parser.statements(), at };
  });
}

export function startsLambda(parser: Parser): boolean {
  if (parser.peek().kind === 'name') return parser.is('->', 1);
  if (!parser.is('(')) return false;
  let ahead = 1;
  while (parser.peek(ahead).kind === 'name' || PARAMETER_SYMBOLS.has(parser.peek(ahead).text)) {
    ahead += 1;
  }
  return parser.is(')', ahead) && parser.is('->', ahead + 1);
}

export function parseLambda(parser: Parser): Expression {
  const parameters = parser.is('(')
    ? parser.between('(', ')', () => parser.listUntil(')', () => parseParameter(parser)))
    : [parseParameter(parser)];
  const { at } = parser.expect('->');
  const body: Statement[] = parser.is('{')
    ? parser.block()
    : [{ kind: 'expression', expression: parser.expression(), at }];
  return { kind: 'closure', parameters, body, at };
}
