/**
 * The database tables behind table contexts. They are ordinary tables and not temporary ones, because
 * each statement may get another connection.
 */
import { sql } from 'kysely';
import { now, secondsFromNow, transact, type Database } from '../../db/database.ts';
import { sqlTypeOfData } from '../../expressions/operands.ts';
import { columnId, type Column, type Relation } from '../compile/relation.ts';

export const HEARTBEAT_MS = 60_000;
const SILENT_SECONDS = 10 * 60;

export interface StoredTable extends Relation {
  id: number;
  sqlName: string;
  rowCount: number;
  /** Deleted rows too. They count toward a table context's limit until the table is dropped. */
  addedRows: number;
  /** How many had been added when the planner last looked at it. */
  analyzedRows: number;
}

function sqlNameOf(id: number): string {
  return `logic_sql.t${id}`;
}

/** Call it in a transaction. */
export async function createStorage(
  db: Database,
  name: string,
  columns: readonly Column[],
  indexed: readonly number[] = [],
): Promise<StoredTable> {
  const { id } = await db
    .insertInto('logic_tables')
    .defaultValues()
    .returning('id')
    .executeTakeFirstOrThrow();
  const sqlName = sqlNameOf(id);
  const table = sql.table(sqlName);
  const definitions = columns.map(
    ({ type }, index) => sql`${columnId(index)} ${sqlTypeOfData(type)}`,
  );
  await sql`create unlogged table ${table} (${sql.join(definitions)})`.execute(db);
  for (const index of new Set(indexed)) {
    await sql`create index on ${table} (${columnId(index)})`.execute(db);
  }
  return { id, name, columns, sqlName, sql: table, rowCount: 0, addedRows: 0, analyzedRows: 0 };
}

export async function dropStorage(database: Database, ids: readonly number[]): Promise<void> {
  for (const id of ids) {
    await transact(database, async (db) => {
      await db.deleteFrom('logic_tables').where('id', '=', id).execute();
      await sql`drop table if exists ${sql.table(sqlNameOf(id))}`.execute(db);
    });
  }
}

export async function keepAlive(db: Database, ids: readonly number[]): Promise<void> {
  if (ids.length === 0) return;
  await db.updateTable('logic_tables').set({ heartbeat_at: now }).where('id', 'in', ids).execute();
}

/** Those that a process left behind when it crashed. */
export async function dropSilentTables(db: Database, seconds = SILENT_SECONDS): Promise<void> {
  const silent = await db
    .selectFrom('logic_tables')
    .select('id')
    .where('heartbeat_at', '<=', secondsFromNow(-seconds))
    .execute();
  await dropStorage(
    db,
    silent.map(({ id }) => id),
  );
}
