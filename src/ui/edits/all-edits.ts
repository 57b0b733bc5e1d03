import { CancelledError, type Client } from '../../client/index.ts';
import { rowCommands } from '../../tables/row-commands.ts';
import { keyOf, type TableAddress } from '../../tables/table.ts';
import { Listeners } from '../listeners.ts';
import { EditShelf, type Shelved } from './edit-shelf.ts';
import { Edits } from './edits.ts';
import type { Saving } from './save-edits.ts';

const RETRY_MS = 5000;
const SHELVE_DELAY_MS = 500;

type Entry = Omit<Shelved, 'edits'> & { edits: Edits };

/** One user's edits in every table. It keeps them through a reload and sends them when it can. */
export class AllEdits {
  readonly changes = new Listeners();
  /** The tables that have unsaved edits. */
  unsaved: readonly Shelved[] = [];

  private readonly client: Client;
  private readonly loginName: string;
  private readonly shelf: EditShelf;
  private readonly tables = new Map<string, Entry>();
  private isRunning = false;
  private shelving: ReturnType<typeof setTimeout> | undefined;

  constructor(client: Client, partition: string, loginName: string) {
    this.client = client;
    this.loginName = loginName;
    this.shelf = new EditShelf(`${partition}/${encodeURIComponent(loginName)}`);
  }

  of(address: TableAddress, place: Shelved['place']): Edits {
    const known = this.tables.get(keyOf(address));
    const edits = known?.edits ?? new Edits(this.savingTo(address));
    if (!known) edits.changes.subscribe(() => this.publish());
    this.tables.set(keyOf(address), { address, place, edits });
    return edits;
  }

  /** Answers with the function that stops it. */
  start(): () => void {
    const stopping = new AbortController();
    const { signal } = stopping;
    const release = this.shelf.claim();
    const retrying = setInterval(() => this.sendWaiting(), RETRY_MS);
    addEventListener('online', () => this.sendWaiting(), { signal });
    addEventListener('pagehide', () => this.shelve(), { signal });
    addEventListener('beforeunload', (event) => this.shelve() || event.preventDefault(), {
      signal,
    });
    this.isRunning = true;
    void this.restore();

    return () => {
      this.shelve();
      this.isRunning = false;
      stopping.abort();
      clearInterval(retrying);
      release();
    };
  }

  /** The client may pass to another user, who must not send this one's edits. */
  private savingTo(address: TableAddress): Saving {
    const { fetch, update } = rowCommands(this.client, address);
    const isOwner = (): boolean => {
      const { session } = this.client;
      return session.status !== 'signedOut' && session.user.loginName === this.loginName;
    };
    return {
      fetch,
      update: (request) =>
        this.isRunning && isOwner()
          ? update(request)
          : Promise.reject(new CancelledError('The user has signed out.')),
    };
  }

  private async restore(): Promise<void> {
    const keys = await this.shelf.abandoned();
    if (!this.isRunning) return;
    for (const { address, place, edits } of keys.flatMap((key) => this.shelf.take(key))) {
      this.of(address, place).restore(edits);
    }
    this.shelve();
  }

  private sendWaiting(): void {
    for (const { edits } of this.tables.values()) {
      if (edits.summary.unsaved.some(({ outcome }) => outcome.status === 'waiting'))
        edits.sendSoon();
    }
  }

  private shelve(): boolean {
    clearTimeout(this.shelving);
    this.shelving = undefined;
    return !this.isRunning || this.shelf.store(this.unsaved);
  }

  private publish(): void {
    this.unsaved = [...this.tables.values()]
      .map((entry) => ({ ...entry, edits: entry.edits.summary.unsaved }))
      .filter(({ edits }) => edits.length > 0);
    this.shelving ??= setTimeout(() => this.shelve(), SHELVE_DELAY_MS);
    this.changes.notify();
  }
}
