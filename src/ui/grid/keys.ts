/** The spreadsheet's keys. They are handled before AG Grid sees them. */
import type { KeyboardEvent } from 'react';
import { formatCount } from '../format.ts';
import { notifyDone, notifyFailure } from '../notify.ts';
import type { SheetState } from './grid-state.ts';
import type { Position } from './range.ts';
import type { Sheet } from './sheet.ts';

/** By chord, such as `mod+shift+z`, where `mod` is Ctrl or Command. */
export type KeyActions = Partial<Record<string, () => unknown>>;

/** The keys that one kind of grid adds. */
export interface OwnKeys {
  inCell: KeyActions;
  inHeader?: (header: Element) => KeyActions;
}

const PAGE_ROWS = 20;

const STEPS: ReadonlyMap<string, Position> = new Map([
  ['ArrowUp', { row: -1, column: 0 }],
  ['ArrowDown', { row: 1, column: 0 }],
  ['ArrowLeft', { row: 0, column: -1 }],
  ['ArrowRight', { row: 0, column: 1 }],
  ['PageUp', { row: -PAGE_ROWS, column: 0 }],
  ['PageDown', { row: PAGE_ROWS, column: 0 }],
]);

/** Far enough to reach any edge. */
const LEAP = 1e9;

function chordOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const parts = [(ctrlKey || metaKey) && 'mod', altKey && 'alt', shiftKey && 'shift'];
  return [...parts.filter(Boolean), key === ' ' ? 'space' : key.toLowerCase()].join('+');
}

/** Says what happened where the changed cells are out of sight. */
export function stepHistory({ edits, sheet }: SheetState, direction: 'undo' | 'redo'): void {
  const changes = edits[direction]();
  const [first] = changes;
  if (!first || sheet?.reveal(changes)) return;
  const what =
    changes.length > 1 ? formatCount(changes.length, 'change') : `A change to ${first.rowName}`;
  notifyDone(`${what} ${direction}ne.`);
}

function extend(sheet: Sheet, step: Position, distance: number): void {
  const { end } = sheet.range;
  if (!end) return;
  const next = sheet.clamp({
    row: end.row + step.row * distance,
    column: end.column + step.column * distance,
  });
  sheet.range.extendTo(next);
  sheet.scrollTo(next);
}

function cellActions(grid: SheetState, sheet: Sheet): KeyActions {
  const { range } = sheet;
  const { anchor, bounds } = range;
  const anywhere = { 'mod+a': () => range.cover(sheet.whole) };
  if (!anchor || !bounds) return anywhere;

  const selecting = {
    ...anywhere,
    'mod+space': () => range.cover({ ...sheet.whole, left: bounds.left, right: bounds.right }),
    'shift+space': () => range.cover({ ...sheet.whole, top: bounds.top, bottom: bounds.bottom }),
    escape: () => range.select(anchor),
  };
  if (!grid.canEdit) return selecting;
  return {
    ...selecting,
    delete: () => sheet.type(bounds, ''),
    backspace: () => sheet.type(bounds, ''),
    'mod+d': () => sheet.fillDown(bounds),
    'mod+z': () => stepHistory(grid, 'undo'),
    'mod+y': () => stepHistory(grid, 'redo'),
    'mod+shift+z': () => stepHistory(grid, 'redo'),
  };
}

function actionInCell(
  grid: SheetState,
  sheet: Sheet,
  event: KeyboardEvent,
): (() => unknown) | undefined {
  const step = event.shiftKey ? STEPS.get(event.key) : undefined;
  if (step) return () => extend(sheet, step, event.ctrlKey || event.metaKey ? LEAP : 1);
  return cellActions(grid, sheet)[chordOf(event)];
}

function actionInEditor(
  grid: SheetState,
  sheet: Sheet,
  input: HTMLInputElement,
  event: KeyboardEvent,
): (() => unknown) | undefined {
  const chord = chordOf(event);
  const { anchor, bounds } = sheet.range;
  const step = chord.startsWith('arrow') && STEPS.get(event.key);
  // As in Excel, an arrow ends an entry that was begun by typing.
  if (step && anchor && input.dataset.begunByTyping && !input.list) {
    return () => {
      grid.api?.stopEditing();
      sheet.focus(sheet.clamp({ row: anchor.row + step.row, column: anchor.column + step.column }));
    };
  }
  if (chord !== 'mod+enter' || !bounds) return undefined;
  return () => {
    const cell = input.closest<HTMLElement>('.ag-cell');
    grid.api?.stopEditing(true);
    cell?.focus();
    return sheet.type(bounds, input.value);
  };
}

function actionFor(
  grid: SheetState,
  own: OwnKeys,
  event: KeyboardEvent,
): (() => unknown) | undefined {
  const { sheet } = grid;
  const { target } = event;
  if (!sheet || !(target instanceof Element)) return undefined;
  const header = target.closest('.ag-header-cell');
  if (header) return own.inHeader?.(header)[chordOf(event)];
  if (!target.closest('.ag-cell')) return undefined;

  sheet.followFocus();
  if (target instanceof HTMLInputElement && target.closest('.ag-cell-inline-editing')) {
    return actionInEditor(grid, sheet, target, event);
  }
  if (grid.api?.getEditingCells().length !== 0) return undefined;
  return own.inCell[chordOf(event)] ?? actionInCell(grid, sheet, event);
}

export function handleKey(grid: SheetState, own: OwnKeys, event: KeyboardEvent): void {
  const action = actionFor(grid, own, event);
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  new Promise((resolve) => resolve(action())).catch(notifyFailure);
}
