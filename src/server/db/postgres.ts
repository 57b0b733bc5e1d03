import { Kysely, PostgresDialect, PostgresQueryCompiler, type QueryCompiler } from 'kysely';
import pg from 'pg';
import type { Logger } from 'pino';
import { Decimal } from '../../protocol/decimal.ts';
import { StartupError } from '../startup-error.ts';
import type { OpenDatabase } from './database.ts';
import type { Schema } from './schema.ts';
import { TYPE_PARSERS } from './type-parsers.ts';

const OLDEST_VERSION = 15;

/** The driver would send a decimal as quoted JSON, which is no number. */
class DecimalCompiler extends PostgresQueryCompiler {
  protected override addParameter(parameter: unknown): void {
    super.addParameter(parameter instanceof Decimal ? parameter.toString() : parameter);
  }
}

class DecimalDialect extends PostgresDialect {
  override createQueryCompiler(): QueryCompiler {
    return new DecimalCompiler();
  }
}

async function checkVersion(pool: pg.Pool): Promise<void> {
  const { rows } = await pool
    .query<{ server_version: string }>('show server_version')
    .catch((error: Error) => {
      throw new StartupError(`The database at --database-url cannot be used: ${error.message}`);
    });
  const version = Number.parseInt(rows[0]?.server_version ?? '', 10);
  if (version < OLDEST_VERSION) {
    throw new StartupError(`PostgreSQL ${OLDEST_VERSION} or later is needed; this is ${version}.`);
  }
}

export async function openPostgres(url: string, log: Logger): Promise<OpenDatabase> {
  const types = new pg.TypeOverrides();
  for (const [oid, parse] of Object.entries(TYPE_PARSERS)) types.setTypeParser(Number(oid), parse);

  const pool = new pg.Pool({ connectionString: url, types, connectionTimeoutMillis: 10_000 });
  // An unheard error event would end the process. The query that was running fails by itself.
  pool.on('connect', (client) => {
    client.on('error', (error) => log.warn({ err: error }, 'A database connection was lost'));
  });
  pool.on('error', (error) => log.debug({ err: error }, 'An idle connection left the pool'));

  await checkVersion(pool).catch(async (error: unknown) => {
    await pool.end();
    throw error;
  });
  const db = new Kysely<Schema>({ dialect: new DecimalDialect({ pool }) });
  return { db, isEmbedded: false, close: () => db.destroy() };
}
