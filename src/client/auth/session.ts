import { sameValue } from '../../protocol/json.ts';
import type { User } from '../../protocol/shapes/session.ts';
import { Status } from '../../protocol/status.ts';
import { CancelledError, LoginIncorrectError, LoginRequiredError } from '../errors.ts';
import { loginRequired, needsRenewal } from '../http/refusal.ts';
import type { Transport } from '../http/transport.ts';
import type { Settings } from '../options.ts';
import { randomId } from '../random-id.ts';
import { LONGEST_DELAY_MS, cancellable, ended, throwIfCancelled } from '../waiting.ts';
import { Renewer } from './renewer.ts';
import type { AuthScheme, Grant, Login } from './scheme.ts';
import { SessionView } from './session-view.ts';
import type { Credentials, CredentialStore } from './store.ts';

const RENEWAL_RETRY_MS = 15_000;

/** On whose behalf work was asked for. It is never sent as anybody else. */
export interface Caller {
  loginName: string;
  signal?: AbortSignal;
}

/** A bare 401 in answer to a password means that the password is wrong. */
function asSignInError(error: unknown): unknown {
  if (!(error instanceof LoginRequiredError)) return error;
  const { httpStatus, data, fieldErrors } = error;
  const message = 'The user name or the password is wrong.';
  const status = Status.loginIncorrect;
  return new LoginIncorrectError({ message, status, httpStatus, data, fieldErrors });
}

function isDue({ renewAt }: Credentials): boolean {
  return renewAt !== null && renewAt <= Date.now();
}

/** Signs in and out, keeps the sign-in alive, and runs requests under it. */
export class Session {
  readonly view: SessionView;

  private readonly transport: Transport;
  private readonly scheme: AuthScheme;
  private readonly store: CredentialStore;
  private readonly renewer: Renewer;
  private readonly waitsWhenExpired: boolean;
  private readonly stopWatching: () => void;
  private readonly parked: (() => void)[] = [];
  private renewalTimer: ReturnType<typeof setTimeout> | undefined;
  private isClosed = false;

  constructor(transport: Transport, scheme: AuthScheme, { store, whenExpired }: Settings) {
    this.transport = transport;
    this.scheme = scheme;
    this.store = store;
    this.waitsWhenExpired = whenExpired === 'wait';
    this.renewer = new Renewer(scheme, store);
    this.view = new SessionView(store);
    this.view.subscribe(() => this.wakeParked());
    this.stopWatching = store.subscribe(() => this.scheduleRenewal());
  }

  signIn(login: Login): Promise<User> {
    return this.store.exclusively(async () => {
      const grant = await this.scheme.signIn(login).catch((error: unknown) => {
        throw asSignInError(error);
      });
      this.store.write({ ...grant, generation: randomId() });
      return grant.user;
    });
  }

  async resume(): Promise<User | null> {
    const stored = this.store.read();
    if (stored && !(await this.confirm(stored))) {
      const renewed = (await this.renewer.renew(stored)) ? this.store.read() : null;
      const isAlive = renewed !== null && (await this.confirm(renewed));
      if (!isAlive) this.view.markDead(renewed ?? stored, 'signedOut');
    }
    this.scheduleRenewal();
    return this.view.refresh()?.user ?? null;
  }

  async signOut(): Promise<void> {
    const credentials = this.store.read();
    if (!credentials) return;
    this.store.write(null);
    await ended(this.store.exclusively(() => this.scheme.signOut(credentials)));
  }

  currentLoginName(): string {
    this.view.refresh();
    const { state } = this.view;
    if (state.status === 'signedOut') throw loginRequired('Nobody is signed in.');
    return state.user.loginName;
  }

  /** Runs `attempt`, and once more after a renewal if the server turns its credentials away. */
  async run<Result>(
    caller: Caller,
    attempt: (send: Transport) => Promise<Result>,
  ): Promise<Result> {
    const credentials = await this.credentialsFor(caller);
    try {
      return await attempt(this.signedWith(credentials));
    } catch (error) {
      if (!needsRenewal(error)) throw error;
    }
    await cancellable(this.renew(credentials), caller.signal);
    return attempt(this.signedWith(await this.credentialsFor(caller)));
  }

  close(): void {
    this.isClosed = true;
    this.stopWatching();
    clearTimeout(this.renewalTimer);
    this.wakeParked();
  }

  private async credentialsFor({ loginName, signal }: Caller): Promise<Credentials> {
    const current = this.view.refresh();
    if (current && !this.isClosed && (isDue(current) || this.renewer.isRenewing(current))) {
      // If this fails for lack of a network, the old token may still do.
      await cancellable(ended(this.renew(current)), signal);
    }

    for (;;) {
      throwIfCancelled(signal);
      if (this.isClosed) throw new CancelledError('The client was closed.');
      if (this.currentLoginName() !== loginName) {
        throw loginRequired(`The call was made as ${loginName}, who is no longer signed in.`);
      }
      const credentials = this.view.refresh();
      if (credentials) return credentials;
      if (!this.waitsWhenExpired) throw loginRequired('The sign-in has expired.');
      await cancellable(new Promise<void>((wake) => this.parked.push(wake)), signal);
    }
  }

  private wakeParked(): void {
    for (const wake of this.parked.splice(0)) wake();
  }

  private signedWith(credentials: Credentials): Transport {
    return async (request) => {
      const headers = this.scheme.headersFor(credentials);
      const reply = await this.transport({ ...request, headers });
      this.update(credentials, this.scheme.updatesIn(reply));
      return reply;
    };
  }

  /** An answer to older credentials changes nothing. */
  private update({ generation }: Credentials, changes: Partial<Grant>): void {
    const current = this.store.read();
    if (current?.generation !== generation) return;
    const updated = { ...current, ...changes };
    if (!sameValue(updated, current)) this.store.write(updated);
  }

  /** Whether the server still accepts the credentials. */
  private async confirm(credentials: Credentials): Promise<boolean> {
    try {
      this.update(credentials, await this.scheme.identify(credentials));
      return true;
    } catch (error) {
      if (needsRenewal(error)) return false;
      throw error;
    }
  }

  private async renew(credentials: Credentials): Promise<void> {
    if (!(await this.renewer.renew(credentials))) this.view.markDead(credentials, 'expired');
  }

  private scheduleRenewal(atLeastMs = 0): void {
    clearTimeout(this.renewalTimer);
    const credentials = this.view.refresh();
    if (this.isClosed || credentials?.renewAt == null) return;

    const delayMs = Math.max(credentials.renewAt - Date.now(), atLeastMs);
    this.renewalTimer = setTimeout(
      () => {
        this.renew(credentials).catch(() => this.scheduleRenewal(RENEWAL_RETRY_MS));
      },
      Math.min(delayMs, LONGEST_DELAY_MS),
    );
    // In Node the timer is an object, and would keep the process alive.
    if (typeof this.renewalTimer === 'object') this.renewalTimer.unref();
  }
}
