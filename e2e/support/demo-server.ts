import { randomUUID } from 'node:crypto';
import { cp } from 'node:fs/promises';
import path from 'node:path';
import { runPricedesk } from '../../src/cli/testing/process.ts';
import { createClient, memoryStore, type Client } from '../../src/client/index.ts';

export type DemoServer = Awaited<ReturnType<typeof startDemoServer>>;

/** The built program on its own copy of the sample company. */
export async function startDemoServer() {
  const scratch = process.env.PRICEDESK_E2E_FOLDER ?? '';
  const folder = path.join(scratch, randomUUID());
  await cp(path.join(scratch, 'template'), folder, { recursive: true });
  let running = runPricedesk(['--data', folder]);
  const { url } = await running.ready;
  const clients = new Map<string, Client>();

  return {
    url,
    /** For setting data up, and for acting as a colleague. */
    async clientOf(username: string) {
      const known = clients.get(username);
      if (known) return known;
      const client = createClient({ baseUrl: url, partition: 'demo', protocol: 'v2' });
      await client.signIn({ username, password: 'demo' });
      clients.set(username, client);
      return client;
    },
    /** What a browser holds once the user has signed in. */
    async storageOf(username: string) {
      const store = memoryStore();
      const client = createClient({ baseUrl: url, partition: 'demo', protocol: 'v2', store });
      await client.signIn({ username, password: 'demo' });
      client.close();
      const signedIn = { name: 'pricedesk/v2/demo', value: JSON.stringify(store.read()) };
      return { cookies: [], origins: [{ origin: url, localStorage: [signedIn] }] };
    },
    async crashAndRestart() {
      await running.stop('SIGKILL');
      running = runPricedesk(['--data', folder, '--port', new URL(url).port]);
      await running.ready;
    },
    async stop() {
      for (const client of clients.values()) client.close();
      await running.stop();
    },
  };
}
