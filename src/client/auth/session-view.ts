import { sameValue } from '../../protocol/json.ts';
import type { User } from '../../protocol/shapes/session.ts';
import type { Credentials, CredentialStore } from './store.ts';

export type SessionState =
  | { readonly status: 'signedOut' }
  | { readonly status: 'signedIn'; readonly user: User }
  | { readonly status: 'expired'; readonly user: User };

type DeadStatus = 'expired' | 'signedOut';

/**
 * What one client makes of the shared store. That credentials are dead is noted here and never
 * in the store, so a failure in one tab cannot erase what another tab holds or waits for.
 */
export class SessionView {
  state: SessionState = { status: 'signedOut' };

  private readonly store: CredentialStore;
  private readonly listeners = new Set<() => void>();
  private dead: { generation: string; status: DeadStatus } | null = null;

  constructor(store: CredentialStore) {
    this.store = store;
    this.refresh();
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Brings `state` up to date, and returns the credentials if they are alive. */
  refresh(): Credentials | null {
    const credentials = this.store.read();
    const state = this.stateOf(credentials);
    if (!sameValue(state, this.state)) {
      this.state = state;
      this.listeners.forEach((listener) => listener());
    }
    return state.status === 'signedIn' ? credentials : null;
  }

  /** Does nothing when newer credentials have arrived since. */
  markDead({ generation }: Credentials, status: DeadStatus): void {
    if (this.store.read()?.generation !== generation) return;
    // A late 401 must not reopen a sign-in that this client has already given up.
    if (this.dead?.generation === generation && this.dead.status === 'signedOut') return;
    this.dead = { generation, status };
    this.refresh();
  }

  private stateOf(credentials: Credentials | null): SessionState {
    if (!credentials) return { status: 'signedOut' };
    const status = this.dead?.generation === credentials.generation ? this.dead.status : 'signedIn';
    return status === 'signedOut' ? { status } : { status, user: credentials.user };
  }
}
