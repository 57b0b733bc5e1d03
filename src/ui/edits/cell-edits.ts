import type { Listeners } from '../listeners.ts';
import type { Change, Edit } from './edit.ts';

export type CellPlace = Pick<Change, 'rowId' | 'rowName' | 'field'>;

/** Where a grid's changes go: to a table on the server, or into rows that the browser holds. */
export interface CellEdits {
  readonly changes: Listeners;
  /** Another object after each change. */
  readonly summary: { unsaved: readonly Edit[]; canUndo: boolean; canRedo: boolean };
  /** What a cell shows in place of its row's value. */
  at: (rowId: string, field: string) => Edit | undefined;
  /** Makes the changes as one step of the history. */
  apply: (changes: readonly Change[]) => void;
  /** Shows the first part of a step while the other rows are being read. */
  preview?: (changes: readonly Change[]) => void;
  /** These two answer with the cells that they change. */
  undo: () => readonly CellPlace[];
  redo: () => readonly CellPlace[];
}

/** The grid reports an editor that has just been closed only after a timer. */
export function closedEditorReported(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
