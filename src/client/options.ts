import * as z from 'zod';
import { Limits } from '../protocol/limits.ts';
import { memoryStore, type CredentialStore } from './auth/store.ts';
import { InvalidCallError } from './errors.ts';

export interface ClientOptions {
  /** The origin, plus any sub-path. `/pricefx/<partition>/` is appended. */
  baseUrl: string;
  partition: string;
  protocol: 'v1' | 'v2';
  /** The `Pricefx-Key` of protocol v2. */
  key?: string;
  /** Where the sign-in is kept. Clients that share a store share the sign-in. */
  store?: CredentialStore;
  /** Whether calls wait for a new sign-in or fail, once the old one cannot be renewed. */
  whenExpired?: 'wait' | 'fail';
  fetch?: typeof fetch;
  /** For each HTTP exchange. */
  timeoutMs?: number;
  /** The most writes in one batch. */
  batchSize?: number;
  /** How long a write waits for others to join it. */
  batchDelayMs?: number;
  /** Larger bodies go as LZF. `Infinity` turns that off. */
  compressAboveBytes?: number;
  /** Further attempts of a command that is safe to repeat. */
  retries?: number;
  /** The pause before the first retry. It doubles each time. */
  retryDelayMs?: number;
}

export type Settings = Required<Omit<ClientOptions, 'fetch'>> & Pick<ClientOptions, 'fetch'>;

const amount = z.number().nonnegative();
const limit = z.union([amount, z.literal(Infinity)], 'Expected 0 or more');

function isBaseUrl(text: string): boolean {
  // A page may give a path on its own origin.
  const isPath = text === '' || text.startsWith('/');
  return isPath ? 'location' in globalThis : /^https?:\/\/[^\s?#]+$/i.test(text);
}

const optionsSchema = z.object({
  baseUrl: z.string().refine(isBaseUrl, 'Expected an address like https://prices.example.com'),
  partition: z.string(),
  protocol: z.enum(['v1', 'v2']),
  key: z
    .string()
    .regex(/^[ -~]+$/, 'Expected printable ASCII')
    .default('pricedesk'),
  whenExpired: z.enum(['wait', 'fail']).default('fail'),
  timeoutMs: limit.default(60_000),
  batchSize: z.int().min(1).max(Limits.batchRequests).default(100),
  batchDelayMs: amount.default(10),
  compressAboveBytes: limit.default(16 * 1024),
  retries: z.int().nonnegative().default(2),
  retryDelayMs: amount.default(300),
});

export function readOptions(options: ClientOptions): Settings {
  const { data, error } = optionsSchema.safeParse(options);
  if (data) return { ...data, store: options.store ?? memoryStore(), fetch: options.fetch };

  const problems = error.issues.map((issue) => `${issue.path.join('.')}: ${issue.message}`);
  throw new InvalidCallError(`Bad client options. ${problems.join('; ')}.`);
}
