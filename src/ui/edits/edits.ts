import type { Row } from '../../client/index.ts';
import { sameValue } from '../../protocol/json.ts';
import { Listeners } from '../listeners.ts';
import { closedEditorReported, type CellEdits } from './cell-edits.ts';
import {
  cellKey,
  isOnItsWay,
  isStuck,
  toEdit,
  type Change,
  type Edit,
  type Outcome,
} from './edit.ts';
import { History } from './history.ts';
import { saveEdits, type Saving } from './save-edits.ts';

export interface EditsSummary {
  /** Those that are not stored yet. */
  unsaved: readonly Edit[];
  hasJustSaved: boolean;
  canUndo: boolean;
  canRedo: boolean;
}

const SAVED_MARK_MS = 4000;
const ROWS_PER_TRIP = 500;

function reversed(change: Change): Change {
  return { ...change, before: change.value, value: change.before, problem: undefined };
}

/** The edits of one table. They outlive the grid on screen. */
export class Edits implements CellEdits {
  readonly changes = new Listeners();
  /** Hears of each newer state of a row that a save brings to light. */
  readonly savedRows = new Listeners<ReadonlyMap<string, Row>>();
  summary: EditsSummary = { unsaved: [], hasJustSaved: false, canUndo: false, canRedo: false };

  private readonly table: Saving;
  private readonly byCell = new Map<string, Edit>();
  /** Its steps name rows by id, so sorting does not affect them. */
  private readonly history = new History<readonly Change[]>();
  private previews = new Map<string, Edit>();
  private sending: Promise<void> | null = null;

  constructor(table: Saving) {
    this.table = table;
  }

  at(rowId: string, field: string): Edit | undefined {
    const key = cellKey({ rowId, field });
    return this.previews.get(key) ?? this.byCell.get(key);
  }

  /** Shows the first part of a step while the rest is being worked out. It sends nothing. */
  preview(changes: readonly Change[]): void {
    const real = changes.filter((change) => !sameValue(change.before, change.value));
    this.previews = new Map(real.map((change) => [cellKey(change), toEdit(change)]));
    this.publish();
  }

  /** Saves the changes as one step of the history. */
  apply(changes: readonly Change[]): void {
    this.previews.clear();
    const step = changes.flatMap((change) => this.stage(change) ?? []);
    if (step.length > 0) this.history.record(step);
    this.sendSoon();
  }

  /** Answers with the changes that it makes. */
  undo(): readonly Change[] {
    const changes = this.history.undo()?.map(reversed) ?? [];
    for (const change of changes) {
      const edit = this.byCell.get(cellKey(change));
      if (edit && isStuck(edit)) this.byCell.delete(cellKey(change));
      else this.stage(change);
    }
    this.sendSoon();
    return changes;
  }

  redo(): readonly Change[] {
    const changes = this.history.redo() ?? [];
    for (const change of changes) this.stage(change);
    this.sendSoon();
    return changes;
  }

  /** Sends edits again. One that is in conflict now replaces the value that the user was shown. */
  retry(edits: readonly Edit[]): void {
    for (const edit of edits.filter((each) => this.isCurrent(each) && !each.problem)) {
      const { outcome } = edit;
      const seen = outcome.status === 'conflict' && {
        before: outcome.stored,
        version: outcome.storedVersion,
      };
      const next: Edit = { ...edit, ...seen, outcome: { status: 'saving' } };
      this.byCell.set(cellKey(edit), next);
      if (!seen) continue;
      this.forget([edit]);
      this.history.record([next]);
    }
    this.sendSoon();
  }

  discard(edits: readonly Edit[]): void {
    this.forget(edits);
    this.remove(edits);
  }

  /** Takes over the edits that an earlier visit left unsaved. */
  restore(edits: readonly Edit[]): void {
    for (const edit of edits) {
      if (!this.byCell.has(cellKey(edit))) this.byCell.set(cellKey(edit), edit);
    }
    this.sendSoon();
  }

  /** Resolves once no save is under way. */
  async settled(): Promise<void> {
    await closedEditorReported();
    await this.sending;
  }

  /** Sends what is due, those that wait for the connection too. */
  sendSoon(): void {
    this.publish();
    this.sending ??= this.sendAll();
  }

  /** Answers with the change as the user sees it, or null if they see none. */
  private stage(change: Change): Change | null {
    const key = cellKey(change);
    const earlier = this.byCell.get(key);
    const unconfirmed = earlier && isOnItsWay(earlier) ? earlier : null;
    const seen = unconfirmed ? unconfirmed.value : change.before;
    if (sameValue(seen, change.value)) {
      if (earlier && isStuck(earlier)) this.byCell.delete(key);
      return null;
    }

    const inherited = unconfirmed && {
      before: unconfirmed.before,
      version: unconfirmed.version,
      ownValues: [...unconfirmed.ownValues, unconfirmed.value],
    };
    this.byCell.set(key, { ...toEdit(change), ...inherited });
    return { ...change, before: seen };
  }

  /** A change that was given up leaves nothing to undo. */
  private forget(changes: readonly Change[]): void {
    const values = new Map(changes.map((change) => [cellKey(change), change.value]));
    const isKept = (change: Change): boolean =>
      !values.has(cellKey(change)) || !sameValue(values.get(cellKey(change)), change.value);
    this.history.rewrite((steps) =>
      steps.map((step) => step.filter(isKept)).filter((step) => step.length > 0),
    );
  }

  private nextTrip(): Edit[] {
    const due = this.summary.unsaved.filter(isOnItsWay);
    const rowIds = new Set([...new Set(due.map((edit) => edit.rowId))].slice(0, ROWS_PER_TRIP));
    return due.filter((edit) => rowIds.has(edit.rowId));
  }

  private async sendAll(): Promise<void> {
    // The browser first paints the cells as saving.
    await new Promise((resolve) => setTimeout(resolve));
    for (let trip = this.nextTrip(); trip.length > 0; trip = this.nextTrip()) {
      const { outcomes, rows } = await saveEdits(this.table, trip);
      this.savedRows.notify(rows);
      const isOffline = [...outcomes.values()].some(({ status }) => status === 'waiting');
      this.finish(outcomes, isOffline);
      if (isOffline) break;
    }
    this.sending = null;
  }

  private finish(outcomes: ReadonlyMap<Edit, Outcome>, isOffline: boolean): void {
    const saved: Edit[] = [];
    for (const [key, edit] of this.byCell) {
      // An edit that was replaced meanwhile is not among these, so its outcome is dropped.
      const outcome = outcomes.get(edit);
      if (outcome) {
        const finished = { ...edit, outcome };
        this.byCell.set(key, finished);
        if (outcome.status === 'saved') saved.push(finished);
      } else if (isOnItsWay(edit) && isOffline !== (edit.outcome.status === 'waiting')) {
        this.byCell.set(key, { ...edit, outcome: { status: isOffline ? 'waiting' : 'saving' } });
      }
    }
    if (saved.length > 0) setTimeout(() => this.remove(saved), SAVED_MARK_MS);
    this.publish();
  }

  private isCurrent(edit: Edit): boolean {
    return this.byCell.get(cellKey(edit)) === edit;
  }

  private remove(edits: readonly Edit[]): void {
    for (const edit of edits) if (this.isCurrent(edit)) this.byCell.delete(cellKey(edit));
    this.publish();
  }

  private publish(): void {
    const unsaved = [...this.byCell.values()].filter(({ outcome }) => outcome.status !== 'saved');
    const { canUndo, canRedo } = this.history;
    this.summary = { unsaved, hasJustSaved: unsaved.length < this.byCell.size, canUndo, canRedo };
    this.changes.notify();
  }
}
