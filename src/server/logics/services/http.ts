/** A logic's calls to other servers. */
import { problemOfUrl } from '../../../protocol/hosts.ts';
import { callHost, type HostAccess } from '../../http/outgoing.ts';
import type { HttpAnswer, HttpRequest } from '../../logic-runtime/services.ts';
import { Refusal } from '../../refusal.ts';

/** Addresses with their credentials, by the name that a logic uses, by the logic's own partition. */
export type BoundPartitions = ReadonlyMap<string, ReadonlyMap<string, URL>>;

export interface OutsideAccess extends HostAccess {
  boundPartitions?: BoundPartitions | undefined;
}

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

function plainUrl(text: string): URL {
  const problem = problemOfUrl(text);
  if (problem) throw new Refusal(problem);
  return new URL(text);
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

export async function callOut(
  access: OutsideAccess,
  partitionName: string,
  request: HttpRequest,
): Promise<HttpAnswer> {
  const target = targetOf(access, partitionName, request);
  const { method } = request;
  if (!METHODS.includes(method)) throw new Refusal(`The method is one of ${METHODS.join(', ')}.`);
  const body = method === 'GET' ? null : request.body;
  return callHost(access, { callers: 'Logics', ...target, method, body });
}
