import { syntaxError, unsupported, type ScriptError } from '../errors.ts';
import type { Expression, Statement } from './ast.ts';
import { NestingGuard, type Token } from './scanner.ts';

/** The two rules that every part of the grammar comes back to. */
export interface Grammar {
  expression: (parser: Parser) => Expression;
  statement: (parser: Parser) => Statement;
}

const LONGEST_QUOTED_TOKEN = 30;

/** A place in a list of tokens, with the rules for where a statement ends. */
export class Parser {
  private readonly tokens: readonly Token[];
  private readonly endToken: Token;
  private readonly grammar: Grammar;
  private readonly nesting: NestingGuard;
  private index = 0;
  private isInBrackets = false;

  constructor(tokens: readonly Token[], grammar: Grammar, nesting = new NestingGuard()) {
    const endToken = tokens.at(-1);
    if (!endToken) throw new TypeError('A list of tokens needs an end token.');
    this.tokens = tokens;
    this.endToken = endToken;
    this.grammar = grammar;
    this.nesting = nesting;
  }

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.endToken;
  }

  next(): Token {
    const token = this.peek();
    this.index += 1;
    return token;
  }

  /** Whether a token is the given symbol or keyword. */
  is(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.text === text && token.kind !== 'end';
  }

  accept(text: string): boolean {
    const isNext = this.is(text);
    if (isNext) this.index += 1;
    return isNext;
  }

  expect(text: string): Token {
    if (!this.is(text)) throw this.expected(`"${text}"`);
    return this.next();
  }

  expectName(): Token {
    if (this.peek().kind !== 'name') throw this.expected('a name');
    return this.next();
  }

  expected(what: string): ScriptError {
    const { text, at } = this.peek();
    const found = text === '' ? 'the end of the code' : `"${text.slice(0, LONGEST_QUOTED_TOKEN)}"`;
    return syntaxError(`Expected ${what} but found ${found}.`, at);
  }

  /** False when a line break before the next token could end the statement. */
  get continuesLine(): boolean {
    return this.isInBrackets || !this.peek().startsLine;
  }

  get isAtBlockEnd(): boolean {
    return this.peek().kind === 'end' || this.is('}') || this.is('case') || this.is('default');
  }

  get isAtStatementEnd(): boolean {
    return this.isAtBlockEnd || this.peek().startsLine || this.is(';');
  }

  nested<Result>(read: () => Result): Result {
    return this.nesting.enter(this.peek().at, read);
  }

  /** Line breaks mean nothing between ( ) and [ ], and count again between { }. */
  between<Result>(open: string, close: string, read: () => Result): Result {
    this.expect(open);
    const wasInBrackets = this.isInBrackets;
    this.isInBrackets = open !== '{';
    const result = read();
    this.isInBrackets = wasInBrackets;
    this.expect(close);
    return result;
  }

  /** Items separated by commas, up to but not including `close`. A last comma is allowed. */
  listUntil<Item>(close: string, read: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.is(close)) {
      items.push(read());
      if (!this.accept(',')) break;
    }
    return items;
  }

  /** One or more items with `separator` between them. */
  separated<Item>(separator: string, read: () => Item): Item[] {
    const items = [read()];
    while (this.accept(separator)) items.push(read());
    return items;
  }

  expression(): Expression {
    return this.nested(() => this.grammar.expression(this));
  }

  /** In `{ a = b -> ... }` the arrow ends the parameters, so `b ->` must not start a lambda. */
  defaultValue(): Expression {
    const isBareName = this.peek().kind === 'name' && this.is('->', 1);
    if (!isBareName) return this.expression();
    const { text: name, at } = this.next();
    return { kind: 'variable', name, at };
  }

  statement(): Statement {
    return this.nested(() => this.grammar.statement(this));
  }

  statements(): Statement[] {
    const statements: Statement[] = [];
    while (!this.isAtBlockEnd) {
      if (this.accept(';')) continue;
      const statement = this.statement();
      statements.push(statement);
      const endsInBrace = this.is('}', -1) && statement.kind !== 'expression';
      if (!this.isAtStatementEnd && !endsInBrace) throw this.expected('the end of the statement');
    }
    return statements;
  }

  block(): Statement[] {
    return this.between('{', '}', () => this.statements());
  }

  /** Reads the tokens that are interpolated in a string. Statements become a closure that is called. */
  embedded(tokens: readonly Token[]): Expression {
    const inner = new Parser(tokens, this.grammar, this.nesting);
    const { at } = inner.peek();
    if (inner.is('->')) throw unsupported('A closure inside a string', at);
    const body = inner.nested(() => inner.statements());
    if (inner.peek().kind !== 'end') throw inner.expected('"}"');
    const [first] = body;
    if (body.length === 1 && first?.kind === 'expression') return first.expression;

    const target: Expression = { kind: 'closure', parameters: [], body, at };
    const name: Expression = { kind: 'literal', value: 'call', at };
    return { kind: 'methodCall', target, navigation: '.', name, args: [], at };
  }
}
