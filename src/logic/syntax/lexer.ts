import { Scanner, type Token } from './scanner.ts';
import { readStringParts } from './string-literals.ts';

const KEYWORDS = new Set(
  `as assert break case catch class continue def default do else enum false final finally for if
   import in instanceof interface new null package private protected public return static super
   switch this throw throws trait true try while`.split(/\s+/),
);
const VALUE_KEYWORDS = new Set(['true', 'false', 'null', 'this']);
const CLOSING_SYMBOLS = new Set([')', ']', '}', '++', '--']);
const DOTS = new Set(['.', '?.', '*.', '.&', '.@', '::']);
const QUOTES = ['"""', "'''", '"', "'"];
const QUOTES_AND_SLASHES = [...QUOTES, '/', '$/'];
const SHEBANG = /#![^\r\n]*/y;

const SPACE = /[ \t\f\uFEFF]+|\\\r?\n|\/\/[^\r\n]*/y;
const LINE_BREAKS = /[\r\n]+/y;
const NAME = /[\p{L}_$][\p{L}\d_$]*/uy;
const NUMBER =
  /0[xX][\da-fA-F_]+[lLgGiI]?|0[bB][01_]+[lLgGiI]?|\d[\d_]*(\.\d[\d_]*)?([eE][+-]?\d+)?[lLgGiIdDfF]?/y;
const SYMBOL =
  /\.\.[.<]?|\.[&@]|::|[?*]\.|\?[:=]|->|<=>|==~|=~|[=!]==|!in(stanceof)?(?![\p{L}\d_$])|&&|\|\||\+\+|--|(\*\*|<<|>>>?|[-+*/%&|^<>=!])=?|[(){}[\],;:.?~@]/uy;

/** Moves past spaces and comments, and says whether they held a line break. */
function skipBlanks(scanner: Scanner): boolean {
  let sawLineBreak = false;
  for (;;) {
    const start = scanner.offset;
    if (scanner.match(LINE_BREAKS)) {
      sawLineBreak = true;
    } else if (scanner.skip('/*')) {
      const end = scanner.source.indexOf('*/', scanner.offset);
      if (end < 0) throw scanner.errorFrom(start, 'The comment has no closing */.');
      scanner.offset = end + 2;
    } else if (!scanner.match(SPACE)) {
      return sawLineBreak;
    }
  }
}

/** After a value a slash divides. Anywhere else it opens a string. */
function endsValue(token: Token | undefined): boolean {
  if (!token) return false;
  if (token.kind === 'symbol') return CLOSING_SYMBOLS.has(token.text);
  return token.kind !== 'keyword' || VALUE_KEYWORDS.has(token.text);
}

function isDot(token: Token | undefined): boolean {
  return token?.kind === 'symbol' && DOTS.has(token.text);
}

function readToken(scanner: Scanner, previous: Token | undefined): Token {
  const start = scanner.offset;
  if (scanner.isAtEnd) return scanner.tokenFrom(start, 'end');

  const quotes = endsValue(previous) ? QUOTES : QUOTES_AND_SLASHES;
  const quote = quotes.find((candidate) => scanner.skip(candidate));
  if (quote) {
    const parts = readStringParts(scanner, quote, () => readTokens(scanner, true));
    return { ...scanner.tokenFrom(start, 'string'), parts };
  }
  const name = scanner.match(NAME);
  if (name) {
    return scanner.tokenFrom(start, KEYWORDS.has(name) && !isDot(previous) ? 'keyword' : 'name');
  }
  if (scanner.match(NUMBER)) return scanner.tokenFrom(start, 'number');
  if (scanner.match(SYMBOL)) return scanner.tokenFrom(start, 'symbol');

  const codePoint = (scanner.source.codePointAt(start) ?? 0).toString(16).toUpperCase();
  const shown = /[!-~]/.test(scanner.peek()) ? scanner.peek() : `U+${codePoint.padStart(4, '0')}`;
  scanner.offset += 1;
  throw scanner.errorFrom(start, `The character ${shown} is not allowed here.`);
}

/** Reads to the end of the source or, inside a string, to the brace that closes `${`. */
function readTokens(scanner: Scanner, isInterpolation: boolean): Token[] {
  const start = scanner.offset;
  const tokens: Token[] = [];
  let openBraces = 0;
  for (;;) {
    const startsLine = skipBlanks(scanner);
    const token = readToken(scanner, tokens.at(-1));
    token.startsLine = startsLine;
    tokens.push(token);

    if (token.kind === 'end') {
      if (isInterpolation) throw scanner.errorFrom(start - 2, 'The ${ has no closing }.');
      return tokens;
    }
    if (token.text === '{') openBraces += 1;
    if (token.text === '}') openBraces -= 1;
    if (isInterpolation && openBraces < 0) {
      token.kind = 'end';
      return tokens;
    }
  }
}

/** The last token is always of the kind `end`. */
export function tokenize(source: string, scriptName?: string): Token[] {
  const scanner = new Scanner(source, scriptName);
  scanner.match(SHEBANG);
  return readTokens(scanner, false);
}
