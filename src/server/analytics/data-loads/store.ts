/** Writes what a run has gathered to its target. */
import { sql } from 'kysely';
import { loadableFields } from '../../../protocol/analytics/data-loads.ts';
import type { CollectionField } from '../../../protocol/shapes/collection.ts';
import type { Context } from '../../context.ts';
import { Refusal } from '../../refusal.ts';
import { incomingSql } from '../../tables/records.ts';
import type { Sql } from '../../tables/table.ts';
import { columnOf, columnSql, keyFields, titleOfDefinition } from '../definitions/fields.ts';
import { isDerived, type Deployed } from '../storage/catalogue.ts';
import { lockCollection, mergeRows, type Written } from '../storage/changes.ts';
import { tableOf } from '../storage/ddl.ts';
import { tableFieldOf } from '../storage/tables.ts';
import { gatheredSql } from './gather.ts';

function givenSql(target: Deployed, field: CollectionField): Sql {
  return incomingSql(tableFieldOf(target, field));
}

/** Each gathered row `i` with the stored row `old` of its key, if there is one. */
function pairedSql(jobId: number, target: Deployed): Sql {
  const matches = keyFields(target).map((key) => {
    const [stored, given] = [columnSql(key, 'old'), givenSql(target, key)];
    // Unlike "is not distinct from", this can be joined by hashing.
    return tableFieldOf(target, key).mayBeEmpty
      ? sql`jsonb_build_array(${stored}) = jsonb_build_array(${given})`
      : sql`${stored} = ${given}`;
  });
  return sql`${gatheredSql(jobId, target)} left join ${tableOf(target)} as old on ${sql.join(matches, sql` and `)}`;
}

async function refuseNewRows({ db }: Context, jobId: number, target: Deployed): Promise<void> {
  const keys = keyFields(target).map((key) => givenSql(target, key));
  const { rows } = await sql<{ key: string }>`
    select concat_ws(', ', ${sql.join(keys)}) as key from ${pairedSql(jobId, target)}
    where old.id is null order by i.id limit 1`.execute(db);
  if (!rows[0]) return;
  const title = titleOfDefinition(target);
  throw new Refusal(`${title} has no row ${rows[0].key}, and takes new rows only from its source.`);
}

/** All rows or none. A field that a row was not given keeps its value. Call it in a transaction. */
export async function storeGathered(
  context: Context,
  jobId: number,
  target: Deployed,
): Promise<Written> {
  const { db } = context;
  await lockCollection(context, target);
  // The planner has no statistics of rows that have only just been gathered.
  await sql`set local enable_nestloop = off`.execute(db);
  if (isDerived(target)) await refuseNewRows(context, jobId, target);

  const fields = loadableFields(target);
  const values = fields.map(
    (field) => sql`case when i.record ? ${sql.lit(columnOf(field))}
      then ${givenSql(target, field)} else ${columnSql(field, 'old')} end`,
  );
  const selected = isDerived(target) ? [sql`old.id`, ...values] : values;
  const rows = sql`select ${sql.join(selected)} from ${pairedSql(jobId, target)} order by i.id`;
  const written = await mergeRows(context, target, fields, rows);
  await db.deleteFrom('load_rows').where('job_id', '=', jobId).execute();
  return written;
}
