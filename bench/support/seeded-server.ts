/** The built server on the sample company, filled up with many more rows. */
import { createHash, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { cp, mkdir, rename, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { sql } from 'kysely';
import { pino } from 'pino';
import { runPricedesk } from '../../src/cli/testing/process.ts';
import { createClient, type Client } from '../../src/client/index.ts';
import type { OpenDatabase } from '../../src/server/db/database.ts';
import { openEmbedded } from '../../src/server/db/embedded.ts';
import { MIGRATIONS } from '../../src/server/db/migrate.ts';
import { openPostgres } from '../../src/server/db/postgres.ts';

export type Engine = 'embedded' | 'PostgreSQL';

export interface SeededServer {
  url: string;
  /** Signed in as admin, whose password is `demo`. */
  client: Client;
  pid: number | undefined;
  stop: () => Promise<void>;
}

/** A database of its own, which is removed afterwards. */
interface Copy {
  flags: string[];
  open: () => Promise<OpenDatabase>;
  remove: () => Promise<void>;
}

/** What is added to the sample company. A number stands for so many products in all. */
export type Filling = number | Seed;

export interface Seed {
  name: string;
  /** A kept database is made anew when this changes. */
  recipe: string;
  throughApi?: (client: Client) => Promise<void>;
  statement?: string;
}

const CACHE = path.join(tmpdir(), 'pricedesk-bench');
const postgresUrl = process.env.PRICEDESK_TEST_DATABASE_URL;
const log = pino({ level: 'error' });

export const ENGINES: readonly Engine[] = postgresUrl ? ['embedded', 'PostgreSQL'] : ['embedded'];

/** attribute7 is a number. Neither it nor the name follows the order of the rows. */
function fillStatement(productCount: number): string {
  return `
    insert into products (partition_id, sku, label, unit_of_measure, currency, attributes)
    select 1, 'BX-' || lpad(n::text, 7, '0'),
      (array['Ball valve', 'Gear pump', 'Flow meter', 'Elbow', 'Geared motor'])[1 + n % 5]
        || ' ' || upper(left(md5(n::text), 5)) || ', DN' || 15 + n % 136,
      'EA', 'EUR',
      jsonb_build_object(
        'attribute1', (array['Valves', 'Pumps', 'Sensors', 'Fittings', 'Motors'])[1 + n % 5],
        'attribute3', (array['A', 'B', 'C'])[1 + n % 3],
        'attribute5', 'DN' || 15 + n % 136,
        'attribute7', (n * 7919 % 100003) * 0.01)
    from generate_series(1, ${productCount} - (select count(*) from products)) as n`;
}

function seedOf(filling: Filling): Seed {
  if (typeof filling !== 'number') return filling;
  const statement = fillStatement(filling);
  return { name: String(filling), recipe: statement, statement };
}

async function signIn(url: string): Promise<Client> {
  const client = createClient({ baseUrl: url, partition: 'demo', protocol: 'v2', batchSize: 500 });
  await client.signIn({ username: 'admin', password: 'demo' });
  return client;
}

async function seed(
  { flags, open }: Omit<Copy, 'remove'>,
  { throughApi, statement }: Seed,
): Promise<void> {
  const firstStart = runPricedesk(flags);
  const client = await signIn((await firstStart.ready).url);
  try {
    await throughApi?.(client);
  } finally {
    client.close();
    await firstStart.stop();
  }
  const { db, close } = await open();
  if (statement) await sql.raw(statement).execute(db);
  await sql`vacuum (analyze)`.execute(db);
  await close();
}

function inFolder(folder: string): Copy {
  return {
    flags: ['--data', folder],
    open: () => openEmbedded(folder),
    remove: () => rm(folder, { recursive: true, force: true }),
  };
}

function nameOfSeed({ name, recipe }: Seed): string {
  const whole = [...MIGRATIONS.values(), recipe].join();
  return `seed_${name}_${createHash('sha256').update(whole).digest('hex').slice(0, 12)}`;
}

/** Seeding a million rows takes a minute, so the folder is kept for later runs. */
async function embeddedCopy(content: Seed): Promise<Copy> {
  await mkdir(CACHE, { recursive: true });
  const template = path.join(CACHE, nameOfSeed(content));
  const folder = path.join(CACHE, randomUUID());
  if (!existsSync(template)) {
    await seed(inFolder(folder), content);
    await rename(folder, template);
  }
  await cp(template, folder, { recursive: true });
  return inFolder(folder);
}

async function postgresCopy(serverUrl: string, content: Seed): Promise<Copy> {
  async function administer(statement: string): Promise<void> {
    const { db, close } = await openPostgres(serverUrl, log);
    await sql.raw(statement).execute(db).finally(close);
  }
  const name = `pricedesk_bench_${randomUUID().replaceAll('-', '')}`;
  const url = Object.assign(new URL(serverUrl), { pathname: name }).href;
  const copy = {
    flags: ['--database-url', url],
    open: () => openPostgres(url, log),
    remove: () => administer(`drop database ${name} with (force)`),
  };
  await administer(`create database ${name}`);
  await seed(copy, content);
  return copy;
}

function copyOf(filling: Filling, engine: Engine): Promise<Copy> {
  if (engine === 'embedded' || !postgresUrl) return embeddedCopy(seedOf(filling));
  return postgresCopy(postgresUrl, seedOf(filling));
}

export async function startSeededServer(
  filling: Filling,
  engine: Engine = 'embedded',
): Promise<SeededServer> {
  const copy = await copyOf(filling, engine);
  const running = runPricedesk(copy.flags);
  const { url } = await running.ready;
  const client = await signIn(url);

  async function stop(): Promise<void> {
    client.close();
    await running.stop();
    await copy.remove();
  }
  return { url, client, pid: running.pid, stop };
}

/** The same rows with no server in front of them, for a baseline. */
export async function openSeededDatabase(filling: Filling, engine: Engine): Promise<OpenDatabase> {
  const copy = await copyOf(filling, engine);
  const database = await copy.open();
  return { ...database, close: () => database.close().then(copy.remove) };
}

/** Runs `work` with a server and a bare database that hold the same rows. */
export async function withServerAndBare<Result>(
  filling: Filling,
  engine: Engine,
  work: (client: Client, bare: OpenDatabase['db']) => Promise<Result>,
): Promise<Result> {
  const server = await startSeededServer(filling, engine);
  try {
    const bare = await openSeededDatabase(filling, engine);
    return await work(server.client, bare.db).finally(bare.close);
  } finally {
    await server.stop();
  }
}
