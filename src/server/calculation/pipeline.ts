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

/** The rows of a table that a filter matches, by id. Chosen fields have to include `id`. */
export function rowSource<Item extends JsonObject>(
  context: Context,
  table: Table,
  { criteria, fields }: Pick<Query, 'criteria' | 'fields'>,
  toItem: (row: JsonObject) => Item,
): Source<Item> {
  return {
    count: () => countRows(context, table, { criteria }),
    async readAfter(cursor) {
      const remaining = allOf(criteria, where.compare('id', 'greaterThan', Number(cursor)));
      const rows = await selectRows(context, table, {
        criteria: remaining,
        fields,
        limit: CHUNK_SIZE,
      });
      return rows.map(toItem);
    },
    cursorOf: ({ id }) => String(Number(id)),
  };
}
