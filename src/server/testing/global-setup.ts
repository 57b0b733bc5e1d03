/** Creating an embedded database takes seconds, so it is done once and each test file copies it. */
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { TestProject } from 'vitest/node';
import { openEmbedded } from '../db/embedded.ts';
import { migrate } from '../db/migrate.ts';

declare module 'vitest' {
  interface ProvidedContext {
    scratchFolder: string;
    /** With this, the server's tests run on that PostgreSQL and not on the embedded database. */
    postgresUrl?: string;
  }
}

export default async function setup(project: TestProject) {
  const scratch = await mkdtemp(path.join(tmpdir(), 'pricedesk-test-'));
  const template = await openEmbedded(path.join(scratch, 'template'));
  await migrate(template.db);
  await template.close();
  project.provide('scratchFolder', scratch);
  return () => rm(scratch, { recursive: true, force: true });
}
