/** Literals, names and what can follow them: members, subscripts and calls. */
import { syntaxError, unsupported, type Position } from '../errors.ts';
import type { Argument, Expression, MapMember, Navigation } from './ast.ts';
import { parseClosure } from './closures.ts';
import { numberOf } from './number-literals.ts';
import type { Parser } from './parser.ts';
import type { Token } from './scanner.ts';
import { parseType } from './type-names.ts';

const KEYWORD_VALUES = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const NAVIGATIONS: readonly Navigation[] = ['.', '?.', '*.'];
/** In tokens. It bounds the lookahead. */
const LONGEST_SAFE_SUBSCRIPT = 50;

function textLiteral(value: string, at: Position): Expression {
  return { kind: 'literal', value, at };
}

function parseString(parser: Parser, { parts = [], at }: Token): Expression {
  const pieces = parts.map((part) =>
    typeof part === 'string' ? textLiteral(part, at) : parser.embedded(part),
  );
  return pieces.length === 1 && pieces[0] ? pieces[0] : { kind: 'template', parts: pieces, at };
}

/** What stands between two commas in a list, a map or a call. */
type Member = { isNamed: false; argument: Argument } | { isNamed: true; entry: MapMember };

function parseMember(parser: Parser): Member {
  if (parser.accept('*')) {
    const isNamed = parser.accept(':');
    const spread = { kind: 'spread', value: parser.expression() } as const;
    return isNamed ? { isNamed, entry: spread } : { isNamed, argument: spread };
  }
  const { kind, at } = parser.peek();
  const isWord = kind === 'name' || kind === 'keyword';
  const isBareKey = isWord && parser.is(':', 1);
  const first = isBareKey ? textLiteral(parser.next().text, at) : parser.expression();
  if (!parser.accept(':')) return { isNamed: false, argument: first };
  return { isNamed: true, entry: { kind: 'entry', key: first, value: parser.expression() } };
}

function partition(members: Member[]): { positional: Argument[]; named: MapMember[] } {
  return {
    positional: members.flatMap((member) => (member.isNamed ? [] : [member.argument])),
    named: members.flatMap((member) => (member.isNamed ? [member.entry] : [])),
  };
}

/** Named arguments are gathered in a map, which comes first. */
function toArguments(members: Member[], at: Position): Argument[] {
  const { positional, named } = partition(members);
  return named.length === 0 ? positional : [{ kind: 'map', members: named, at }, ...positional];
}

function parseListOrMap(parser: Parser): Expression {
  const { at } = parser.peek();
  return parser.between('[', ']', (): Expression => {
    if (parser.accept(':')) return { kind: 'map', members: [], at };
    const { positional, named } = partition(parser.listUntil(']', () => parseMember(parser)));
    if (named.length === 0) return { kind: 'list', members: positional, at };
    if (positional.length > 0) throw syntaxError('Every entry of a map needs a key.', at);
    return { kind: 'map', members: named, at };
  });
}

/** Arguments in parentheses, closures after them, or both. */
function parseArguments(parser: Parser): Argument[] {
  const { at } = parser.peek();
  const members = parser.is('(')
    ? parser.between('(', ')', () => parser.listUntil(')', () => parseMember(parser)))
    : [];
  const args = toArguments(members, at);
  while (parser.is('{')) args.push(parser.nested(() => parseClosure(parser)));
  return args;
}

function parseNew(parser: Parser, at: Position): Expression {
  const type = parseType(parser);
  if (type.isArray) {
    const members = parser.between('{', '}', () =>
      parser.listUntil('}', () => parser.expression()),
    );
    return { kind: 'typed', operator: 'cast', operand: { kind: 'list', members, at }, type, at };
  }
  const sizes: Expression[] = [];
  while (parser.is('[')) sizes.push(parser.between('[', ']', () => parser.expression()));
  if (sizes.length > 0) return { kind: 'newArray', type, sizes, at };
  if (!parser.is('(')) throw parser.expected('"("');
  return { kind: 'new', type, args: parseArguments(parser), at };
}

function parseKeyword(parser: Parser): Expression {
  const { text, at } = parser.peek();
  if (parser.accept('new')) return parseNew(parser, at);
  if (parser.accept('this')) return { kind: 'this', at };
  if (text === 'super') throw unsupported('The keyword super', at);
  if (text === 'switch') throw unsupported('A switch inside an expression', at);

  const value = KEYWORD_VALUES.get(text);
  if (value === undefined) throw parser.expected('a value');
  parser.next();
  return { kind: 'literal', value, at };
}

function parsePrimary(parser: Parser): Expression {
  const { kind, at } = parser.peek();
  if (kind === 'name') return { kind: 'variable', name: parser.next().text, at };
  if (kind === 'number') return { kind: 'literal', value: numberOf(parser.next()), at };
  if (kind === 'string') return parseString(parser, parser.next());
  if (kind === 'keyword') return parseKeyword(parser);
  if (parser.is('(')) return parser.between('(', ')', () => parser.expression());
  if (parser.is('[')) return parseListOrMap(parser);
  if (parser.is('{')) return parseClosure(parser);
  throw parser.expected('a value');
}

function parseMemberName(parser: Parser): Expression {
  if (parser.peek().kind === 'string' || parser.is('(')) return parsePrimary(parser);
  const { text, at } = parser.expectName();
  return textLiteral(text, at);
}

function callOf(callee: Expression, args: Argument[]): Expression {
  const { at } = callee;
  if (callee.kind === 'variable') return { kind: 'call', name: callee.name, args, at };
  if (callee.kind === 'property') return { ...callee, kind: 'methodCall', args };
  const name = textLiteral('call', at);
  return { kind: 'methodCall', target: callee, navigation: '.', name, args, at };
}

/** `a?[b]` is written without spaces. With a colon after it, it is part of `a ? [b] : c`. */
function startsSafeSubscript(parser: Parser): boolean {
  if (!parser.is('?') || !parser.is('[', 1)) return false;
  if (parser.peek(1).at.start !== parser.peek(-1).at.end + 1) return false;
  let depth = 0;
  for (let ahead = 1; ahead < LONGEST_SAFE_SUBSCRIPT; ahead += 1) {
    if (parser.is('[', ahead)) depth += 1;
    if (parser.is(']', ahead)) depth -= 1;
    if (depth === 0) return !parser.is(':', ahead + 1);
  }
  return false;
}

function parseSubscript(parser: Parser, target: Expression): Expression {
  const isSafe = parser.accept('?');
  const { at } = parser.peek();
  const members = parser.between('[', ']', () => parser.separated(',', () => parser.expression()));
  const index: Expression =
    members.length === 1 && members[0] ? members[0] : { kind: 'list', members, at };
  return { kind: 'index', target, index, isSafe, at };
}

/** Only a dot or a closure can carry an expression on from the start of a line. */
function parseSuffix(parser: Parser, target: Expression): Expression | null {
  const { at } = parser.peek();
  const navigation = parser.accept('.@')
    ? '.'
    : NAVIGATIONS.find((symbol) => parser.accept(symbol));
  if (navigation) {
    const name = parseMemberName(parser);
    return { kind: 'property', target, navigation, name, at: name.at };
  }
  if (parser.accept('.&') || parser.accept('::')) {
    const name = parseMemberName(parser);
    return { kind: 'methodPointer', target, name, at: name.at };
  }
  const isNamed = target.kind === 'variable' || target.kind === 'property';
  if (isNamed && parser.is('{')) return callOf(target, parseArguments(parser));
  if (!parser.continuesLine) return null;

  if (parser.is('(')) return callOf(target, parseArguments(parser));
  if (parser.is('[') || startsSafeSubscript(parser)) return parseSubscript(parser, target);
  if (parser.accept('++')) return { kind: 'increment', operator: '+', isPrefix: false, target, at };
  if (parser.accept('--')) return { kind: 'increment', operator: '-', isPrefix: false, target, at };
  return null;
}

export function parsePostfix(parser: Parser): Expression {
  let expression = parsePrimary(parser);
  for (;;) {
    const longer = parseSuffix(parser, expression);
    if (!longer) return expression;
    expression = longer;
  }
}

/** Whether a token can only be the start of a new value, and never an operator. */
export function startsValue({ kind, text }: Token): boolean {
  if (kind === 'keyword') return KEYWORD_VALUES.has(text) || text === 'new' || text === 'this';
  return kind === 'name' || kind === 'number' || kind === 'string' || text === '!';
}

/** A statement, or the value in a declaration, may be a call without parentheses, such as `notes.add "low margin"`. */
export function parseCommandCall(parser: Parser, callee: Expression): Expression {
  const isNamed = callee.kind === 'variable' || callee.kind === 'property';
  if (!isNamed || parser.isAtStatementEnd || !startsValue(parser.peek())) return callee;
  const members = parser.separated(',', () => parseMember(parser));
  return callOf(callee, toArguments(members, callee.at));
}
