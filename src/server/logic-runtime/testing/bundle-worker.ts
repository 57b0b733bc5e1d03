/** A thread that starts from TypeScript needs two seconds, and the tests start a hundred. */
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { build } from 'vite';

export default async function setup() {
  const outDir = await mkdtemp(path.join(tmpdir(), 'pricedesk-worker-'));
  const entry = path.join(import.meta.dirname, '../threads/worker.ts');
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    ssr: { noExternal: true },
    build: { ssr: entry, outDir, rolldownOptions: { output: { entryFileNames: 'worker.mjs' } } },
  });
  process.env.PRICEDESK_BUNDLED_WORKER = path.join(outDir, 'worker.mjs');
  return () => rm(outDir, { recursive: true, force: true });
}
