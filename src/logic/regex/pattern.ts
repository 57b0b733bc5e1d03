import { illegalArgument, ScriptError } from '../errors.ts';
import { checkCollectionSize, checkPatternLength, checkTextLength } from '../limits.ts';
import { GroovyObject, type Value } from '../values/value.ts';
import { translate, type Translation } from './translate.ts';

/** The cache outlives a run, so it must stay small. */
const CACHED_PATTERNS = 200;
const LONGEST_CACHED = 20_000;
const REPLACEMENT_PIECE = /\\([\s\S])|\$(?:(\d+)|\{(\w+)\})?/g;

/** Where a match must lie: anywhere from an index on, right at it, or over all the rest. */
export type Anchoring = 'search' | 'start' | 'whole';

export class Match {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  private readonly pattern: Pattern;
  private readonly result: RegExpExecArray;

  constructor(pattern: Pattern, result: RegExpExecArray) {
    this.pattern = pattern;
    this.result = result;
    this.text = result[0];
    this.start = result.index;
    this.end = result.index + this.text.length;
  }

  /** Null for a group that took no part in the match. */
  group(group: number | string): string | null {
    if (group === 0) return this.text;
    const key = this.pattern.keyOf(group);
    return this.result.groups?.[key] ?? null;
  }

  /** Where a group starts and ends, or -1 twice. */
  bounds(group: number | string): readonly [number, number] {
    if (group === 0) return [this.start, this.end];
    const key = this.pattern.keyOf(group);
    return this.result.indices?.groups?.[key] ?? [-1, -1];
  }

  /** As Groovy hands a match out: its text, or a list of that and the groups if there are any. */
  toValue(): Value {
    const { groupCount } = this.pattern;
    if (groupCount === 0) return this.text;
    return Array.from({ length: groupCount + 1 }, (_, number) => this.group(number));
  }

  /** Fills in `$1` and `${name}`, and removes the backslash of `\$`. */
  expand(template: string): string {
    let length = 0;
    return template.replace(
      REPLACEMENT_PIECE,
      (_, escaped?: string, digits?: string, name?: string) => {
        const piece = escaped ?? (digits ? this.numberedGroup(digits) : this.namedGroup(name));
        checkTextLength((length += piece.length));
        return piece;
      },
    );
  }

  /** Digits that would number no group are plain text. */
  private numberedGroup(digits: string): string {
    let used = 1;
    while (used < digits.length && Number(digits.slice(0, used + 1)) <= this.pattern.groupCount) {
      used += 1;
    }
    return (this.group(Number(digits.slice(0, used))) ?? '') + digits.slice(used);
  }

  private namedGroup(name: string | undefined): string {
    if (name) return this.group(name) ?? '';
    throw illegalArgument('A $ in a replacement must name a group. Write \\$ for the sign.');
  }
}

export class Pattern extends GroovyObject {
  private static readonly cache = new Map<string, Pattern>();

  readonly typeName = 'Pattern';
  readonly source: string;
  private readonly translation: Translation;
  private readonly compiled: Partial<Record<Anchoring, RegExp>> = {};

  constructor(source: string, flags: string) {
    super();
    this.source = source;
    this.translation = translate(source, flags);
  }

  /** `flags` has the letters of Java's inline flags. */
  static of(source: string | Pattern, flags = ''): Pattern {
    if (source instanceof Pattern) return source;
    checkPatternLength(source.length);
    const key = `${flags}/${source}`;
    if (Pattern.cache.size >= CACHED_PATTERNS) Pattern.cache.clear();
    const pattern = Pattern.cache.get(key) ?? new Pattern(source, flags);
    if (pattern.translation.source.length <= LONGEST_CACHED) Pattern.cache.set(key, pattern);
    return pattern;
  }

  get groupCount(): number {
    return this.translation.groupCount;
  }

  /** The name that a group has in the translation. */
  keyOf(group: number | string): string {
    const number = typeof group === 'string' ? this.translation.groupNumbers.get(group) : group;
    if (number !== undefined && number > 0 && number <= this.groupCount) return `g${number}`;
    const className =
      number === undefined ? 'IllegalArgumentException' : 'IndexOutOfBoundsException';
    throw new ScriptError(className, `The pattern has no group ${group}.`);
  }

  match(text: string, anchoring: Anchoring, from = 0): Match | null {
    try {
      const expression = (this.compiled[anchoring] ??= this.compile(anchoring));
      expression.lastIndex = from;
      const result = expression.exec(text);
      return result && new Match(this, result);
    } catch (error) {
      // The engine compiles on first use, and only then finds a pattern too much.
      if (!(error instanceof SyntaxError)) throw error;
      const message = `The regular expression ${this.source} is malformed or too large.`;
      throw new ScriptError('PatternSyntaxException', message);
    }
  }

  /** The next match after `previous`, or the first. */
  following(text: string, previous: Match | null): Match | null {
    if (!previous) return this.match(text, 'search');
    if (previous.text !== '') return this.match(text, 'search', previous.end);
    const width = (text.codePointAt(previous.end) ?? 0) > 0xffff ? 2 : 1;
    return this.match(text, 'search', previous.end + width);
  }

  *matchesIn(text: string): Generator<Match, void> {
    for (let match = this.following(text, null); match; match = this.following(text, match)) {
      yield match;
    }
  }

  replace(text: string, replacementFor: (match: Match) => string, most = Infinity): string {
    let result = '';
    let start = 0;
    let count = 0;
    for (const match of this.matchesIn(text)) {
      result += text.slice(start, match.start) + replacementFor(match);
      start = match.end;
      checkTextLength(result.length + text.length - start);
      if ((count += 1) >= most) break;
    }
    return result + text.slice(start);
  }

  /** Java's `split`: at most `limit` pieces if that is positive, and no empty last ones if it is 0. */
  split(text: string, limit = 0): string[] {
    const pieces: string[] = [];
    let start = 0;
    for (const match of this.matchesIn(text)) {
      if (pieces.length === limit - 1) break;
      if (match.end === 0) continue;
      checkCollectionSize(pieces.push(text.slice(start, match.start)));
      start = match.end;
    }
    if (pieces.length === 0) return [text];
    pieces.push(text.slice(start));
    return limit === 0
      ? pieces.slice(0, pieces.findLastIndex((piece) => piece !== '') + 1)
      : pieces;
  }

  override toString(): string {
    return this.source;
  }

  private compile(anchoring: Anchoring): RegExp {
    const { source, ignoresCase, groupCount } = this.translation;
    const flags = [
      anchoring === 'search' ? 'gv' : 'yv',
      ignoresCase ? 'i' : '',
      groupCount > 0 ? 'd' : '',
    ];
    return new RegExp(anchoring === 'whole' ? `(?:${source})$` : source, flags.join(''));
  }
}
