/** Variables, fields, methods and imports. */
import { unsupported } from '../errors.ts';
import type { Declarator, Statement, TypeName } from './ast.ts';
import type { Parser } from './parser.ts';
import { parseDeclared, parseParameter, parseType, startsTypedName } from './type-names.ts';

const MODIFIERS = ['def', 'final', 'static', 'private', 'protected', 'public', '@'];

export function startsDeclaration(parser: Parser): boolean {
  return MODIFIERS.some((modifier) => parser.is(modifier)) || startsTypedName(parser);
}

/** Says whether `@Field` was among the modifiers. The others change nothing in a script. */
function parseModifiers(parser: Parser): boolean {
  let isField = false;
  while (MODIFIERS.some((modifier) => parser.is(modifier))) {
    const { text, at } = parser.next();
    if (text !== '@') continue;
    const { name } = parseType(parser);
    if (name !== 'Field') throw unsupported(`The annotation @${name}`, at);
    isField = true;
  }
  return isField;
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
  return { name, type, value: parser.accept('=') ? parser.expression() : null, at };
}

export function parseDeclaration(parser: Parser): Statement {
  const { at } = parser.peek();
  const isField = parseModifiers(parser);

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

/** Every class is known by its simple name, so an import only has to be well formed. */
export function parseImport(parser: Parser): Statement {
  const { at } = parser.expect('import');
  if (parser.is('static')) throw unsupported('A static import', at);
  parser.separated('.', () => parser.accept('*') || parser.expectName());
  if (parser.is('as')) throw unsupported('An import with another name', at);
  return { kind: 'import', at };
}
