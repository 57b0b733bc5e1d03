import { ScriptError } from '../errors.ts';
import { display, GroovyObject, type Value } from '../values/value.ts';
import { Pattern, type Anchoring, type Match } from './pattern.ts';

/** A pattern, a text, and the match that was found last. */
export class Matcher extends GroovyObject {
  readonly typeName = 'Matcher';
  readonly pattern: Pattern;
  text: string;
  /** How much of the text `appendReplacement` has passed on. */
  appended = 0;
  private last: Match | null = null;
  private isExhausted = false;

  constructor(pattern: Pattern, text: string) {
    super();
    this.pattern = pattern;
    this.text = text;
  }

  get current(): Match {
    if (this.last) return this.last;
    const message = 'There is no match to read. Call find() or matches() first, and check it.';
    throw new ScriptError('IllegalStateException', message);
  }

  reset(): void {
    this.last = null;
    this.isExhausted = false;
    this.appended = 0;
  }

  attempt(anchoring: Anchoring, from = 0): boolean {
    this.reset();
    this.last = this.pattern.match(this.text, anchoring, from);
    return this.last !== null;
  }

  find(): boolean {
    this.last = this.isExhausted ? null : this.pattern.following(this.text, this.last);
    this.isExhausted = this.last === null;
    return !this.isExhausted;
  }

  override *items(): Iterable<Value> {
    this.reset();
    while (this.find()) yield this.current.toValue();
  }

  /** As in Groovy, each test looks for the next match. */
  override isTruthy(): boolean {
    return this.find();
  }
}

function asPattern(value: Value): Pattern {
  return value instanceof Pattern ? value : Pattern.of(display(value));
}

/** The operator `=~`. */
export function matcherFor(text: Value, pattern: Value): Matcher {
  return new Matcher(asPattern(pattern), display(text));
}

/** The operator `==~`. */
export function matchesWhole(text: Value, pattern: Value): boolean {
  if (text === null || pattern === null) return false;
  return asPattern(pattern).match(display(text), 'whole') !== null;
}
