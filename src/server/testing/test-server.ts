import { pino } from 'pino';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import {
  createClient,
  stringifyJson,
  type Client,
  type ClientOptions,
} from '../../client/index.ts';
import { createPartition } from '../accounts/partitions.ts';
import { createGroup, createUser } from '../accounts/users.ts';
import { startBackend, type BackendOptions } from '../backend.ts';
import type { Database } from '../db/database.ts';
import { openEmbedded } from '../db/embedded.ts';
import { openPostgres } from '../db/postgres.ts';
import { listen } from '../http/listen.ts';
import { createSite } from '../http/site.ts';
import { emptyDatabase } from './databases.ts';

export const PASSWORD = 'correct horse';

export interface TestPartition {
  name: string;
  admin: Client;
  /** Creates a user and signs them in. */
  addUser: (loginName: string, roleNames: string[], groups?: string[]) => Promise<Client>;
}

/** Starts a real server on a real database for the tests of one file. */
export function serverForTests(options: Partial<BackendOptions> = {}) {
  const faults: string[] = [];
  const log = pino({ level: 'error' }, { write: (line) => void faults.push(line) });
  const clients: Client[] = [];
  let partitionCount = 0;
  let running: { url: string; db: Database; stop: () => Promise<void> };

  beforeAll(async () => {
    const source = await emptyDatabase();
    const database = await ('dataFolder' in source
      ? openEmbedded(source.dataFolder)
      : openPostgres(source.databaseUrl, log));
    const backend = await startBackend(database, {
      partition: 'first',
      demo: false,
      adminPassword: PASSWORD,
      log,
      ...options,
    });
    const listening = await listen(createSite({ ...backend, appFolder: 'no-app' }), '127.0.0.1', 0);
    running = {
      url: listening.url,
      db: database.db,
      stop: () => listening.close().finally(backend.close),
    };
  });
  afterEach(() => {
    expect(faults.splice(0), 'faults in the log').toEqual([]);
  });
  afterAll(async () => {
    for (const client of clients) client.close();
    await running.stop();
  });

  async function signIn(
    partition: string,
    username: string,
    more: Partial<ClientOptions> & { password?: string } = {},
  ) {
    const client = createClient({ baseUrl: running.url, partition, protocol: 'v2', ...more });
    clients.push(client);
    await client.signIn({ username, password: more.password ?? PASSWORD });
    return client;
  }

  async function newPartition(): Promise<TestPartition> {
    const name = `test${(partitionCount += 1)}`;
    const id = await createPartition(running.db, name);
    const groupIds = new Map<string, number>();

    async function addUser(loginName: string, roleNames: string[], groups: string[] = []) {
      for (const group of groups.filter((uniqueName) => !groupIds.has(uniqueName))) {
        groupIds.set(group, await createGroup(running.db, id, { uniqueName: group, label: group }));
      }
      const memberOf = groups.flatMap((group) => groupIds.get(group) ?? []);
      await createUser(running.db, id, {
        loginName,
        password: PASSWORD,
        hashCost: { N: 1024, r: 8, p: 1 },
        roleNames,
        groupIds: memberOf,
      });
      return signIn(name, loginName);
    }

    return { name, addUser, admin: await addUser('admin', ['ADMIN']) };
  }

  /** A bare HTTP request, as a script with no Pricedesk client would send it. */
  async function send(path: string, init: Omit<RequestInit, 'body'> & { body?: unknown } = {}) {
    const { body } = init;
    const isRaw = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
    const payload = isRaw ? body : stringifyJson(body);
    const reply = await fetch(`${running.url}/pricefx/${path}`, {
      method: 'POST',
      ...init,
      body: payload,
    });
    const text = await reply.text();
    const json = text ? JSON.parse(text) : null;
    return {
      httpStatus: reply.status,
      headers: reply.headers,
      text,
      json,
      response: json?.response,
    };
  }

  /** Headers that sign a bare request in. */
  async function headersOf(partition: string, loginName = 'admin') {
    const { headers } = await send(`${partition}/login`, { headers: basic(partition, loginName) });
    return { 'X-PriceFx-jwt': headers.get('X-PriceFx-jwt') ?? '' };
  }

  return {
    get url() {
      return running.url;
    },
    get db() {
      return running.db;
    },
    signIn,
    newPartition,
    send,
    headersOf,
  };
}

export function basic(partition: string, loginName: string, password = PASSWORD) {
  return {
    Authorization: `Basic ${Buffer.from(`${partition}/${loginName}:${password}`).toString('base64')}`,
  };
}
