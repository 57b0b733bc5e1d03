import { once } from 'node:events';
import { createServer } from 'node:http';
import { BlockList, isIPv6 } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import type { Hono } from 'hono';
import { StartupError } from '../startup-error.ts';

export interface Listening {
  url: string;
  close: () => Promise<void>;
}

/** How long requests that are under way get to finish when the server stops. */
const GRACE_MS = 5000;

const loopback = new BlockList();
loopback.addSubnet('127.0.0.0', 8);
loopback.addAddress('::1', 'ipv6');

export function isLoopback(host: string): boolean {
  return host === 'localhost' || loopback.check(host, isIPv6(host) ? 'ipv6' : 'ipv4');
}

export async function listen(site: Hono, host: string, port: number): Promise<Listening> {
  const answer = getRequestListener(site.fetch, { overrideGlobalObjects: false });
  const server = createServer((request, response) => void answer(request, response));
  // Longer than clients keep an idle connection, so none is closed just as a write is sent on it.
  server.keepAliveTimeout = 75_000;

  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause =
      error.code === 'EADDRINUSE' ? 'it is in use. Choose another with --port' : error.message;
    throw new StartupError(`Cannot listen on port ${port} of ${host}: ${cause}.`);
  });

  const address = server.address();
  const boundPort = typeof address === 'object' && address ? address.port : port;
  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${boundPort}`,
    async close() {
      const closeIdle = setInterval(() => server.closeIdleConnections(), 50);
      const closeAll = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      await once(server.close(), 'close');
      clearInterval(closeIdle);
      clearTimeout(closeAll);
    },
  };
}
