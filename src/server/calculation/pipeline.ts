/** The one loop that every long calculation runs in: read a chunk, work on it, store it. */
import * as z from 'zod';
import { allOf, where } from '../../protocol/criteria.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { listOf, text, withDefault, integer } from '../../protocol/shapes/tolerant.ts';
import { inTransaction, type Context } from '../context.ts';
import type { Tracker } from '../jobs/job.ts';
import { countRows, selectRows, type Query } from '../tables/read.ts';
import type { Table } from '../tables/table.ts';

/** Each chunk is one short write, so that people's requests get in between. */
export const CHUNK_SIZE = 500;

/** Items in a fixed order, which can be picked up again after any of them. */
export interface Source<Item> {
  count: () => Promise<number>;
  /** The next chunk, or none at the end. */
  readAfter: (cursor: string | null) => Promise<Item[]>;
  cursorOf: (item: Item) => string;
}

/** Stores what was worked out for a chunk. */
export type Store = (transaction: Context) => Promise<void>;

export interface Stage<Item> {
  /** Tells the stages of one job apart. A resumed job skips those that it had finished. */
  key: string;
  label: string;
  source: Source<Item>;
  /** Runs outside any transaction, so it can run logics. */
  work: (items: Item[]) => Promise<Store>;
}

const checkpointSchema = z.object({
  finished: listOf(z.string()),
  key: text,
  cursor: text,
  done: withDefault(integer, 0),
  total: withDefault(integer, 0),
});

/** A chunk and the checkpoint after it are stored together, so no chunk is ever applied twice. */
export async function runStage<Item>(
  context: Context,
  tracker: Tracker,
  { key, label, source, work }: Stage<Item>,
): Promise<void> {
  const last = checkpointSchema.parse(tracker.checkpoint);
  const { finished } = last;
  if (finished.includes(key)) return;
  const isResumed = last.key === key;
  const total = isResumed ? last.total : await source.count();
  if (total === 0) return;

  let { cursor, done } = isResumed ? last : { cursor: null, done: 0 };
  const advance = (inner: Context, checkpoint: JsonObject): Promise<void> =>
    tracker.advance(inner, { stage: label, done, total, checkpoint });
  await advance(context, { finished, key, cursor, done, total });

  for (;;) {
    const items = await source.readAfter(cursor);
    const final = items.at(-1);
    if (final === undefined) break;
    const store = await work(items);
    cursor = source.cursorOf(final);
    done += items.length;
    await inTransaction(context, async (transaction) => {
      await store(transaction);
      await advance(transaction, { finished, key, cursor, done, total });
    });
  }
  await advance(context, { finished: [...finished, key] });
}

/** A stage that is one piece of work. */
export function runStep(
  context: Context,
  tracker: Tracker,
  names: Pick<Stage<never>, 'key' | 'label'>,
  work: () => Promise<Store>,
): Promise<void> {
  const source: Source<string> = {
    count: async () => 1,
    readAfter: async (cursor) => (cursor === null ? [names.key] : []),
    cursorOf: (key) => key,
  };
  return runStage(context, tracker, { ...names, source, work });
}

/** Whether the job has begun that stage, also in a run that died. */
export function hasReached({ checkpoint }: Tracker, key: string): boolean {
  const last = checkpointSchema.parse(checkpoint);
  return last.key === key || last.finished.includes(key);
}

/** For the middle of a long chunk. It throws if the job is not to go on. */
export function confirmStage(context: Context, tracker: Tracker, label: string): Promise<void> {
  const { checkpoint } = tracker;
  const { done, total } = checkpointSchema.parse(checkpoint);
  return tracker.advance(context, { stage: label, done, total, checkpoint });
}

/** The rows of a table that a filter matches, by id. Chosen fields have to include `id`. */
export function rowSource<Item extends JsonObject>(
  context: Context,
  table: Table,
  { criteria, fields, limit = CHUNK_SIZE }: Pick<Query, 'criteria' | 'fields' | 'limit'>,
  toItem: (row: JsonObject) => Item,
): Source<Item> {
  return {
    count: () => countRows(context, table, { criteria }),
    async readAfter(cursor) {
      const remaining = allOf(criteria, where.compare('id', 'greaterThan', Number(cursor)));
      const rows = await selectRows(context, table, {
        criteria: remaining,
        fields,
        limit,
      });
      return rows.map(toItem);
    },
    cursorOf: ({ id }) => String(Number(id)),
  };
}
