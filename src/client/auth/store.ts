import * as z from 'zod';
import { userSchema } from '../../protocol/shapes/session.ts';
import { ended } from '../waiting.ts';

export const credentialsSchema = z.object({
  /** New with each sign-in and renewal, so that a late failure can be told from a current one. */
  generation: z.string(),
  user: userSchema,
  /** The Authorization value under v2, the JWT under v1. Null where a cookie holds it. */
  token: z.string().nullable(),
  refreshToken: z.string().nullable(),
  csrfToken: z.string().nullable(),
  /** In epoch milliseconds. Null means only after a refusal. */
  renewAt: z.number().nullable(),
});
export type Credentials = z.output<typeof credentialsSchema>;

export interface CredentialStore {
  read(): Credentials | null;
  write(credentials: Credentials | null): void;
  /** The listener hears of every write, whoever made it. */
  subscribe(listener: () => void): () => void;
  /** Runs one task at a time among all who share the store. */
  exclusively<Result>(task: () => Promise<Result>): Promise<Result>;
}

export function memoryStore(): CredentialStore {
  const listeners = new Set<() => void>();
  let stored: Credentials | null = null;
  let lastTask = Promise.resolve();

  return {
    read: () => stored,
    write(credentials) {
      stored = credentials;
      listeners.forEach((listener) => listener());
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    exclusively(task) {
      const result = lastTask.then(task);
      lastTask = ended(result);
      return result;
    },
  };
}
