import { Hono } from 'hono';
import { proxy } from 'hono/proxy';
import type { Logger } from 'pino';
import { Status } from '../../protocol/status.ts';
import { Refusal } from '../refusal.ts';
import { sendRefusal } from './envelope.ts';

/** Passes every API request to one existing server. */
export function createUpstreamApi(upstream: URL, log: Logger): Hono {
  return new Hono().all('/*', async (http) => {
    const { pathname, search } = new URL(http.req.url);
    const target = new URL(upstream);
    target.pathname = target.pathname.replace(/\/$/, '') + pathname;
    target.search = search;
    try {
      return await proxy(target, { raw: http.req.raw, redirect: 'manual' });
    } catch (error) {
      log.warn({ err: error }, 'The upstream server did not answer');
      const details = { httpStatus: 502, status: Status.transportError } as const;
      return sendRefusal(http, new Refusal('The upstream server did not answer.', details));
    }
  });
}
