import type { Scanner, StringPart, Token } from './scanner.ts';

const PATH_NAME = /[\p{L}_][\p{L}\d_]*/uy;
const PATH_DOT = /\.(?=[\p{L}_])/uy;
const UNICODE_ESCAPE = /u[\da-fA-F]{4}/y;
const OCTAL_ESCAPE = /[0-3]?[0-7]{1,2}/y;
const LINE_BREAK = /\r\n?|\n/y;

const ESCAPES = new Map([
  ['n', '\n'],
  ['t', '\t'],
  ['r', '\r'],
  ['b', '\b'],
  ['f', '\f'],
  ['\\', '\\'],
  ['"', '"'],
  ["'", "'"],
  ['$', '$'],
]);

/** Reads what follows a backslash. */
function readEscape(scanner: Scanner, quote: string): string {
  if (quote === '$/') return '\\';
  if (quote === '/') return scanner.skip('/') ? '/' : '\\';
  if (scanner.match(LINE_BREAK)) return '';

  const unicode = scanner.match(UNICODE_ESCAPE);
  if (unicode) return String.fromCharCode(Number.parseInt(unicode.slice(1), 16));
  const octal = scanner.match(OCTAL_ESCAPE);
  if (octal) return String.fromCharCode(Number.parseInt(octal, 8));

  const letter = scanner.peek();
  const escaped = ESCAPES.get(letter);
  if (escaped === undefined) {
    throw scanner.errorFrom(scanner.offset - 1, `\\${letter} is not an escape. Write \\\\ for \\.`);
  }
  scanner.offset += 1;
  return escaped;
}

/** Reads the `line.sku` of `"$line.sku"`. */
function readPath(scanner: Scanner): Token[] | null {
  const tokens: Token[] = [];
  for (let start = scanner.offset; scanner.match(PATH_NAME); start = scanner.offset) {
    tokens.push(scanner.tokenFrom(start, 'name'));
    if (!scanner.match(PATH_DOT)) return [...tokens, scanner.tokenFrom(scanner.offset, 'end')];
    tokens.push(scanner.tokenFrom(scanner.offset - 1, 'symbol'));
  }
  return null;
}

/** Reads what follows a dollar sign. */
function readInterpolation(scanner: Scanner, quote: string, readBraced: () => Token[]): StringPart {
  const start = scanner.offset - 1;
  if (quote === '$/' && scanner.skip('$')) return '$';
  if (quote === '$/' && scanner.skip('/')) return '/';
  if (scanner.skip('{')) return scanner.nesting.enter(scanner.positionFrom(start), readBraced);
  const path = readPath(scanner);
  if (path) return path;
  if (quote.endsWith('/')) return '$';
  throw scanner.errorFrom(start, 'A $ must be followed by a name or {. Write \\$ for the sign.');
}

/** Reads the rest of a string after its opening `quote`. */
export function readStringParts(
  scanner: Scanner,
  quote: string,
  readBraced: () => Token[],
): StringPart[] {
  const start = scanner.offset - quote.length;
  const isOneLine = quote === '"' || quote === "'";
  const interpolates = !quote.startsWith("'");
  const closing = quote === '$/' ? '/$' : quote;
  const parts: StringPart[] = [];
  let text = '';

  while (!scanner.skip(closing)) {
    const isLineBreak = scanner.match(LINE_BREAK) !== null;
    if (scanner.isAtEnd || (isLineBreak && isOneLine)) {
      throw scanner.errorFrom(start, `The string has no closing ${closing}.`);
    }
    if (isLineBreak) {
      text += '\n';
    } else if (scanner.skip('\\')) {
      text += readEscape(scanner, quote);
    } else if (interpolates && scanner.skip('$')) {
      const part = readInterpolation(scanner, quote, readBraced);
      if (typeof part !== 'string') parts.push(text, part);
      text = typeof part === 'string' ? text + part : '';
    } else {
      text += scanner.peek();
      scanner.offset += 1;
    }
  }
  return [...parts, text];
}
