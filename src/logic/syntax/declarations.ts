/** Variables, fields, methods, enums and imports. */
import { unsupported, type Position } from '../errors.ts';
import type { Declarator, Statement, TypeName } from './ast.ts';
import type { Parser } from './parser.ts';
import { parseCommandCall } from './primaries.ts';
import {
  parseDeclared,
  parseParameter,
  parseType,
  skipTypeArguments,
  startsTypedName,
  startsVar,
} from './type-names.ts';

const MODIFIERS = new Set(['def', 'final', 'static', 'private', 'protected', 'public', '@']);
/** These speak to the compiler or to the reader, and change no result. */
const IGNORED_ANNOTATIONS = new Set(
  'CompileDynamic CompileStatic Deprecated Override SuppressWarnings TypeChecked'.split(' '),
);

function startsModifier(parser: Parser): boolean {
  return MODIFIERS.has(parser.peek().text) || startsVar(parser);
}

export function startsDeclaration(parser: Parser): boolean {
  return startsModifier(parser) || parser.is('enum') || startsTypedName(parser);
}

/** Gives the annotation's name. */
function parseAnnotation(parser: Parser): string {
  const { at } = parser.expect('@');
  const { name } = parseType(parser);
  if (name === 'Field') return name;
  if (!IGNORED_ANNOTATIONS.has(name)) throw unsupported(`The annotation @${name}`, at);
  if (parser.is('(')) {
    parser.between('(', ')', () => parser.listUntil(')', () => parser.expression()));
  }
  return name;
}

/** Says whether `@Field` was among the modifiers. The others change nothing in a script. */
function parseModifiers(parser: Parser): boolean {
  let isField = false;
  while (startsModifier(parser)) {
    if (!parser.is('@')) parser.next();
    else if (parseAnnotation(parser) === 'Field') isField = true;
  }
  const typeParameterTokens = parser.is('<') ? skipTypeArguments(parser, 0) : 0;
  for (let count = 0; count < typeParameterTokens; count += 1) parser.next();
  return isField;
}

function parseEnum(parser: Parser): Statement {
  const { text: name, at } = parser.expectName();
  return parser.between('{', '}', (): Statement => {
    const constants = parser.listUntil('}', () => parser.expectName().text);
    parser.accept(';');
    if (!parser.is('}')) throw unsupported('An enum with fields or methods', parser.peek().at);
    return { kind: 'enum', name, constants, at };
  });
}

function parseMethod(parser: Parser, returnType: TypeName | null): Statement {
  const { text: name, at } = parser.expectName();
  const parameters = parser.between('(', ')', () =>
    parser.listUntil(')', () => parseParameter(parser)),
  );
  if (parser.accept('throws')) parser.separated(',', () => parseType(parser));
  return { kind: 'method', name, returnType, parameters, body: parser.block(), at };
}

function parseDeclarator(parser: Parser, type: TypeName | null): Declarator {
  const { text: name, at } = parser.expectName();
  const value = parser.accept('=') ? parseCommandCall(parser, parser.expression()) : null;
  return { name, type, value, at };
}

export function parseDeclaration(parser: Parser): Statement {
  const { at } = parser.peek();
  const isField = parseModifiers(parser);
  if (parser.accept('enum')) return parseEnum(parser);
  if (parser.is('class')) throw unsupported('Declaring a class', parser.peek().at);

  if (parser.is('(')) {
    const variables = parser.between('(', ')', () =>
      parser.separated(',', () => parseDeclared(parser)),
    );
    parser.expect('=');
    return { kind: 'destructure', variables, value: parser.expression(), at };
  }
  const type = startsTypedName(parser) ? parseType(parser) : null;
  if (parser.is('(', 1) && !parser.peek(1).startsLine) return parseMethod(parser, type);
  const variables = parser.separated(',', () => parseDeclarator(parser, type));
  return { kind: 'declare', variables, isField, at };
}

/** A package declaration is read as an import of its package, which changes nothing. */
export function parseImport(parser: Parser, at: Position): Statement {
  const isStatic = parser.accept('static');
  const path = parser.separated('.', () => (parser.accept('*') ? '*' : parser.expectName().text));
  const alias = parser.accept('as') ? parser.expectName().text : null;
  return { kind: 'import', path, isStatic, alias, at };
}
