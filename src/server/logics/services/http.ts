/** A logic's calls to other servers. */
import type { HttpAnswer, HttpRequest } from '../../logic-runtime/services.ts';
import { Refusal } from '../../refusal.ts';

/** Addresses with their credentials, by the name that a logic uses, by the logic's own partition. */
export type BoundPartitions = ReadonlyMap<string, ReadonlyMap<string, URL>>;

export interface OutsideAccess {
  /** Each is `host:port`. With none, no logic can call anything. */
  allowedHosts?: readonly string[] | undefined;
  boundPartitions?: BoundPartitions | undefined;
  callSeconds?: number | undefined;
}

const CALL_SECONDS = 10;
const MAX_ANSWER_BYTES = 4_000_000;
const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

export function hostAndPort(url: URL): string {
  return `${url.hostname}:${url.port || (url.protocol === 'https:' ? 443 : 80)}`;
}

function plainUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw new Refusal('The address must start with http:// or https://.');
  }
  if (url.username || url.password) throw new Refusal('The address cannot hold credentials.');
  return url;
}

/** The path cannot lead out of the bound partition, since its credentials go along. */
function boundTarget(address: URL, path: string): { url: URL; authorization: string } {
  const base = `${address.origin}${address.pathname.replace(/\/$/, '')}/`;
  const url = new URL(base + path.replace(/^\//, ''));
  if (!url.href.startsWith(base) || /%2f|%5c/i.test(url.pathname)) {
    throw new Refusal('The path leads out of the bound partition.');
  }
  const partition = base.split('/').at(-2);
  const [user, password] = [address.username, address.password].map(decodeURIComponent);
  const credentials = Buffer.from(`${partition}/${user}:${password}`).toString('base64');
  return { url, authorization: `Basic ${credentials}` };
}

function targetOf(
  access: OutsideAccess,
  partitionName: string,
  { url, boundPartition, headers }: HttpRequest,
): { url: URL; headers: Record<string, string> } {
  if (boundPartition === null) return { url: plainUrl(url), headers };
  const address = access.boundPartitions?.get(partitionName)?.get(boundPartition);
  if (!address) throw new Refusal(`There is no bound partition "${boundPartition}".`);
  const target = boundTarget(address, url);
  return { url: target.url, headers: { ...headers, authorization: target.authorization } };
}

async function readBody(response: Response, host: string): Promise<string> {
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

function failureOf(error: unknown, host: string, seconds: number): unknown {
  if (error instanceof Refusal || !(error instanceof Error)) return error;
  if (error.name === 'TimeoutError') {
    return new Refusal(`${host} did not answer within ${seconds} seconds.`);
  }
  const cause = error.cause instanceof Error ? error.cause : error;
  return new Refusal(`The call to ${host} failed: ${cause.message}`);
}

/** A redirect is given to the logic as it is, because it could lead to any host. */
export async function callOut(
  access: OutsideAccess,
  partitionName: string,
  request: HttpRequest,
): Promise<HttpAnswer> {
  const { allowedHosts = [], callSeconds = CALL_SECONDS } = access;
  const { url, headers } = targetOf(access, partitionName, request);
  const { method } = request;
  const host = hostAndPort(url);
  if (!allowedHosts.includes(host)) {
    throw new Refusal(`Logics may not call ${host}. The operator can allow it with --allow-host.`);
  }
  if (!METHODS.includes(method)) throw new Refusal(`The method is one of ${METHODS.join(', ')}.`);

  try {
    const response = await fetch(url, {
      method,
      headers,
      body: method === 'GET' ? null : request.body,
      redirect: 'manual',
      signal: AbortSignal.timeout(callSeconds * 1000),
    });
    return { status: response.status, body: await readBody(response, host) };
  } catch (error) {
    throw failureOf(error, host, callSeconds);
  }
}
