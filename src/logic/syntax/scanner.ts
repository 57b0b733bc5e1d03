import { syntaxError, type Position, type ScriptError } from '../errors.ts';
import { ScriptLimits } from '../limits.ts';

/** Literal text, or the tokens of an interpolated expression. */
export type StringPart = string | Token[];

export interface Token {
  kind: 'name' | 'keyword' | 'number' | 'string' | 'symbol' | 'end';
  text: string;
  at: Position;
  startsLine: boolean;
  /** Only a string has them. */
  parts?: StringPart[];
}

/** The engine's own copy of a name, which it compares by address and not letter by letter. */
function interned(name: string): string {
  return Object.keys({ [name]: true })[0] ?? name;
}

/** Counts how deep a reader has gone, so that no script can exhaust the stack. */
export class NestingGuard {
  private depth = 0;

  enter<Result>(position: Position, read: () => Result): Result {
    if (this.depth >= ScriptLimits.nesting) {
      throw syntaxError(`The code is nested more than ${ScriptLimits.nesting} deep.`, position);
    }
    this.depth += 1;
    const result = read();
    this.depth -= 1;
    return result;
  }
}

/** A moving place in the source text. */
export class Scanner {
  readonly source: string;
  readonly nesting = new NestingGuard();
  offset = 0;
  private readonly lineStarts: number[];
  private readonly names = new Map<string, string>();
  private readonly scriptName: string | undefined;

  constructor(source: string, scriptName?: string) {
    this.scriptName = scriptName;
    this.source = source;
    const lineBreaks = [...source.matchAll(/\r\n?|\n/g)];
    this.lineStarts = [0, ...lineBreaks.map((match) => match.index + match[0].length)];
  }

  get isAtEnd(): boolean {
    return this.offset >= this.source.length;
  }

  peek(): string {
    return this.source.charAt(this.offset);
  }

  /** Moves past `text` if it comes next. */
  skip(text: string): boolean {
    const isNext = this.source.startsWith(text, this.offset);
    if (isNext) this.offset += text.length;
    return isNext;
  }

  /** Moves past what a sticky pattern matches here. */
  match(pattern: RegExp): string | null {
    pattern.lastIndex = this.offset;
    const text = pattern.exec(this.source)?.[0] ?? null;
    if (text !== null) this.offset += text.length;
    return text;
  }

  positionFrom(start: number): Position {
    let low = 0;
    let high = this.lineStarts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((this.lineStarts[middle] ?? 0) <= start) low = middle;
      else high = middle;
    }
    const column = start - (this.lineStarts[low] ?? 0) + 1;
    return { start, end: this.offset, line: low + 1, column, scriptName: this.scriptName };
  }

  tokenFrom(start: number, kind: Token['kind']): Token {
    const written = this.source.slice(start, this.offset);
    const text = kind === 'name' ? this.sharedName(written) : written;
    return { kind, text, at: this.positionFrom(start), startsLine: false };
  }

  errorFrom(start: number, message: string): ScriptError {
    return syntaxError(message, this.positionFrom(start));
  }

  private sharedName(written: string): string {
    const name = this.names.get(written) ?? interned(written);
    this.names.set(name, name);
    return name;
  }
}
