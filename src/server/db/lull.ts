/**
 * A quote is priced again at every edit, and mostly reads what it read a moment ago. While nothing at
 * all has been written to the database, by any process, a query's last answer is still its answer.
 */
import { sql, type CompiledQuery } from 'kysely';
import { stringifyJson } from '../../protocol/json.ts';
import type { Database } from './database.ts';

/** A time in which no transaction that wrote anything has ended. */
export interface Lull {
  snapshot: string;
  rememberedRows: number;
}

const MAX_ROWS = 50_000;
const lulls = new WeakMap<Database, Lull>();

export async function currentLull(db: Database): Promise<Lull> {
  const { snapshot } = await db
    .selectNoFrom(sql<string>`pg_current_snapshot()::text`.as('snapshot'))
    .executeTakeFirstOrThrow();
  const last = lulls.get(db);
  if (last?.snapshot === snapshot && last.rememberedRows < MAX_ROWS) return last;
  const lull = { snapshot, rememberedRows: 0 };
  lulls.set(db, lull);
  return lull;
}

interface Reader {
  db: Database;
  lull?: Lull | undefined;
}

/** The answers to one kind of query. Callers share the rows, so they must not change them. */
export class RememberedReads<Row> {
  private readonly byLull = new WeakMap<Lull, Map<string, Row[]>>();

  async read(
    { db, lull }: Reader,
    query: CompiledQuery,
    run: () => Promise<Row[]>,
  ): Promise<Row[]> {
    if (!lull || db.isTransaction) return run();
    const answers = this.byLull.get(lull) ?? new Map<string, Row[]>();
    this.byLull.set(lull, answers);
    const key = query.sql + stringifyJson(query.parameters);
    const known = answers.get(key);
    if (known) return [...known];

    const rows = await run();
    lull.rememberedRows += rows.length + query.parameters.flat().length;
    if (lull.rememberedRows < MAX_ROWS) answers.set(key, [...rows]);
    return rows;
  }
}
