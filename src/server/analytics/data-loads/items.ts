/** What a calculation load records of its run. Each load keeps that of its latest run only. */
import { sql } from 'kysely';
import type { LoadStage } from '../../../protocol/analytics/data-loads.ts';
import { where } from '../../../protocol/criteria.ts';
import type { Json } from '../../../protocol/json.ts';
import { loadItemSchema, type LoadItem } from '../../../protocol/shapes/data-load.ts';
import { rowSource, type Source } from '../../calculation/pipeline.ts';
import { chunksOf } from '../../chunks.ts';
import type { Context } from '../../context.ts';
import { createdBy, jsonb, now } from '../../db/database.ts';
import { computed, defineTable, derived, type Table } from '../../tables/table.ts';

const ITEMS_AT_ONCE = 1000;

export interface NewItem {
  key1?: string | null;
  key2?: string | null;
  scope?: Json;
}

export type ItemState = Pick<LoadItem, 'status'> &
  Partial<Pick<LoadItem, 'message' | 'results' | 'numberOfRows'>>;

export function loadItemTable(context: Context, jobId: number): Table {
  return defineTable(context, {
    typeCode: 'DLCI',
    noun: 'item of a data load',
    sqlName: 'load_items',
    scope: { job_id: jobId },
    fields: [
      ...['stage', 'key1', 'key2', 'status', 'message'].map((name) => computed(name, 'text')),
      derived('scope', 'json', sql`t.scope`),
      derived('results', 'json', sql`t.results`),
      computed('numberOfRows', 'integer', 'row_count'),
    ],
    businessKey: [],
  });
}

function columnsOf({ status, message = null, results = [], numberOfRows = 0 }: ItemState): {
  status: LoadItem['status'];
  message: string | null;
  results: ReturnType<typeof jsonb>;
  row_count: number;
} {
  return { status, message, results: jsonb(results), row_count: numberOfRows };
}

export async function addItems(
  { db, user }: Context,
  jobId: number,
  stage: LoadStage,
  items: readonly (NewItem & ItemState)[],
): Promise<void> {
  for (const some of chunksOf(items, ITEMS_AT_ONCE)) {
    const rows = some.map((item) => ({
      ...createdBy(user),
      ...columnsOf(item),
      job_id: jobId,
      stage,
      key1: item.key1,
      key2: item.key2,
      scope: jsonb(item.scope ?? null),
    }));
    await db.insertInto('load_items').values(rows).execute();
  }
}

export async function setItemState(
  { db }: Context,
  itemId: number,
  state: ItemState,
): Promise<void> {
  await db
    .updateTable('load_items')
    .set({ ...columnsOf(state), updated_at: now })
    .where('id', '=', itemId)
    .execute();
}

/** One at a time, so that each is stored with a checkpoint of its own. */
export function eachItem(context: Context, jobId: number): Source<LoadItem & { id: number }> {
  const query = { criteria: where.equals('stage', 'row'), limit: 1 };
  return rowSource(context, loadItemTable(context, jobId), query, (row) => ({
    ...loadItemSchema.parse(row),
    id: Number(row.id),
  }));
}

export async function forgetRuns({ db }: Context, jobIds: readonly number[]): Promise<void> {
  const isOfThem = sql<boolean>`job_id = any(${jobIds}::bigint[])`;
  await db.deleteFrom('load_items').where(isOfThem).execute();
  await db.deleteFrom('load_rows').where(isOfThem).execute();
}

/** Calculations that are no stored load count as one load for each target. */
export async function forgetEarlierRuns(context: Context, jobId: number): Promise<void> {
  const { rows } = await sql<{ id: number }>`
    select earlier.id from jobs as this join jobs as earlier on earlier.target = this.target
    where this.id = ${jobId} and earlier.id < this.id
      and earlier.parameters -> 'loadId' is not distinct from this.parameters -> 'loadId'
  `.execute(context.db);
  await forgetRuns(
    context,
    rows.map(({ id }) => id),
  );
}
