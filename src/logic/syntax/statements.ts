import { unsupported, type Position } from '../errors.ts';
import type { CatchClause, Expression, Statement, SwitchCase } from './ast.ts';
import { parseDeclaration, parseImport, startsDeclaration } from './declarations.ts';
import type { Parser } from './parser.ts';
import { parseCommandCall } from './primaries.ts';
import { parseDeclared, parseType, peekType, startsTypedName, startsVar } from './type-names.ts';

const UNSUPPORTED_KEYWORDS = new Map([
  ['class', 'Declaring a class'],
  ['interface', 'Declaring an interface'],
  ['trait', 'Declaring a trait'],
]);

function parseCondition(parser: Parser): Expression {
  return parser.between('(', ')', () => parser.expression());
}

function parseBody(parser: Parser): Statement[] {
  if (parser.is('{')) return parser.block();
  return parser.is(';') ? [] : [parser.statement()];
}

function parseIf(parser: Parser, at: Position): Statement {
  const condition = parseCondition(parser);
  const whenTrue = parseBody(parser);
  if (parser.is('else', 1)) parser.accept(';');
  const whenFalse = parser.accept('else') ? parseBody(parser) : [];
  return { kind: 'if', condition, whenTrue, whenFalse, at };
}

function parseWhile(parser: Parser, at: Position): Statement {
  const condition = parseCondition(parser);
  return { kind: 'loop', setup: [], condition, updates: [], body: parseBody(parser), at };
}

function parseDo(parser: Parser, at: Position): Statement {
  const body = parseBody(parser);
  parser.accept(';');
  parser.expect('while');
  const condition = parseCondition(parser);
  return { kind: 'loop', skipsFirstTest: true, setup: [], condition, updates: [], body, at };
}

function startsForIn(parser: Parser): boolean {
  let ahead = 0;
  while (parser.is('final', ahead) || parser.is('def', ahead)) ahead += 1;
  if (startsVar(parser)) ahead += 1;
  const typeEnd = peekType(parser, ahead)?.end ?? ahead;
  const nameAhead = parser.peek(typeEnd).kind === 'name' ? typeEnd : ahead;
  return parser.is('in', nameAhead + 1) || parser.is(':', nameAhead + 1);
}

function parseFor(parser: Parser, at: Position): Statement {
  const header = parser.between('(', ')', () => {
    if (startsForIn(parser)) {
      const variable = parseDeclared(parser);
      parser.next();
      return { kind: 'forIn', variable, source: parser.expression() } as const;
    }
    const setup = parser.is(';') ? [] : [parser.statement()];
    parser.expect(';');
    const condition = parser.is(';') ? null : parser.expression();
    parser.expect(';');
    const updates = parser.listUntil(')', () => parser.expression());
    return { kind: 'loop', setup, condition, updates } as const;
  });
  return { ...header, body: parseBody(parser), at };
}

function parseSwitch(parser: Parser, at: Position): Statement {
  const subject = parseCondition(parser);
  const cases: SwitchCase[] = [];
  parser.between('{', '}', () => {
    while (parser.is('case') || parser.is('default')) {
      const test = parser.next().text === 'case' ? parser.expression() : null;
      if (parser.is('->')) throw unsupported('A case with an arrow', parser.peek().at);
      parser.expect(':');
      cases.push({ test, body: parser.statements() });
    }
  });
  return { kind: 'switch', subject, cases, at };
}

function parseCatch(parser: Parser): CatchClause {
  const header = parser.between('(', ')', () => {
    parser.accept('final');
    const classNames =
      startsTypedName(parser) || parser.is('|', peekType(parser)?.end)
        ? parser.separated('|', () => parseType(parser).name)
        : ['Exception'];
    return { classNames, variable: parseDeclared(parser) };
  });
  return { ...header, body: parser.block() };
}

/** Reads `def rows = open()) { ... }` as a declaration, and a `try` that closes the resource. */
function parseResourceUse(parser: Parser): Statement[] {
  const variable = parseDeclared(parser);
  const { name, at } = variable;
  parser.expect('=');
  const variables = [{ ...variable, value: parser.expression() }];
  parser.accept(';');
  const body = parser.accept(')') ? parser.block() : parser.nested(() => parseResourceUse(parser));
  const expression: Expression = {
    kind: 'methodCall',
    target: { kind: 'variable', name, at },
    navigation: '?.',
    name: { kind: 'literal', value: 'close', at },
    args: [],
    at,
  };
  return [
    { kind: 'declare', variables, isField: false, at },
    { kind: 'try', body, catches: [], cleanup: [{ kind: 'expression', expression, at }], at },
  ];
}

function parseTry(parser: Parser, at: Position): Statement {
  const hasResources = parser.accept('(');
  const body = hasResources ? parseResourceUse(parser) : parser.block();
  if (!hasResources && !parser.is('catch') && !parser.is('finally')) {
    throw parser.expected('"catch" or "finally"');
  }
  const catches: CatchClause[] = [];
  while (parser.accept('catch')) catches.push(parseCatch(parser));
  const cleanup = parser.accept('finally') ? parser.block() : [];
  return { kind: 'try', body, catches, cleanup, at };
}

function parseReturn(parser: Parser, at: Position): Statement {
  const isBare = parser.isAtStatementEnd || parser.is('else');
  return { kind: 'return', value: isBare ? null : parser.expression(), at };
}

function parseAssert(parser: Parser, at: Position): Statement {
  const condition = parser.expression();
  const message = parser.accept(':') || parser.accept(',') ? parser.expression() : null;
  return { kind: 'assert', condition, message, at };
}

function parseJumpLabel(parser: Parser): string | null {
  return parser.peek().kind === 'name' && !parser.isAtStatementEnd ? parser.next().text : null;
}

/** Only a loop keeps its label, since only a loop can be left by one. */
function parseLabelled(parser: Parser): Statement {
  const label = parser.next().text;
  parser.expect(':');
  const statement = parser.statement();
  const isLoop = statement.kind === 'loop' || statement.kind === 'forIn';
  return isLoop ? { ...statement, label } : statement;
}

/** Each rule starts after its keyword. */
const KEYWORD_RULES = new Map<string, (parser: Parser, at: Position) => Statement>([
  ['if', parseIf],
  ['while', parseWhile],
  ['do', parseDo],
  ['for', parseFor],
  ['import', parseImport],
  ['package', parseImport],
  ['switch', parseSwitch],
  ['try', parseTry],
  ['return', parseReturn],
  ['assert', parseAssert],
  ['throw', (parser, at) => ({ kind: 'throw', value: parser.expression(), at })],
  ['break', (parser, at) => ({ kind: 'break', label: parseJumpLabel(parser), at })],
  ['continue', (parser, at) => ({ kind: 'continue', label: parseJumpLabel(parser), at })],
]);

export function parseStatement(parser: Parser): Statement {
  const { kind, text, at } = parser.peek();
  const rule = KEYWORD_RULES.get(text);
  if (rule) return rule(parser, parser.next().at);

  const feature = UNSUPPORTED_KEYWORDS.get(text);
  if (feature) throw unsupported(feature, at);
  if (kind === 'name' && parser.is(':', 1)) return parseLabelled(parser);
  if (startsDeclaration(parser)) return parseDeclaration(parser);
  return { kind: 'expression', expression: parseCommandCall(parser, parser.expression()), at };
}
