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
import type { RunState } from '../run/item-state.ts';
import { perRun } from '../run/per-run.ts';

/** Only of a run that may write. A write can shift the pages that these have yet to read. */
const streamsAtRisk = perRun(() => new Set<RowStream>());

export function watchStream(run: RunState, stream: RowStream): RowStream {
  if (run.request.allowsWrites) streamsAtRisk(run).add(stream);
  return stream;
}

/** Called before a write, so that a logic that changes rows as it goes still meets each once. */
export function finishReadingStreams(run: RunState): void {
  const streams = streamsAtRisk(run);
  for (const stream of streams) stream.readToEnd();
  streams.clear();
}

/** Rows that are read a page at a time, and only once. */
export class RowStream extends GroovyObject {
  readonly typeName = 'ResultIterator';
  private rows: Iterator<JsonObject, unknown>;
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
    this.upcoming = null;
    this.rows = [].values();
  }

  readToEnd(): void {
    const { rows } = this;
    this.rows = Array.from({ [Symbol.iterator]: () => rows }).values();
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
