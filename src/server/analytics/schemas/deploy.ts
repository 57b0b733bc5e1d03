/** Makes the tables what a draft says. Call it in a transaction that holds the lock on schemas. */
import { sql } from 'kysely';
import type { Definition } from '../../../protocol/shapes/collection.ts';
import type { Context } from '../../context.ts';
import { createdBy, jsonb, touchedBy } from '../../db/database.ts';
import { cancelJobs } from '../../jobs/queue.ts';
import { loadCatalogue, type Deployed } from '../storage/catalogue.ts';
import { alterTable, createIndexes, createTable, dropRollups, dropTable } from '../storage/ddl.ts';
import { dropsBuffer, planDeploy, type Step } from './plan-deploy.ts';
import type { StoredSchema } from './store.ts';

async function create(
  { db, user }: Context,
  schema: StoredSchema,
  step: Step,
  after: Definition,
): Promise<void> {
  const { id } = await db
    .insertInto('collections')
    .values({
      ...createdBy(user),
      schema_id: schema.id,
      type_code: step.code,
      unique_name: after.uniqueName,
      definition: jsonb(after),
    })
    .returning('id')
    .executeTakeFirstOrThrow();
  await createTable(db, { ...after, id });
  await createIndexes(db, { ...after, id });
}

async function change(
  { db, user }: Context,
  step: Step,
  before: Deployed,
  after: Definition,
): Promise<void> {
  const { id } = before;
  await db
    .updateTable('collections')
    .set({
      ...touchedBy(user.id),
      unique_name: after.uniqueName,
      definition: jsonb(after),
      source_versions: sql`'{}'`,
      rollups: null,
      data_version: sql`data_version + 1`,
      row_count: step.keepsRows ? undefined : 0,
    })
    .where('id', '=', id)
    .execute();
  if (dropsBuffer(step))
    await db.deleteFrom('data_chunks').where('collection_id', '=', id).execute();

  if (step.keepsRows) {
    await dropRollups(db, before);
    await alterTable(db, { ...after, id }, step);
  } else {
    await dropTable(db, before);
    await createTable(db, { ...after, id });
  }
  await createIndexes(db, { ...after, id });
}

async function remove(context: Context, before: Deployed): Promise<void> {
  await cancelJobs(context, { target: before.typedId });
  await context.db.deleteFrom('collections').where('id', '=', before.id).execute();
  await dropTable(context.db, before);
}

export async function deploy(
  context: Context,
  schema: StoredSchema,
  definitions: readonly Definition[],
): Promise<void> {
  for (const step of planDeploy(schema, definitions, await loadCatalogue(context))) {
    const { before, after } = step;
    if (before && after) await change(context, step, before, after);
    else if (after) await create(context, schema, step, after);
    else if (before) await remove(context, before);
  }
}
