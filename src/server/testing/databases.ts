import { randomUUID } from 'node:crypto';
import { cp } from 'node:fs/promises';
import path from 'node:path';
import pg from 'pg';
import { inject } from 'vitest';

export async function emptyDataFolder(name = 'data') {
  const folder = path.join(inject('scratchFolder'), randomUUID(), name);
  await cp(path.join(inject('scratchFolder'), 'template'), folder, { recursive: true });
  return folder;
}

export async function emptyDatabase(): Promise<{ dataFolder: string } | { databaseUrl: string }> {
  const postgresUrl = inject('postgresUrl');
  if (!postgresUrl) return { dataFolder: await emptyDataFolder() };

  const name = `pricedesk_test_${randomUUID().replaceAll('-', '')}`;
  const admin = new pg.Client(postgresUrl);
  await admin.connect();
  await admin.query(`create database ${name}`);
  await admin.end();
  const url = new URL(postgresUrl);
  url.pathname = name;
  return { databaseUrl: url.href };
}
