import { existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { Kysely } from 'kysely';
import { StartupError } from '../startup-error.ts';
import type { OpenDatabase } from './database.ts';
import { lockFolder } from './folder-lock.ts';
import { pgliteDialect } from './pglite-dialect.ts';
import type { Schema } from './schema.ts';
import { TYPE_PARSERS } from './type-parsers.ts';

/** Builds it aside first, so that a start that is cut short leaves no half-made database. */
async function createCluster(cluster: string): Promise<void> {
  const draft = `${cluster}.new`;
  await rm(draft, { recursive: true, force: true });
  const pglite = await PGlite.create(draft);
  await pglite.close();
  await rename(draft, cluster);
}

export async function openEmbedded(folder: string): Promise<OpenDatabase> {
  await mkdir(folder, { recursive: true, mode: 0o700 }).catch((error: Error) => {
    throw new StartupError(`The data folder ${folder} cannot be created: ${error.message}`);
  });
  const unlock = await lockFolder(folder);
  try {
    const cluster = path.resolve(folder, 'postgres');
    if (!existsSync(cluster)) await createCluster(cluster);
    const pglite = await PGlite.create(cluster, { parsers: TYPE_PARSERS });
    const db = new Kysely<Schema>({ dialect: pgliteDialect(pglite) });
    return { db, isEmbedded: true, close: () => db.destroy().finally(unlock) };
  } catch (error) {
    await unlock();
    throw error;
  }
}
