/** Selecting a range with the mouse. */
import type { MouseEvent as ReactMouseEvent } from 'react';
import type { Position } from './range.ts';
import type { Sheet } from './sheet.ts';

const SCROLL_MS = 40;
/** Keeps the probe off the scroll bars. */
const INSET = 18;
const PIXELS_PER_EXTRA_ROW = 12;

function positionOf(sheet: Sheet, element: unknown): Position | null {
  const cell =
    element instanceof Element && element.closest('.ag-cell:not(.ag-cell-inline-editing)');
  if (!cell) return null;
  const row = Number(cell.closest('.ag-row')?.getAttribute('row-index'));
  const column = sheet.columns.findIndex(({ name }) => name === cell.getAttribute('col-id'));
  return column < 0 || Number.isNaN(row) ? null : { row, column };
}

function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}

/** Past an edge the range runs on, faster the further the pointer is. */
function follow(sheet: Sheet, body: HTMLElement, pointer: MouseEvent): void {
  const { left, right, bottom } = body.getBoundingClientRect();
  const top = body.querySelector('.ag-header-cell')?.getBoundingClientRect().bottom ?? 0;
  const { clientX: x, clientY: y } = pointer;
  const beyondX = x - clamp(x, left, right);
  const beyondY = y - clamp(y, top, bottom);
  const probe = document.elementFromPoint(
    beyondX ? clamp(x, left + 1, right - INSET) : x,
    beyondY ? clamp(y, top + 1, bottom - INSET) : y,
  );
  const { end } = sheet.range;
  const under = positionOf(sheet, probe) ?? end;
  if (!under || !end) return;

  const rows = Math.sign(beyondY) * Math.ceil(Math.abs(beyondY) / PIXELS_PER_EXTRA_ROW);
  const next = sheet.clamp({
    row: under.row + rows,
    column: beyondX ? end.column + Math.sign(beyondX) : under.column,
  });
  sheet.range.extendTo(next);
  if (beyondX || beyondY) sheet.scrollTo(next);
}

export function startRange(sheet: Sheet, event: ReactMouseEvent<HTMLElement>): void {
  const position = event.button === 0 ? positionOf(sheet, event.target) : null;
  if (!position) return;
  const body = event.currentTarget;
  if (event.shiftKey && body.contains(document.activeElement)) {
    // The focus stays on the anchor.
    event.preventDefault();
    event.stopPropagation();
    sheet.range.extendTo(position);
  } else {
    sheet.range.select(position);
  }

  let pointer: MouseEvent | null = null;
  const dragging = new AbortController();
  const { signal } = dragging;
  const scrolling = setInterval(() => pointer && follow(sheet, body, pointer), SCROLL_MS);

  function stop(): void {
    if (pointer) follow(sheet, body, pointer);
    clearInterval(scrolling);
    dragging.abort();
  }
  addEventListener('mousemove', (moved) => (moved.buttons === 0 ? stop() : (pointer = moved)), {
    signal,
  });
  addEventListener('mouseup', stop, { signal });
}
