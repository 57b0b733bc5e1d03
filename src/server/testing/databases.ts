import { randomUUID } from 'node:crypto';
import { cp } from 'node:fs/promises';
import path from 'node:path';
import pg from 'pg';
import { inject } from 'vitest';

/** With this set, the server's tests run on that PostgreSQL and not on the embedded database. */
const POSTGRES_URL = process.env.PRICEDESK_TEST_DATABASE_URL;

export async function emptyDataFolder() {
  const folder = path.join(inject('scratchFolder'), randomUUID());
  await cp(path.join(inject('scratchFolder'), 'template'), folder, { recursive: true });
  return folder;
}

export async function emptyDatabase(): Promise<{ dataFolder: string } | { databaseUrl: string }> {
  if (!POSTGRES_URL) return { dataFolder: await emptyDataFolder() };

  const name = `pricedesk_test_${randomUUID().replaceAll('-', '')}`;
  const admin = new pg.Client(POSTGRES_URL);
  await admin.connect();
  await admin.query(`create database ${name}`);
  await admin.end();
  const url = new URL(POSTGRES_URL);
  url.pathname = name;
  return { databaseUrl: url.href };
}
