/** Installing the sample company takes seconds, so it is done once and each server copies it. */
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { runPricedesk } from '../../src/cli/testing/process.ts';

export default async function setup() {
  const scratch = await mkdtemp(path.join(tmpdir(), 'pricedesk-e2e-'));
  const first = runPricedesk(['--data', path.join(scratch, 'template')]);
  await first.ready;
  await first.stop();
  process.env.PRICEDESK_E2E_FOLDER = scratch;
  return () => rm(scratch, { recursive: true, force: true });
}
