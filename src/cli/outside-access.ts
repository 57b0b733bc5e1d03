/** Readers for what the operator lets logics and webhooks reach. */
import { InvalidArgumentError } from 'commander';
import * as z from 'zod';
import { embeddedJson } from '../protocol/shapes/tolerant.ts';
import type { BoundPartitions } from '../server/logics/services/http.ts';
import { StartupError } from '../server/startup-error.ts';

const HOST = /^(\[[\da-f:.]+\]|[^\s:/?#@*\\[\]]+)(?::(\d{1,5}))?$/i;
const DEFAULT_PORT = '443';

/** Adds `host:port`, with the host spelled as it is in a parsed address. */
export function addAllowedHost(text: string, earlier: string[] = []): string[] {
  const [, host, port = DEFAULT_PORT] = HOST.exec(text) ?? [];
  if (host === undefined || !URL.canParse(`http://${host}:${port}`)) {
    throw new InvalidArgumentError(
      'Expected a host, or a host and port, like erp.example.com:8443.',
    );
  }
  return [...earlier, `${new URL(`http://${host}`).hostname}:${Number(port)}`];
}

const address = z
  .string()
  .regex(/^https?:\/\/[^:/]+:([^%/]|%[\da-f]{2})+@.+\/pricefx\/[\w-]+\/?$/i)
  .refine((text) => URL.canParse(text));
const boundPartitionsSchema = embeddedJson(z.record(z.string(), z.record(z.string(), address)));

/** The message does not repeat the text, which holds passwords. */
export function parseBoundPartitions(text: string | undefined): BoundPartitions {
  const parsed = boundPartitionsSchema.safeParse(text || '{}');
  if (!parsed.success) {
    const example = '{"demo": {"erp": "https://user:password@host/pricefx/partition"}}';
    throw new StartupError(`PRICEDESK_BOUND_PARTITIONS must be JSON like ${example}.`);
  }
  return new Map(
    Object.entries(parsed.data).map(([partition, addresses]) => [
      partition,
      new Map(Object.entries(addresses).map(([name, each]) => [name, new URL(each)])),
    ]),
  );
}
