/** A JSON table gains a column when a row first holds a value in it. */
import { sql } from 'kysely';
import { Limits } from '../../protocol/limits.ts';
import { JSON_COLUMN_PREFIX } from '../../protocol/lookup-layouts.ts';
import type { Context } from '../context.ts';
import { invalid } from '../refusal.ts';

export async function refuseTooManyColumns({ db }: Context, tableId: number): Promise<void> {
  const { count } = await db
    .selectFrom('attribute_meta')
    .select((query) => query.fn.countAll<number>().as('count'))
    .where('lookup_table_id', '=', tableId)
    .where('field_name', '^@', JSON_COLUMN_PREFIX)
    .executeTakeFirstOrThrow();
  if (count <= Limits.jsonColumns) return;
  throw invalid({ fieldName: `A table may have at most ${Limits.jsonColumns} value columns.` });
}

/** Gives each such column its metadata, so that screens and logics know of it. */
export async function declareNewColumns(
  context: Context,
  tableId: number,
  rowIds: readonly number[],
): Promise<void> {
  const { db, user } = context;
  const { numAffectedRows } = await sql`
    insert into attribute_meta
      (partition_id, type_code, lookup_table_id, field_name, created_by, updated_by)
    select ${user.partitionId}, 'JLTVM', ${tableId}, used, ${user.id}, ${user.id}
    from (
      select distinct jsonb_object_keys(attributes) as used
      from lookup_values where id = any(${rowIds}::bigint[])
    ) as names
    where starts_with(used, ${JSON_COLUMN_PREFIX}) order by used
    on conflict do nothing
  `.execute(db);
  if (numAffectedRows) await refuseTooManyColumns(context, tableId);
}
