import { sql } from 'kysely';
import { pino } from 'pino';
import { describe, expect, it, onTestFinished } from 'vitest';
import { commands, createClient, PRICE_GRIDS } from '../client/index.ts';
import { openEmbedded } from '../server/db/embedded.ts';
import { migrate } from '../server/db/migrate.ts';
import { openPostgres } from '../server/db/postgres.ts';
import { emptyDatabase, emptyDataFolder } from '../server/testing/databases.ts';
import { add, addLogic, fetchRows, load, pluck } from '../server/testing/fixtures.ts';
import { addGate, WAIT_AT_GATE } from '../server/testing/gate.ts';
import { addGrid, listOf } from '../server/testing/lists.ts';
import { runPricedesk } from './testing/process.ts';

const PASSWORD = 'correct horse';

function start(args: string[], password = PASSWORD) {
  const server = runPricedesk(['--no-demo', ...args], { PRICEDESK_ADMIN_PASSWORD: password });
  onTestFinished(async () => {
    await server.stop('SIGKILL');
  });
  return server;
}

async function signIn(url: string, { password = PASSWORD, partition = 'demo' } = {}) {
  const client = createClient({ baseUrl: url, partition, protocol: 'v1', retries: 0 });
  onTestFinished(client.close);
  await client.signIn({ username: 'admin', password });
  return client;
}

function flagsFor(source: Awaited<ReturnType<typeof emptyDatabase>>) {
  return 'dataFolder' in source
    ? ['--data', source.dataFolder]
    : ['--database-url', source.databaseUrl];
}

describe('starting', () => {
  it('makes up a password for admin at a first start, and shows it once', async () => {
    const flags = [...flagsFor(await emptyDatabase()), '--partition', 'acme'];
    const first = start(flags, '');
    const password = /password of admin is (\S+)/.exec((await first.ready).output)?.[1];
    expect((await first.stop()).code).toBe(0);

    const { url, output } = await start(flags, '').ready;
    expect(output).not.toContain('password');
    expect(await fetchRows(await signIn(url, { password, partition: 'acme' }), 'P')).toEqual([]);
  });

  it('refuses a second process on a data folder, however long its path', async () => {
    const folder = await emptyDataFolder('a-long-name-'.repeat(12));
    const { url } = await start(['--data', folder]).ready;
    expect(await start(['--data', folder]).exited).toMatchObject({
      code: 1,
      output: expect.stringContaining('Another Pricedesk process is using the data folder'),
    });
    await add(await signIn(url), 'P', { sku: 'STILL-HERE' });
  });

  it('refuses to listen beyond loopback while a user has the demo password', async () => {
    const { code, output } = await start(
      [...flagsFor(await emptyDatabase()), '--host', '0.0.0.0'],
      'demo',
    ).exited;
    expect([code, output]).toEqual([1, expect.stringContaining('published demo password: admin')]);
  });

  it('refuses a database that a newer release has written', async () => {
    const source = await emptyDatabase();
    const { db, close } = await ('dataFolder' in source
      ? openEmbedded(source.dataFolder)
      : openPostgres(source.databaseUrl, pino()));
    await migrate(db);
    await sql`insert into migrations values ('999-future')`.execute(db);
    await close();
    expect((await start(flagsFor(source)).exited).output).toContain('newer Pricedesk');
  });

  it.each([
    [['--port', 'eighty'], 'Expected a number'],
    [['--partition', 'a/b'], 'letters, digits'],
    [['--upstream', 'ftp://127.0.0.1'], 'starts with http'],
    [['--data', 'x', '--database-url', 'y'], 'cannot be used with'],
  ])('refuses the flags %j', async (flags, message) => {
    expect(await start(flags).exited).toMatchObject({
      code: 1,
      output: expect.stringContaining(message),
    });
  });
});

describe('after kill -9', () => {
  it('has every write that it acknowledged', async () => {
    const flags = flagsFor(await emptyDatabase());
    const acknowledged: string[] = [];

    for (const round of ['A', 'B']) {
      const server = start(flags);
      const client = await signIn((await server.ready).url);
      const target = acknowledged.length + 40;
      // Several writers, so that the kill lands in the middle of someone's request.
      const writers = [1, 2, 3].map(async (writer) => {
        for (let count = 0; count < 1000; count += 1) {
          const sku = `${round}${writer}-${count}`;
          await load(client, 'P', ['sku'], [[sku]]);
          if (acknowledged.push(sku) === target) await server.stop('SIGKILL');
        }
      });
      await Promise.allSettled(writers);
    }

    const stored = pluck(await fetchRows(await signIn((await start(flags).ready).url), 'P'), 'sku');
    expect(acknowledged.length).toBeGreaterThanOrEqual(80);
    expect(stored).toEqual(expect.arrayContaining(acknowledged));
  });

  it('carries on with a mass edit where it died, and applies it to no item twice', async () => {
    const flags = ['--data', await emptyDataFolder()];
    const server = start(flags);
    const client = await signIn((await server.ready).url);
    const gate = await addGate(client);
    await addLogic(client, 'Gated', { Wait: WAIT_AT_GATE, Price: '100' });
    await load(
      client,
      'P',
      ['sku'],
      Array.from({ length: 1100 }, (_, index) => [`P${index}`]),
    );
    const grid = await addGrid(client, { defaultFormulaOverride: 'Gated' });
    await grid.calculated();
    await gate.closeAt('P700');
    await grid.massEdit({ fieldName: 'manualResultPrice', massEditOperator: '+', fieldValue: 1 });
    await gate.reached();
    await server.stop('SIGKILL');

    const restarted = await signIn((await start(flags).ready).url);
    const resumed = listOf(restarted, PRICE_GRIDS, grid.params.listId);
    expect((await resumed.calculated()).status).toBe('READY');
    expect(pluck(await resumed.items(), 'resultPrice')).toEqual(Array(1100).fill('101'));
  });
});

describe('--upstream', () => {
  it('passes the API on with its cookie, and says so when the other server is gone', async () => {
    const behind = start(flagsFor(await emptyDatabase()));
    const { url } = await start(['--upstream', (await behind.ready).url]).ready;
    const client = await signIn(url);
    await load(
      client,
      'P',
      ['sku'],
      Array.from({ length: 5000 }, (_, index) => [`P${index}`]),
    );
    expect(await fetchRows(client, 'P')).toHaveLength(5000);

    await behind.stop();
    await expect(client.call(commands.session.login)).rejects.toThrow(
      'The upstream server did not answer',
    );
  });
});
