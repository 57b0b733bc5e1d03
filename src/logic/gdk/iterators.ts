import { ScriptError, unsupported } from '../errors.ts';
import { GroovyMap, GroovySet, isList, MapEntry } from '../values/collections.ts';
import { GroovyObject, iterate, typeNameOf, type Value } from '../values/value.ts';

export class GroovyIterator extends GroovyObject {
  readonly typeName = 'Iterator';
  private readonly source: Value;
  private readonly remaining: Iterator<Value>;
  /** Read ahead by `hasNext`. */
  private upcoming: IteratorResult<Value> | null = null;
  private last: Value | undefined = undefined;
  private keptCount = 0;

  constructor(source: Value) {
    super();
    this.source = source;
    // A copy of a list lets `remove` change the list itself.
    this.remaining = iterate(isList(source) ? [...source] : source)[Symbol.iterator]();
  }

  hasNext(): boolean {
    this.upcoming ??= this.remaining.next();
    return !this.upcoming.done;
  }

  next(): Value {
    const step = this.upcoming ?? this.remaining.next();
    if (step.done)
      throw new ScriptError('NoSuchElementException', 'The iterator has no more items.');
    this.upcoming = null;
    this.keptCount += 1;
    this.last = step.value;
    return step.value;
  }

  remove(): void {
    const { source, last } = this;
    if (last === undefined)
      throw new ScriptError('IllegalStateException', 'Call next() before remove().');
    this.last = undefined;
    this.keptCount -= 1;
    if (isList(source)) source.splice(this.keptCount, 1);
    else if (source instanceof GroovySet) source.delete(last);
    else if (source instanceof GroovyMap && last instanceof MapEntry) source.delete(last.key);
    else throw unsupported(`Removing from a ${typeNameOf(source)}`);
  }

  override *items(): Iterable<Value> {
    while (this.hasNext()) yield this.next();
  }

  override isTruthy(): boolean {
    return this.hasNext();
  }
}

export function iteratorOver(source: Value): GroovyIterator {
  return source instanceof GroovyIterator ? source : new GroovyIterator(source);
}
