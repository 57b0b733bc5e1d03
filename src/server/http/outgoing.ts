/** Calls to other servers, for logics and webhooks. The operator says which hosts they may reach. */
import { hostAndPort } from '../../protocol/hosts.ts';
import { Refusal } from '../refusal.ts';

export interface HostAccess {
  /** Each is `host:port`. With none, nothing can be called. */
  allowedHosts?: readonly string[] | undefined;
  callSeconds?: number | undefined;
}

export interface OutgoingCall {
  /** For the message, as in "Logics may not call ...". */
  callers: string;
  url: URL;
  method: string;
  headers: Record<string, string>;
  body: string | null;
  signal?: AbortSignal;
}

export const CALL_SECONDS = 10;
const MAX_ANSWER_BYTES = 4_000_000;

/** Runs `work` with a signal that aborts with `stop`, or when `peer` has had its time. */
export async function withinTime<Result>(
  { peer, seconds, stop }: { peer: string; seconds: number; stop: AbortSignal | undefined },
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  stop?.throwIfAborted();
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const timer = setTimeout(abort, seconds * 1000);
  stop?.addEventListener('abort', abort);
  try {
    return await work(controller.signal);
  } catch (error) {
    if (error instanceof Refusal || !(error instanceof Error) || stop?.aborted) throw error;
    if (controller.signal.aborted) {
      throw new Refusal(`${peer} did not answer within ${seconds} seconds.`);
    }
    const cause = error.cause instanceof Error ? error.cause : error;
    throw new Refusal(`The call to ${peer} failed: ${cause.message}`);
  } finally {
    clearTimeout(timer);
    stop?.removeEventListener('abort', abort);
  }
}

async function readAnswer(response: Response, host: string): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = response.body?.getReader();
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    size += part.value.length;
    if (size > MAX_ANSWER_BYTES) {
      await reader?.cancel();
      throw new Refusal(`The answer of ${host} is larger than ${MAX_ANSWER_BYTES / 1e6} MB.`);
    }
    chunks.push(part.value);
  }
  return Buffer.concat(chunks).toString();
}

/** A redirect is answered as it is, because it could lead to any host. */
export async function callHost(
  access: HostAccess,
  { callers, url, method, headers, body, signal: stop }: OutgoingCall,
): Promise<{ status: number; body: string }> {
  const host = hostAndPort(url);
  if (!access.allowedHosts?.includes(host)) {
    throw new Refusal(
      `${callers} may not call ${host}. The operator can allow it with --allow-host.`,
    );
  }
  const seconds = access.callSeconds ?? CALL_SECONDS;
  return withinTime({ peer: host, seconds, stop }, async (signal) => {
    const response = await fetch(url, { method, headers, body, redirect: 'manual', signal });
    return { status: response.status, body: await readAnswer(response, host) };
  });
}
