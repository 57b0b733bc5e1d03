import { checkTextLength } from '../limits.ts';
import { GroovyObject, iterate, type Value } from './value.ts';

/** Also a StringBuffer. */
export class StringBuilder extends GroovyObject {
  readonly typeName = 'StringBuilder';
  private content = '';

  constructor(text: string) {
    super();
    this.text = text;
  }

  get text(): string {
    return this.content;
  }

  set text(text: string) {
    checkTextLength(text.length);
    this.content = text;
  }

  override items(): Iterable<Value> {
    return iterate(this.content);
  }

  override isTruthy(): boolean {
    return this.content !== '';
  }

  override toString(): string {
    return this.content;
  }
}
