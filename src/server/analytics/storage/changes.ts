/** Every write to a collection's rows goes through here, so that datamarts and rollups learn of it. */
import { sql } from 'kysely';
import type { CollectionField } from '../../../protocol/shapes/collection.ts';
import { inTransaction, type Context } from '../../context.ts';
import { now } from '../../db/database.ts';
import { Refusal } from '../../refusal.ts';
import type { Sql } from '../../tables/table.ts';
import { columnOf, columnSql, keyFields, titleOfDefinition } from '../definitions/fields.ts';
import { isDerived, type Deployed } from './catalogue.ts';
import { columnList, tableOf } from './ddl.ts';

export interface Written {
  /** Rows that were added, changed or deleted. */
  rows: number;
  /** Added less deleted. */
  growth: number;
}

/** Makes other writers and deploys wait, and answers with the data version as it then stands. */
export async function lockCollection({ db }: Context, collection: Deployed): Promise<number> {
  const row = await db
    .selectFrom('collections')
    .select('data_version')
    .where((conditions) => conditions.and({ id: collection.id, version: collection.version }))
    .forNoKeyUpdate()
    .executeTakeFirst();
  if (row) return row.data_version;
  throw new Refusal(`${titleOfDefinition(collection)} was deployed anew meanwhile. Try again.`);
}

/** `write` has to give each row that it stores the data version that it is handed. */
export function changeRows(
  outer: Context,
  collection: Deployed,
  write: (context: Context, dataVersion: number) => Promise<Written>,
): Promise<Written> {
  return inTransaction(outer, async (context) => {
    const dataVersion = (await lockCollection(context, collection)) + 1;
    const written = await write(context, dataVersion);
    if (written.rows === 0) return written;
    await context.db
      .updateTable('collections')
      .set({
        data_version: dataVersion,
        row_count: sql`row_count + ${written.growth}`,
        calculated_at: now,
      })
      .where('id', '=', collection.id)
      .execute();
    return written;
  });
}

/**
 * Adds the rows of a query, or changes those that have their key. It selects `fields` in order, and no
 * key twice. For a datamart that has a source, it selects the row's id first, and that is the key.
 */
export function mergeRows(
  outer: Context,
  collection: Deployed,
  fields: readonly CollectionField[],
  query: Sql,
): Promise<Written> {
  const byId = isDerived(collection);
  const [stored, given] = ['t', 'excluded'].map((alias) =>
    sql.join(fields.map((field) => columnSql(field, alias))),
  );
  const assignments = fields.map(
    (field) => sql`${sql.id(columnOf(field))} = ${columnSql(field, 'excluded')}`,
  );

  return changeRows(outer, collection, async ({ db, user }, dataVersion) => {
    const constants = [user.partitionId, dataVersion, user.id, user.id].map((id) => sql.lit(id));
    const { rows } = await sql<Written>`
      with written as (
        insert into ${tableOf(collection)} as t (partition_id, data_version, created_by, updated_by,
          ${byId ? sql`id,` : sql``} ${columnList(fields)})
        select ${sql.join(constants)}, incoming.* from (${query}) as incoming
        on conflict (${byId ? sql`id` : columnList(keyFields(collection))}) do update
        set ${sql.join(assignments)}, version = t.version + 1, updated_at = ${now},
          updated_by = excluded.updated_by, data_version = excluded.data_version
        where row(${stored}) is distinct from row(${given})
        returning t.version
      )
      select count(*) as rows, count(*) filter (where version = 0) as growth from written
    `.execute(db);
    return rows[0] ?? { rows: 0, growth: 0 };
  });
}

/** `condition` is about the row `t`. */
export function deleteRowsWhere(
  context: Context,
  collection: Deployed,
  condition: Sql,
): Promise<Written> {
  return changeRows(context, collection, async ({ db }) => {
    const result = await sql`delete from ${tableOf(collection)} as t where ${condition}`.execute(
      db,
    );
    const rows = Number(result.numAffectedRows);
    return { rows, growth: -rows };
  });
}

export async function truncate(outer: Context, collection: Deployed): Promise<void> {
  await changeRows(outer, collection, async ({ db }) => {
    await sql`truncate ${tableOf(collection)}`.execute(db);
    // With its chunks forgotten, the same file can be loaded again.
    await db.deleteFrom('data_chunks').where('collection_id', '=', collection.id).execute();
    await db
      .updateTable('collections')
      .set({ row_count: 0, source_versions: sql`'{}'` })
      .where('id', '=', collection.id)
      .execute();
    return { rows: 1, growth: 0 };
  });
}
