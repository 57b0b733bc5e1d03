import { setImmediate as nextTurn } from 'node:timers/promises';
import type { PGlite } from '@electric-sql/pglite';
import {
  CompiledQuery,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type QueryResult,
} from 'kysely';

function connectionTo(pglite: PGlite): DatabaseConnection {
  return {
    async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
      const result = await pglite.query<Row>(query.sql, [...query.parameters]);
      return { rows: result.rows, numAffectedRows: BigInt(result.affectedRows ?? 0) };
    },
    streamQuery(): never {
      throw new Error('The embedded database cannot stream a query.');
    },
  };
}

/** Lends PGlite's only connection to one query or transaction at a time, in order of asking. */
function driverFor(pglite: PGlite): Driver {
  const connection = connectionTo(pglite);
  const waiting: (() => void)[] = [];
  let isLent = false;

  async function run(statement: string): Promise<void> {
    await connection.executeQuery(CompiledQuery.raw(statement));
  }

  return {
    init: () => pglite.waitReady,
    async acquireConnection() {
      // PGlite answers without returning to the event loop, so a loop of queries would starve I/O.
      await nextTurn();
      if (isLent) await new Promise<void>((resolve) => waiting.push(resolve));
      isLent = true;
      return connection;
    },
    async releaseConnection() {
      const next = waiting.shift();
      if (next) next();
      else isLent = false;
    },
    beginTransaction: () => run('begin'),
    commitTransaction: () => run('commit'),
    rollbackTransaction: () => run('rollback'),
    async destroy() {
      await this.acquireConnection();
      await pglite.close();
      await this.releaseConnection(connection);
    },
  };
}

export function pgliteDialect(pglite: PGlite): Dialect {
  return {
    createDriver: () => driverFor(pglite),
    createAdapter: () => new PostgresAdapter(),
    createQueryCompiler: () => new PostgresQueryCompiler(),
    createIntrospector: (db) => new PostgresIntrospector(db),
  };
}
