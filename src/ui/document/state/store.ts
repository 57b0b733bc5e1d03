import type { PricedDocument } from '../../../protocol/shapes/document.ts';
import { History } from '../../edits/history.ts';
import { Listeners } from '../../listeners.ts';
import type { DocumentCommands } from '../commands.ts';
import { entriesOf, sameEntries, type Entries } from './entries.ts';
import { Pricer } from './pricer.ts';
import { priceEntries, withServersEntries } from './pricing.ts';
import { shownDocument } from './shown.ts';

/** The stored state that the user's changes were made to. */
export interface Base {
  version: number | null;
  entries: Entries;
}

export interface Unsaved {
  base: Base;
  entries: Entries;
}

interface Facts extends Unsaved {
  /** The newest state that is known from the server. A document that was never saved has no name. */
  stored: PricedDocument;
  /** The last prices, and the entries that they are for. */
  priced: PricedDocument;
  pricedFor: Entries | null;
  /** Why the last request failed, and the entries that it was for. */
  pricingError: Error | null;
  failedFor: Entries | null;
}

export interface DocumentState extends Facts {
  /** As it is on screen, and as it is sent. */
  document: PricedDocument;
  /** Another number for each new set of prices, in any document. */
  priceStamp: number;
  isPriced: boolean;
  isChanged: boolean;
  /** Someone else has saved since the user's changes began. */
  isOvertaken: boolean;
  canUndo: boolean;
  canRedo: boolean;
}

export interface Step {
  before: Entries;
  after: Entries;
}

/** A form's field reports each key, unlike a cell. */
const TYPING_PAUSE_MS = 200;

const priceStamps = new WeakMap<PricedDocument, number>();
let stampCount = 0;

function stampOf(priced: PricedDocument): number {
  const stamp = priceStamps.get(priced) ?? (stampCount += 1);
  priceStamps.set(priced, stamp);
  return stamp;
}

function factsOf(stored: PricedDocument): Facts {
  const entries = entriesOf(stored);
  const base = { version: stored.version, entries };
  const prices = { priced: stored, pricedFor: entries, pricingError: null, failedFor: null };
  return { stored, base, entries, ...prices };
}

/** One open document. It lives outside React, so that a key press costs only what it changes. */
export class DocumentStore {
  readonly changes = new Listeners();
  /** Each hands in what is still being typed or looked up. A save waits for them. */
  readonly beforeSaving = new Set<() => Promise<void>>();
  readonly commands: DocumentCommands;
  state: DocumentState;

  private history = new History<Step>();
  private typingIn: string | undefined;
  private readonly pricer = new Pricer({
    isDue: () => !this.state.isPriced && this.state.failedFor !== this.state.entries,
    price: () => this.priceOnce(),
  });

  constructor(commands: DocumentCommands, stored: PricedDocument) {
    this.commands = commands;
    this.state = this.stateOf(factsOf(stored), stored);
  }

  /** One step of the history. Changes that follow each other in the field `typingIn` share one. */
  change(update: (entries: Entries) => Entries, typingIn?: string): void {
    const { entries } = this.state;
    const after = update(entries);
    if (after === entries) return;
    const begun = typingIn !== undefined && typingIn === this.typingIn && this.history.undo();
    this.history.record({ before: begun ? begun.before : entries, after });
    this.enter(after, typingIn);
  }

  /** For what a logic fills in by itself, which is no step that could be undone. */
  fillIn(update: (entries: Entries) => Entries): void {
    this.enter(update(this.state.entries), this.typingIn);
  }

  /** These two answer with what they change. */
  undo(): Step | undefined {
    const step = this.history.undo();
    if (step) this.enter(step.before);
    return step && { before: step.after, after: step.before };
  }

  redo(): Step | undefined {
    const step = this.history.redo();
    if (step) this.enter(step.after);
    return step;
  }

  /** Resolves when the prices are those of the entries, or cannot be had. */
  settle(): Promise<void> {
    if (this.state.failedFor) this.set({ failedFor: null });
    return this.pricer.now();
  }

  /** The prices of a stored document may be from before its data changed. */
  priceAfresh(): Promise<void> {
    this.set({ pricedFor: null });
    return this.settle();
  }

  /** Takes up what an earlier visit or another tab left unsaved, or the outcome of a merge. */
  resume(unsaved: Unsaved): void {
    // Undoing past this point would take a colleague's changes back unnoticed.
    this.history = new History();
    this.typingIn = undefined;
    this.set(unsaved);
    this.follow(this.state.stored);
    void this.pricer.now();
  }

  discard(): void {
    this.history = new History();
    this.set(factsOf(this.state.stored));
  }

  /** Takes note of what the server holds. Unsaved changes stay, whatever that is. */
  follow(stored: PricedDocument): void {
    const { base, entries, isChanged } = this.state;
    if ((stored.version ?? 0) < (this.state.stored.version ?? 0)) return;
    if ((stored.version ?? 0) <= (base.version ?? 0)) return this.set({ stored });

    const theirs = factsOf(stored);
    // Withdrawing it, say, makes a new version and changes nothing that was entered.
    const isUntouched = sameEntries(theirs.entries, base.entries);
    // A save can arrive though its answer is lost.
    const isMine = sameEntries(theirs.entries, entries);
    if (isMine) return this.set({ ...theirs, entries, pricedFor: entries });
    if (isUntouched) return this.set({ stored, base: theirs.base });
    if (isChanged) return this.set({ stored });

    this.history = new History();
    const followed = { ...theirs.entries, leftovers: entries.leftovers };
    this.set({ ...theirs, entries: followed, pricedFor: followed });
  }

  /** What was entered while the save was under way stays, as unsaved. */
  noteSaved(stored: PricedDocument, sent: Entries): void {
    const saved = factsOf(stored);
    if (this.state.entries !== sent) return this.set({ stored, base: saved.base });
    const entries = { ...saved.entries, leftovers: sent.leftovers };
    this.set({ ...saved, entries, pricedFor: entries });
  }

  private enter(entries: Entries, typingIn?: string): void {
    this.typingIn = typingIn;
    // The request leaves before the screen is drawn.
    if (typingIn === undefined) void this.pricer.now();
    else this.pricer.after(TYPING_PAUSE_MS);
    this.set({ entries });
  }

  private async priceOnce(): Promise<void> {
    const { entries: sent, priced: before } = this.state;
    try {
      const answer = await priceEntries(this.commands, sent, before);
      // A save or a discard has brought other prices meanwhile.
      if (this.state.priced !== before) return;
      const entries = withServersEntries(this.state.entries, { sent, before, answer });
      const pricedFor = this.state.entries === sent ? entries : sent;
      this.set({ entries, priced: answer, pricedFor, pricingError: null, failedFor: null });
    } catch (error) {
      const pricingError = error instanceof Error ? error : new Error(String(error));
      this.set({ pricingError, failedFor: sent });
    }
  }

  private set(change: Partial<Facts>): void {
    this.state = this.stateOf({ ...this.state, ...change }, this.state.document);
    this.changes.notify();
  }

  private stateOf(facts: Facts, earlier: PricedDocument): DocumentState {
    const { stored, base, entries, priced, pricedFor } = facts;
    const { typedId, uniqueName } = stored;
    const isPriced = pricedFor === entries;
    return {
      ...facts,
      document: {
        ...shownDocument(priced, entries, earlier),
        typedId,
        uniqueName,
        version: base.version,
      },
      priceStamp: stampOf(priced),
      isPriced,
      pricingError: isPriced ? null : facts.pricingError,
      isChanged: entries.unread.length > 0 || !sameEntries(entries, base.entries),
      isOvertaken: (base.version ?? 0) < (stored.version ?? 0),
      canUndo: this.history.canUndo,
      canRedo: this.history.canRedo,
    };
  }
}
