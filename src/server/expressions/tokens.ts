import { quote } from '../../protocol/fields.ts';
import { Limits } from '../../protocol/limits.ts';
import { ExpressionError, tooDeep, type Expression, type Operation } from './syntax.ts';

const KINDS = ['number', 'word', 'quotedName', 'text', 'symbol'] as const;

export interface Token {
  kind: (typeof KINDS)[number] | 'end';
  /** Without its quotes. */
  text: string;
  start: number;
}

const TOKEN = new RegExp(
  [
    String.raw`\s+|--.*|/\*[^]*?\*/`,
    String.raw`(?<number>(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d{1,2})?(?!\w))`,
    String.raw`(?<word>[\p{L}_][\p{L}\p{N}_]*)`,
    String.raw`"(?<quotedName>(?:[^"]|"")+)"`,
    String.raw`'(?<text>(?:[^']|'')*)'`,
    String.raw`(?<symbol><>|!=|<=|>=|\|\||::|/(?!\*)|[-+*%=<>(),.;?])`,
  ].join('|'),
  'uy',
);

function withoutEscapes(kind: Token['kind'], text: string): string {
  if (kind === 'text') return text.replaceAll("''", "'");
  return kind === 'quotedName' ? text.replaceAll('""', '"') : text;
}

function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < source.length; start = TOKEN.lastIndex) {
    TOKEN.lastIndex = start;
    const groups = TOKEN.exec(source)?.groups;
    if (!groups) {
      const rest = source.slice(start);
      const problem = /^['"]/.test(rest) ? 'A quote is not closed' : 'This cannot be read';
      throw new ExpressionError(`${problem}: ${quote(rest)}.`);
    }
    const kind = KINDS.find((each) => groups[each] !== undefined);
    if (kind) tokens.push({ kind, text: withoutEscapes(kind, groups[kind] ?? ''), start });
  }
  return tokens;
}

/** What a statement allows in its expressions besides. A reader that finds nothing of its own passes no token. */
export interface Extension {
  readValue: (tokens: Tokens) => Expression | undefined;
  /** What follows `member IN`. */
  readSet: (tokens: Tokens, member: Expression) => Expression | undefined;
  /** The call with what follows it, such as `OVER (…)`. */
  finishCall: (tokens: Tokens, call: Operation) => Expression;
}

/** A parser's place in a text. Keywords are given in upper case and match in any. */
export class Tokens {
  readonly extension: Extension | undefined;
  private readonly tokens: Token[];
  private readonly end: Token;
  private position = 0;
  private depth = 0;

  constructor(source: string, maxLength: number = Limits.expressionLength, extension?: Extension) {
    if (source.length > maxLength) {
      throw new ExpressionError(`It is longer than ${maxLength} characters.`);
    }
    this.extension = extension;
    this.tokens = tokenize(source);
    this.end = { kind: 'end', text: '', start: source.length };
  }

  peek(ahead = 0): Token {
    return this.tokens[this.position + ahead] ?? this.end;
  }

  next(): Token {
    const token = this.peek();
    this.position += 1;
    return token;
  }

  /** Whether these keywords or symbols come next. */
  sees(...expected: string[]): boolean {
    return expected.every((word, ahead) => {
      const { kind, text } = this.peek(ahead);
      return (kind === 'word' || kind === 'symbol') && text.toUpperCase() === word;
    });
  }

  /** Passes them if they come next. */
  accept(...expected: string[]): boolean {
    const isThere = this.sees(...expected);
    if (isThere) this.position += expected.length;
    return isThere;
  }

  acceptOneOf<Choice extends string>(choices: readonly Choice[]): Choice | undefined {
    return choices.find((choice) => this.accept(choice));
  }

  expect(expected: string): void {
    if (!this.accept(expected)) throw this.unexpected(`"${expected}"`);
  }

  expectEnd(): void {
    if (this.peek().kind !== 'end') throw this.unexpected('the end');
  }

  unexpected(expected: string): ExpressionError {
    const { kind, text, start } = this.peek();
    const found = kind === 'end' ? 'it ends' : `${quote(text)} stands at character ${start + 1}`;
    return new ExpressionError(`Expected ${expected}, but ${found}.`);
  }

  /** One or more, with commas between them. */
  list<Item>(read: () => Item): Item[] {
    const items = [read()];
    while (this.accept(',')) items.push(read());
    return items;
  }

  /** Keeps recursion within the limit. */
  nested<Result>(read: () => Result): Result {
    if ((this.depth += 1) > Limits.expressionDepth) throw tooDeep();
    const result = read();
    this.depth -= 1;
    return result;
  }
}
