import type { Declared, Parameter, TypeName } from './ast.ts';
import type { Parser } from './parser.ts';

const PRIMITIVES = new Set('boolean byte char double float int long short void'.split(' '));
const TYPE_ARGUMENT_SYMBOLS = new Set([',', '.', '?', '[', ']', 'super']);
/** Bounds the lookahead, which a chain of `<` comparisons would otherwise make quadratic. */
const LONGEST_TYPE_ARGUMENTS = 100;

/** Skips `<String, List<Map>>`. Anything else that starts with `<` is a comparison. */
export function skipTypeArguments(parser: Parser, start: number): number {
  let depth = 0;
  for (let ahead = start; ahead < start + LONGEST_TYPE_ARGUMENTS; ahead += 1) {
    const { kind, text } = parser.peek(ahead);
    if (text === '<') depth += 1;
    else if (/^>+$/.test(text)) depth -= text.length;
    else if (kind !== 'name' && !TYPE_ARGUMENT_SYMBOLS.has(text)) break;
    if (depth <= 0) return depth === 0 ? ahead + 1 : start;
  }
  return start;
}

/** Looks for a type `start` tokens ahead. As in Groovy, a class name begins with a capital. */
export function peekType(parser: Parser, start = 0): { type: TypeName; end: number } | null {
  let end = start;
  while (parser.peek(end).kind === 'name' && parser.is('.', end + 1)) end += 2;
  const { kind, text: name } = parser.peek(end);
  if (kind !== 'name' || !(PRIMITIVES.has(name) || /^\p{Lu}/u.test(name))) return null;

  end += 1;
  if (parser.is('<', end)) end = skipTypeArguments(parser, end);
  const elementEnd = end;
  while (parser.is('[', end) && parser.is(']', end + 1)) end += 2;
  return { type: { name, isArray: end > elementEnd }, end };
}

export function isPrimitive(type: TypeName): boolean {
  return PRIMITIVES.has(type.name);
}

export function parseType(parser: Parser): TypeName {
  const found = peekType(parser);
  if (!found) throw parser.expected('a type');
  for (let count = 0; count < found.end; count += 1) parser.next();
  return found.type;
}

/** Whether a type comes next, followed on the same line by the name that it declares. */
export function startsTypedName(parser: Parser): boolean {
  const found = peekType(parser);
  if (!found) return false;
  const after = parser.peek(found.end);
  return (after.kind === 'name' && !after.startsLine) || after.text === '...';
}

/** `var` is a name like any other, except before the name that it declares. */
export function startsVar(parser: Parser): boolean {
  return parser.is('var') && parser.peek(1).kind === 'name' && !parser.peek(1).startsLine;
}

function parseOptionalType(parser: Parser): TypeName | null {
  parser.accept('final');
  parser.accept('def');
  if (startsVar(parser)) parser.next();
  return startsTypedName(parser) ? parseType(parser) : null;
}

/** Reads `x`, `def x` or `final BigDecimal x`. */
export function parseDeclared(parser: Parser): Declared {
  const type = parseOptionalType(parser);
  const { text: name, at } = parser.expectName();
  return { name, type, at };
}

export function parseParameter(parser: Parser): Parameter {
  const written = parseOptionalType(parser);
  const isVariadic = parser.accept('...');
  const type = isVariadic ? { name: written?.name ?? 'Object', isArray: true } : written;
  const { text: name, at } = parser.expectName();
  const defaultValue = parser.accept('=') ? parser.defaultValue() : null;
  return { name, type, defaultValue, at };
}
