import { sql } from 'kysely';
import { StartupError } from '../startup-error.ts';
import { lockUntilCommit, transact, type Database } from './database.ts';
import { initial } from './migrations/001-initial.ts';
import { documents } from './migrations/002-documents.ts';
import { workflows } from './migrations/003-workflows.ts';
import { outbox } from './migrations/004-outbox.ts';
import { changeRequests } from './migrations/005-change-requests.ts';
import { todos } from './migrations/006-todos.ts';
import { analytics } from './migrations/007-analytics.ts';
import { dataLoads } from './migrations/008-data-loads.ts';
import { logicTables } from './migrations/009-logic-tables.ts';

/** In order. A released migration never changes: add a new one. */
export const MIGRATIONS: ReadonlyMap<string, readonly string[]> = new Map([
  ['001-initial', initial],
  ['002-documents', documents],
  ['003-workflows', workflows],
  ['004-outbox', outbox],
  ['005-change-requests', changeRequests],
  ['006-todos', todos],
  ['007-analytics', analytics],
  ['008-data-loads', dataLoads],
  ['009-logic-tables', logicTables],
]);

/** Applies the missing migrations, all or none. Processes that start together take turns. */
export async function migrate(database: Database): Promise<void> {
  await transact(database, async (db) => {
    await lockUntilCommit(db, 'migrations');
    await sql`create table if not exists migrations (name text primary key)`.execute(db);
    const { rows } = await sql<{ name: string }>`select name from migrations`.execute(db);
    const applied = rows.map((row) => row.name);

    const unknown = applied.find((name) => !MIGRATIONS.has(name));
    if (unknown) {
      throw new StartupError(
        `The database was written by a newer Pricedesk (migration ${unknown}). Upgrade Pricedesk.`,
      );
    }

    for (const [name, statements] of MIGRATIONS) {
      if (applied.includes(name)) continue;
      for (const statement of statements) await sql.raw(statement).execute(db);
      await sql`insert into migrations values (${name})`.execute(db);
    }
  });
}
