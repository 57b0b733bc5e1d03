/** Rewrites a Java regular expression as a JavaScript one that matches the same text. */
import { ScriptError, unsupported } from '../errors.ts';
import { Scanner } from '../syntax/scanner.ts';
import { LINE_ENDS, propertySet, shorthandSet } from './character-classes.ts';

export interface Translation {
  /** For the `v` flag. Java's group 1 is the group named `g1`, since others may be added. */
  source: string;
  /** Only a back reference needs JavaScript to ignore case; other letters are spelled out. */
  ignoresCase: boolean;
  groupCount: number;
  groupNumbers: ReadonlyMap<string, number>;
}

const ANYTHING = String.raw`[\s\S]`;
const WORD = String.raw`[\p{L}\p{Nd}_]`;
const LINE_BREAK = String.raw`(?:\r\n|[${LINE_ENDS}])`;
const NOT_INSIDE_BREAK = String.raw`(?!(?<=\r)\n)`;
const END_OF_LAST_LINE = `${NOT_INSIDE_BREAK}(?=${LINE_BREAK}?$)`;
const BOUNDARY = `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`;

const ASSERTIONS = new Map([
  ['A', '^'],
  ['z', '$'],
  ['Z', END_OF_LAST_LINE],
  ['b', BOUNDARY],
  ['B', `(?!${BOUNDARY})`],
  ['R', String.raw`(?:\r\n|[\x0B\f${LINE_ENDS}])`],
]);
const CONTROLS = new Map(
  Object.entries({ t: '\t', n: '\n', r: '\r', f: '\f', a: '\x07', e: '\x1B' }),
);
const LAST_ASCII = 0x7f;
const LAST_CYRILLIC = 0x52f;

const CHARACTER = /[\s\S]/uy;
const IGNORED = /(?:\s|#[^\n]*)+/y;
const QUANTIFIER = /[*+?]|\{\d+(?:,\d*)?\}/y;
const FLAG_CHANGE = /\?[idmsuxU]*(?:-[idmsuxU]*)?[:)]/y;
const LOOKAROUND = /\?<?[=!]/y;
const GROUP_NAME = /<[a-zA-Z][a-zA-Z\d]*>/y;
const HEXADECIMAL = /x[\da-fA-F]{2}|u[\da-fA-F]{4}|x\{(?:10|0?[\da-fA-F])?[\da-fA-F]{1,4}\}/y;
const OCTAL = /0[0-3]?[0-7]{1,2}/y;
const PROPERTY = /[pP](?:\{[\w=]+\}|[A-Z])/y;
const QUOTATION_OR_ESCAPE = /\\Q[\s\S]*?(?:\\E|$)|\\[\s\S]/g;

function escaped(character: string): string {
  return /[a-z\d]/i.test(character) ? character : `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

/** Replaces `\Q...\E` by escapes of single characters. */
function unquoted(pattern: string): string {
  return pattern.replace(QUOTATION_OR_ESCAPE, (text) =>
    text.startsWith('\\Q') ? text.slice(2).replace(/\\E$/, '').replace(/\W/gu, '\\$&') : text,
  );
}

class Translator {
  private readonly pattern: string;
  private readonly scanner: Scanner;
  private readonly groupNumbers = new Map<string, number>();
  /** The letters of the flags that are on at this point. */
  private flags: string;
  private groupCount = 0;
  private atomicCount = 0;
  private ignoresCase = false;

  constructor(pattern: string, flags: string) {
    this.pattern = pattern;
    this.scanner = new Scanner(unquoted(pattern));
    this.flags = flags;
  }

  translate(): Translation {
    const source = this.alternatives();
    if (!this.scanner.isAtEnd) throw this.malformed('a ) has no opening (');
    const { ignoresCase, groupCount, groupNumbers } = this;
    return { source, ignoresCase, groupCount, groupNumbers };
  }

  private malformed(reason: string): ScriptError {
    const message = `The regular expression ${this.pattern} is malformed: ${reason}.`;
    return new ScriptError('PatternSyntaxException', message);
  }

  private has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  private skipIgnored(): void {
    if (this.has('x')) this.scanner.match(IGNORED);
  }

  private alternatives(): string {
    const { scanner } = this;
    let source = '';
    for (this.skipIgnored(); !scanner.isAtEnd && scanner.peek() !== ')'; this.skipIgnored()) {
      source += scanner.skip('|') ? '|' : this.repeated(this.atom());
    }
    return source;
  }

  private repeated(atom: string): string {
    this.skipIgnored();
    const quantifier = this.scanner.match(QUANTIFIER);
    if (!quantifier) return atom;
    const repeated = `(?:${atom})${quantifier}`;
    if (this.scanner.skip('+')) return this.atomic(repeated);
    return this.scanner.skip('?') ? `${repeated}?` : repeated;
  }

  /** A lookahead never gives back what it has matched. */
  private atomic(source: string): string {
    const name = `atomic${(this.atomicCount += 1)}`;
    return `(?=(?<${name}>${source}))\\k<${name}>`;
  }

  private atom(): string {
    const character = this.character();
    switch (character) {
      case '(':
        return this.group();
      case '[':
        return this.set();
      case '.':
        return this.has('s') ? ANYTHING : `[^${LINE_ENDS}]`;
      case '^':
        return this.has('m') ? `(?<=^|[${LINE_ENDS}])${NOT_INSIDE_BREAK}(?!$)` : '^';
      case '$':
        return this.has('m') ? `${NOT_INSIDE_BREAK}(?=$|[${LINE_ENDS}])` : END_OF_LAST_LINE;
      case '\\':
        return (
          this.reference() ?? this.assertion() ?? this.namedSet() ?? this.literal(this.escape())
        );
      default:
        if ('*+?{'.includes(character)) throw this.malformed(`${character} has nothing to repeat`);
        return this.literal(character);
    }
  }

  private character(): string {
    const character = this.scanner.match(CHARACTER);
    if (character === null) throw this.malformed('it ends too early');
    return character;
  }

  private literal(character: string): string {
    const members = this.span(character, character);
    return members === escaped(character) ? members : `[${members}]`;
  }

  /** Members of a set. Java ignores the case of ASCII letters only, unless `u` is on. */
  private span(first: string, last: string): string {
    const written = (from: string, to: string): string =>
      from === to ? escaped(from) : `${escaped(from)}-${escaped(to)}`;
    if (!this.has('i')) return written(first, last);

    const highest = this.has('u') || this.has('U') ? LAST_CYRILLIC : LAST_ASCII;
    const end = Math.min(last.codePointAt(0) ?? 0, highest);
    let members = written(first, last);
    for (let code = first.codePointAt(0) ?? 0; code <= end; code += 1) {
      const letter = String.fromCharCode(code);
      const other = letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase();
      if (other !== letter && other.length === 1) members += escaped(other);
    }
    return members;
  }

  private group(): string {
    const { scanner, flags } = this;
    const change = scanner.match(FLAG_CHANGE);
    if (change) {
      const [added = '', removed = ''] = change.slice(1, -1).split('-');
      this.flags = [...new Set(flags + added)].filter((flag) => !removed.includes(flag)).join('');
      if (change.endsWith(')')) return '';
    }
    const isAtomic = !change && scanner.skip('?>');
    const opening = change || isAtomic ? '?:' : (scanner.match(LOOKAROUND) ?? this.capture());
    const source = `(${opening}${this.alternatives()})`;
    if (!scanner.skip(')')) throw this.malformed('a ( has no closing )');
    this.flags = flags;
    return isAtomic ? this.atomic(source) : source;
  }

  private capture(): string {
    this.groupCount += 1;
    if (this.scanner.skip('?')) {
      const name = this.scanner.match(GROUP_NAME);
      if (!name) throw this.malformed('(? begins no known kind of group');
      this.groupNumbers.set(name.slice(1, -1), this.groupCount);
    }
    return `?<g${this.groupCount}>`;
  }

  private reference(): string | null {
    const { scanner } = this;
    const name = scanner.skip('k') ? (scanner.match(GROUP_NAME) ?? '') : null;
    let number =
      name === null ? Number(scanner.match(/[1-9]/y)) : this.groupNumbers.get(name.slice(1, -1));
    if (number === 0) return null;
    if (number === undefined) throw this.malformed('\\k names no earlier group');
    // A further digit belongs to the number only if there is such a group.
    while (
      name === null &&
      /\d/.test(scanner.peek()) &&
      number * 10 + Number(scanner.peek()) <= this.groupCount
    ) {
      number = number * 10 + Number(this.character());
    }
    this.ignoresCase ||= this.has('i');
    return `\\k<g${number}>`;
  }

  private assertion(): string | null {
    const source = ASSERTIONS.get(this.scanner.peek());
    if (source) this.character();
    return source ?? null;
  }

  private namedSet(): string | null {
    const property = this.scanner.match(PROPERTY);
    if (property) return propertySet(property.slice(1).replace(/[{}]/g, ''), property[0] === 'P');
    const set = shorthandSet(this.scanner.peek(), this.has('U'));
    if (set) this.character();
    return set;
  }

  /** The one character that an escape stands for. */
  private escape(): string {
    const hexadecimal = this.scanner.match(HEXADECIMAL)?.replace(/[xu{}]/g, '');
    if (hexadecimal) return String.fromCodePoint(Number.parseInt(hexadecimal, 16));
    const octal = this.scanner.match(OCTAL);
    if (octal) return String.fromCharCode(Number.parseInt(octal, 8));

    const letter = this.character();
    if (letter === 'c') return String.fromCharCode(this.character().charCodeAt(0) ^ 0x40);
    if ('GNX'.includes(letter)) throw unsupported(`\\${letter} in a regular expression`);
    const control = CONTROLS.get(letter);
    if (!control && /[a-z\d]/i.test(letter)) throw this.malformed(`\\${letter} is not an escape`);
    return control ?? letter;
  }

  /** Reads what follows a `[`. A `]` in first place is a member. */
  private set(): string {
    const { scanner } = this;
    const negation = scanner.skip('^') ? '^' : '';
    const intersected: string[] = [];
    let members = this.setMember();
    for (this.skipIgnored(); !scanner.skip(']'); this.skipIgnored()) {
      if (scanner.isAtEnd) throw this.malformed('a [ has no closing ]');
      if (scanner.skip('&&')) {
        intersected.push(`[${members}]&&`);
        members = '';
      } else {
        members += this.setMember();
      }
    }
    const body = intersected.length === 0 ? members : `${intersected.join('')}[${members}]`;
    return `[${negation}${body}]`;
  }

  private setMember(): string {
    const { scanner } = this;
    if (scanner.skip('[')) return this.set();
    const isEscape = scanner.skip('\\');
    const named = isEscape ? this.namedSet() : null;
    if (named) return named;

    const first = isEscape ? this.escape() : this.character();
    if (!scanner.match(/-(?![[\]])/y)) return this.span(first, first);
    const last = scanner.skip('\\') ? this.escape() : this.character();
    if ((last.codePointAt(0) ?? 0) < (first.codePointAt(0) ?? 0)) {
      throw this.malformed(`the range ${first}-${last} runs backwards`);
    }
    return this.span(first, last);
  }
}

/** `flags` has the letters of Java's inline flags, such as `i` and `m`. */
export function translate(pattern: string, flags: string): Translation {
  return new Translator(pattern, flags).translate();
}
