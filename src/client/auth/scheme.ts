import type { Reply } from '../http/reply.ts';
import type { Credentials } from './store.ts';

export interface Login {
  username: string;
  password: string;
}

/** What the server has granted. */
export type Grant = Omit<Credentials, 'generation'>;

/** What protocols v1 and v2 do differently. */
export interface AuthScheme {
  signIn(login: Login): Promise<Grant>;
  /** Asks the server who the grant belongs to. */
  identify(grant: Grant): Promise<Grant>;
  renew(grant: Grant): Promise<Grant>;
  signOut(grant: Grant): Promise<void>;
  headersFor(grant: Grant): Record<string, string>;
  /** The tokens that came along with an ordinary answer. */
  updatesIn(reply: Reply): Partial<Grant>;
}

/** A new sign-in waits for the sign-out before it, so that must not hang. */
export const SIGN_OUT_TIMEOUT_MS = 5000;

const RENEWAL_MARGIN_MS = 60_000;

/** A minute before the end, or after three quarters of a short life. */
export function renewalTime(lifetimeMs: number): number {
  return Date.now() + Math.round(lifetimeMs - Math.min(RENEWAL_MARGIN_MS, lifetimeMs / 4));
}
