import {
  CLOSURE,
  GroovyObject,
  instanceOf,
  iterables,
  Members,
  ScriptError,
  type Closure,
  type MemberTable,
  type Value,
} from '../../../logic/index.ts';
import type { JsonObject } from '../../../protocol/json.ts';
import type { FindQuery } from '../contract.ts';
import { pagedRows } from '../run/data-cache.ts';
import type { ItemState } from '../run/item-state.ts';

/** A logic that changes rows as it goes would shift the later pages, so it gets them all at once. */
export function streamedRows({ run }: ItemState, query: FindQuery): Iterable<JsonObject> {
  const rows = pagedRows(run.data.source, query);
  return run.request.allowsWrites ? [...rows] : rows;
}

/** Rows that are read a page at a time, and only once. */
export class RowStream extends GroovyObject {
  readonly typeName = 'ResultIterator';
  private readonly rows: Iterator<JsonObject, unknown>;
  private readonly toValue: (row: JsonObject) => Value;
  private upcoming: IteratorResult<JsonObject, unknown> | null = null;

  constructor(rows: Iterable<JsonObject>, toValue: (row: JsonObject) => Value) {
    super();
    this.rows = rows[Symbol.iterator]();
    this.toValue = toValue;
  }

  override get members(): MemberTable {
    return streamMembers;
  }

  hasNext(): boolean {
    this.upcoming ??= this.rows.next();
    return !this.upcoming.done;
  }

  next(): Value {
    const result = this.upcoming ?? this.rows.next();
    if (result.done) throw new ScriptError('NoSuchElementException', 'The stream has ended.');
    this.upcoming = null;
    return this.toValue(result.value);
  }

  close(): void {
    this.upcoming = { done: true, value: null };
  }

  closeAfter(use: Closure): Value {
    try {
      return use.call([this]);
    } finally {
      this.close();
    }
  }

  override *items(): Iterable<Value> {
    while (this.hasNext()) yield this.next();
  }

  override isTruthy(): boolean {
    return this.hasNext();
  }
}

export const streamMembers: Members<RowStream> = new Members(
  instanceOf('ResultIterator', RowStream),
  iterables,
);

streamMembers.method('hasNext', [], (rows) => rows.hasNext());
streamMembers.method('next', [], (rows) => rows.next());
streamMembers.action('close', [], (rows) => rows.close());
streamMembers.method('withCloseable', [CLOSURE], (rows, use) => rows.closeAfter(use));
