/** Uploaded rows are checked and buffered chunk by chunk, and reach their source at a flush. */
import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import type { Json } from '../../../protocol/json.ts';
import { Limits } from '../../../protocol/limits.ts';
import type { DataChunk } from '../../../protocol/shapes/collection.ts';
import { inTransaction, type Context } from '../../context.ts';
import { jsonb } from '../../db/database.ts';
import { sqlTypeOfData } from '../../expressions/operands.ts';
import { UNTRACKED, type Tracker } from '../../jobs/job.ts';
import { invalid, Refusal } from '../../refusal.ts';
import { readLoad } from '../../tables/load.ts';
import { valueIn } from '../../tables/records.ts';
import { titleOf } from '../../tables/table.ts';
import { fieldNamed, titleOfDefinition } from '../definitions/fields.ts';
import type { Deployed } from '../storage/catalogue.ts';
import { lockCollection, mergeRows } from '../storage/changes.ts';
import { analyze, collectionTable } from '../storage/tables.ts';

export interface ChunkName {
  resourceId?: string | undefined;
  chunkNumber?: number | undefined;
  digest?: string | undefined;
}

export interface ChunkContent {
  header: readonly string[];
  data: readonly (readonly Json[])[];
}

function checkedRows(
  context: Context,
  source: Deployed,
  { header, data }: ChunkContent,
): ChunkContent {
  if (source.code !== 'DMDS') {
    throw new Refusal(`${titleOfDefinition(source)} is a datamart. Load one of its data sources.`);
  }
  if (data.length > Limits.loadRows) {
    throw invalid({ data: `One chunk may have at most ${Limits.loadRows} rows.` });
  }
  const table = collectionTable(context, source);
  const rows = data.map((cells, index) => ({ number: index + 1, cells }));
  const { given, numbers } = readLoad(table, { header, rows, joinFields: [] });
  const lacking = [...table.fields.values()].find(
    (field) => field.required && !given.includes(field),
  );
  if (lacking) throw invalid({ [lacking.name]: `The header lacks ${titleOf(lacking)}.` });
  return {
    header: given.map(({ name }) => name),
    data: [...numbers.keys()].map((record) => given.map((field) => valueIn(record, field))),
  };
}

/** It takes the place of a chunk of the same name, and is flushed after all that came before it. */
export async function bufferChunk(
  outer: Context,
  source: Deployed,
  { resourceId = randomUUID(), chunkNumber = 1, digest }: ChunkName,
  content: ChunkContent,
): Promise<DataChunk> {
  if (Math.max(resourceId.length, digest?.length ?? 0) > Limits.keyLength) {
    throw invalid({
      path: `A resource id or a digest may have at most ${Limits.keyLength} characters.`,
    });
  }
  const { header, data } = checkedRows(outer, source, content);
  const name = { collection_id: source.id, resource_id: resourceId, chunk_number: chunkNumber };
  await inTransaction(outer, async (context) => {
    const { db } = context;
    await lockCollection(context, source);
    await db
      .deleteFrom('data_chunks')
      .where((conditions) => conditions.and(name))
      .execute();
    await db
      .insertInto('data_chunks')
      .values({
        ...name,
        digest,
        row_count: data.length,
        field_names: [...header],
        buffer: jsonb(data),
      })
      .execute();
  });
  return {
    clientResourceId: resourceId,
    chunkNumber,
    digest: digest ?? null,
    numberOfRows: data.length,
    status: 'BUFFERED',
  };
}

export function findChunk(
  { db }: Context,
  source: Deployed,
  name: Required<ChunkName>,
): Promise<DataChunk | undefined> {
  return db
    .selectFrom('data_chunks')
    .select([
      'resource_id as clientResourceId',
      'chunk_number as chunkNumber',
      'digest',
      'row_count as numberOfRows',
    ])
    .select(sql<string>`case when buffer is null then 'FLUSHED' else 'BUFFERED' end`.as('status'))
    .where((conditions) =>
      conditions.and({
        collection_id: source.id,
        resource_id: name.resourceId,
        chunk_number: name.chunkNumber,
        digest: name.digest,
      }),
    )
    .executeTakeFirst();
}

/** Does nothing if another flush came first. */
async function flushChunk(context: Context, source: Deployed, chunkId: number): Promise<void> {
  const { db } = context;
  await lockCollection(context, source);
  const chunk = await db
    .selectFrom('data_chunks')
    .select('field_names')
    .where('id', '=', chunkId)
    .where('buffer', 'is not', null)
    .executeTakeFirst();
  if (!chunk) return;

  const fields = chunk.field_names.flatMap((name) => fieldNamed(source, name) ?? []);
  const values = fields.map(
    ({ type }, index) => sql`(cells ->> ${sql.lit(index)})::${sqlTypeOfData(type)}`,
  );
  const rows = sql`
    select ${sql.join(values)}
    from jsonb_array_elements((select buffer from data_chunks where id = ${chunkId})) as cells`;
  await mergeRows(context, source, fields, rows);
  await db.updateTable('data_chunks').set({ buffer: null }).where('id', '=', chunkId).execute();
}

/** Each chunk is stored whole or not at all, so a flush that was cut short can be run again. */
export async function flush(
  outer: Context,
  source: Deployed,
  tracker: Tracker = UNTRACKED,
): Promise<void> {
  const chunks = await outer.db
    .selectFrom('data_chunks')
    .select(['id', 'row_count'])
    .where('collection_id', '=', source.id)
    .where('buffer', 'is not', null)
    .orderBy('id')
    .execute();
  const stage = `Storing the rows of ${titleOfDefinition(source)}`;
  const total = chunks.reduce((sum, chunk) => sum + chunk.row_count, 0);
  let done = 0;
  for (const chunk of chunks) {
    done += chunk.row_count;
    await inTransaction(outer, async (context) => {
      await flushChunk(context, source, chunk.id);
      await tracker.advance(context, { stage, done, total, checkpoint: tracker.checkpoint });
    });
  }
  if (chunks.length > 0) await analyze(outer, source);
}
