import { ApiError, TooManyLoginAttemptsError } from '../errors.ts';
import { needsRenewal } from '../http/refusal.ts';
import { randomId } from '../random-id.ts';
import { ended } from '../waiting.ts';
import type { AuthScheme } from './scheme.ts';
import type { Credentials, CredentialStore } from './store.ts';

/** An outage says nothing about the sign-in; only a refusal ends it. */
function isRefusedForGood(error: unknown): boolean {
  if (needsRenewal(error) || error instanceof TooManyLoginAttemptsError) return true;
  return error instanceof ApiError && [200, 400, 403].includes(error.httpStatus);
}

/** Renews each generation of credentials once, however many requests and tabs ask for it. */
export class Renewer {
  private readonly scheme: AuthScheme;
  private readonly store: CredentialStore;
  private running: { generation: string; outcome: Promise<boolean> } | null = null;
  private refusedGeneration: string | null = null;

  constructor(scheme: AuthScheme, store: CredentialStore) {
    this.scheme = scheme;
    this.store = store;
  }

  isRenewing({ generation }: Credentials): boolean {
    return this.running?.generation === generation;
  }

  /** False when the server refuses for good. Throws when it cannot be asked. */
  async renew({ generation }: Credentials): Promise<boolean> {
    if (this.store.read()?.generation !== generation) return true;
    if (this.refusedGeneration === generation) return false;
    if (this.running?.generation === generation) return this.running.outcome;

    const outcome = this.store.exclusively(() => this.replace(generation));
    this.running = { generation, outcome };
    try {
      return await outcome;
    } finally {
      if (this.running?.outcome === outcome) this.running = null;
    }
  }

  private async replace(generation: string): Promise<boolean> {
    // Whoever held the lock before may have renewed already.
    const stale = this.store.read();
    if (stale?.generation !== generation) return true;

    try {
      const grant = await this.scheme.renew(stale);
      const current = this.store.read();
      const wasSignedOut = current === null;
      if (wasSignedOut) await ended(this.scheme.signOut(grant));
      if (current?.generation === generation)
        this.store.write({ ...grant, generation: randomId() });
      return true;
    } catch (error) {
      if (!isRefusedForGood(error)) throw error;
      this.refusedGeneration = generation;
      return false;
    }
  }
}
