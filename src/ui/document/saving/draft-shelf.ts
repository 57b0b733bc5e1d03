/** Unsaved entries in `localStorage`. All tabs of a user share one draft of each document. */
import * as z from 'zod';
import { integer, orNull } from '../../../protocol/shapes/tolerant.ts';
import { keepValue, keptValue } from '../../kept-values.ts';
import { Listeners } from '../../listeners.ts';
import { entriesSchema, sameEntries } from '../state/entries.ts';
import type { DocumentStore, Unsaved } from '../state/store.ts';

const unsavedSchema = z.object({
  base: z.object({ version: orNull(integer), entries: entriesSchema }),
  entries: entriesSchema,
});

/** Writing a long document at every key would slow typing down. */
const KEEP_PAUSE_MS = 500;

/** `restored` while the changes on screen began in an earlier visit, `full` if a reload would lose them. */
export type ShelfStatus = 'kept' | 'restored' | 'full';

/** Pricing makes other objects of the same entries. */
function sameDraft(left: Unsaved | null, right: Unsaved | null): boolean {
  if (!left || !right) return left === right;
  return (
    left.base.version === right.base.version &&
    left.entries.unread === right.entries.unread &&
    left.entries.leftovers === right.entries.leftovers &&
    sameEntries(left.entries, right.entries)
  );
}

export class DraftShelf {
  readonly changes = new Listeners();
  status: ShelfStatus = 'kept';

  private readonly store: DocumentStore;
  private readonly prefix: string;
  /** Where the draft is now. The first save gives a document its own key. */
  private key: string;
  private kept: Unsaved | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** `startName` tells apart the documents that were never saved. */
  constructor(store: DocumentStore, owner: string, startName: string) {
    this.store = store;
    this.prefix = `pricedesk/document-drafts/${owner}/`;
    this.key = this.storedKey() ?? this.prefix + startName;
  }

  /** Restores the draft, and keeps it from then on. Answers with the function that stops it. */
  start(): () => void {
    const stopping = new AbortController();
    const { signal } = stopping;
    if (this.restore()) this.report('restored');
    const unsubscribe = this.store.changes.subscribe(() => this.keepSoon());
    addEventListener('pagehide', () => this.keep(), { signal });
    addEventListener('beforeunload', (event) => this.keep() || event.preventDefault(), { signal });
    addEventListener('storage', ({ key }) => key === this.key && this.restore(), { signal });
    this.keepSoon();

    return () => {
      this.keep();
      unsubscribe();
      stopping.abort();
    };
  }

  private storedKey(): string | null {
    const { uniqueName, typedId } = this.store.state.stored;
    return uniqueName === null ? null : this.prefix + typedId;
  }

  private unsaved(): Unsaved | null {
    const { base, entries, isChanged } = this.store.state;
    return isChanged || entries.leftovers.length > 0 ? { base, entries } : null;
  }

  private restore(): boolean {
    const unsaved = keptValue(this.key, unsavedSchema);
    if (!unsaved) return false;
    this.kept = unsaved;
    this.store.resume(unsaved);
    return this.store.state.isChanged;
  }

  private keepSoon(): void {
    if (this.unsaved()) this.timer ??= setTimeout(() => this.keep(), KEEP_PAUSE_MS);
    else this.keep();
  }

  /**
   * False if there is no room. It writes only what has changed here, so that an idle tab never
   * takes back what was typed in another.
   */
  keep(): boolean {
    clearTimeout(this.timer);
    this.timer = undefined;
    const key = this.storedKey() ?? this.key;
    if (key !== this.key) {
      keepValue(this.key, null);
      this.key = key;
      this.kept = null;
    }

    const unsaved = this.unsaved();
    const isKept = sameDraft(unsaved, this.kept) || keepValue(key, unsaved);
    if (isKept) this.kept = unsaved;
    if (!isKept) this.report('full');
    else if (!unsaved || this.status === 'full') this.report('kept');
    return isKept;
  }

  private report(status: ShelfStatus): void {
    this.status = status;
    this.changes.notify();
  }
}
