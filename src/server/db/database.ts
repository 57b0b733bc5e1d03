import { sql, type Kysely, type RawBuilder } from 'kysely';
import { stringifyJson } from '../../protocol/json.ts';
import type { Schema } from './schema.ts';

export type Database = Kysely<Schema>;

export interface OpenDatabase {
  db: Database;
  /** True when no other process can be using it. */
  isEmbedded: boolean;
  close: () => Promise<void>;
}

/** Starts a transaction, or joins the one that `db` is in. */
export function transact<Result>(
  db: Database,
  work: (db: Database) => Promise<Result>,
): Promise<Result> {
  return db.isTransaction ? work(db) : db.transaction().execute(work);
}

/** Makes other transactions that ask for the same name wait for this one. */
export async function lockUntilCommit(db: Database, name: string): Promise<void> {
  await sql`select pg_advisory_xact_lock(hashtextextended(${name}, 0))`.execute(db);
}

/** Ids that no other row of the table will get. */
export async function drawIds(db: Database, table: string, count: number): Promise<number[]> {
  const { rows } = await sql<{ id: number }>`
    select nextval(pg_get_serial_sequence(${table}, 'id')) as id
    from generate_series(1, ${count}::integer)
  `.execute(db);
  return rows.map(({ id }) => id);
}

/** A jsonb parameter. It travels as text, so that no driver turns its decimals into floats. */
export function jsonb<Value>(value: Value): RawBuilder<Value> {
  return sql<Value>`${stringifyJson(value)}::text::jsonb`;
}

/** Whole seconds, because that is what the wire shows and what filters compare with. */
export const now = sql<string>`date_trunc('second', now())`;

export function secondsFromNow(seconds: number): RawBuilder<string> {
  return sql<string>`now() + make_interval(secs => ${seconds})`;
}

/** What every change to a stored object sets. */
export function touchedBy(userId: number): {
  version: RawBuilder<number>;
  updated_at: RawBuilder<string>;
  updated_by: number;
} {
  return { version: sql<number>`version + 1`, updated_at: now, updated_by: userId };
}

/** What every new stored object sets. */
export function createdBy(user: { id: number; partitionId: number }): {
  partition_id: number;
  created_by: number;
  updated_by: number;
} {
  return { partition_id: user.partitionId, created_by: user.id, updated_by: user.id };
}
