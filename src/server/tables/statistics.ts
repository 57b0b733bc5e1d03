import { sql } from 'kysely';
import type { Context } from '../context.ts';
import type { Table } from './table.ts';

/** Call it in a transaction. The embedded database has no background process that would do this. */
export async function refreshStatistics(
  { db }: Context,
  table: Pick<Table, 'sqlName'>,
): Promise<void> {
  // A sample of 1,500 rows tells the planner enough, and the usual one takes longer than a load.
  await sql`set local default_statistics_target = 5`.execute(db);
  await sql`analyze ${sql.table(table.sqlName)}`.execute(db);
}
