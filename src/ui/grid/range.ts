import { Listeners } from '../listeners.ts';

/** By position among the rows and the shown columns. */
export interface Position {
  row: number;
  column: number;
}

/** All four edges are included. */
export interface Bounds {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/** Copying, pasting, filling and clearing are refused past this. */
export const MAX_RANGE_CELLS = 100_000;

export function heightOf({ top, bottom }: Bounds): number {
  return bottom - top + 1;
}

export function widthOf({ left, right }: Bounds): number {
  return right - left + 1;
}

export function areaOf(bounds: Bounds): number {
  return heightOf(bounds) * widthOf(bounds);
}

export function widthOfBlock(block: readonly (readonly unknown[])[]): number {
  return block.reduce((widest, cells) => Math.max(widest, cells.length), 1);
}

/** As in Excel, a block is repeated over a range that it fits evenly, and else pasted once. */
export function pasteBounds(range: Bounds, block: readonly (readonly unknown[])[]): Bounds {
  const height = block.length;
  const width = widthOfBlock(block);
  if (heightOf(range) % height === 0 && widthOf(range) % width === 0) return range;
  return { ...range, bottom: range.top + height - 1, right: range.left + width - 1 };
}

/** The highlighted cells: from the anchor, which has the focus, to the end that Shift moves. */
export class Range {
  readonly changes = new Listeners();
  anchor: Position | null = null;
  end: Position | null = null;
  bounds: Bounds | null = null;

  select(anchor: Position, end: Position = anchor): void {
    this.anchor = anchor;
    this.end = end;
    this.bounds = {
      top: Math.min(anchor.row, end.row),
      bottom: Math.max(anchor.row, end.row),
      left: Math.min(anchor.column, end.column),
      right: Math.max(anchor.column, end.column),
    };
    this.changes.notify();
  }

  extendTo(end: Position): void {
    if (end.row === this.end?.row && end.column === this.end.column) return;
    this.select(this.anchor ?? end, end);
  }

  /** Highlights these cells and leaves the anchor where it is. */
  cover(bounds: Bounds): void {
    this.bounds = bounds;
    this.end = { row: bounds.bottom, column: bounds.right };
    this.changes.notify();
  }

  clear(): void {
    this.anchor = null;
    this.end = null;
    this.bounds = null;
    this.changes.notify();
  }

  /** A single cell is shown by its focus ring alone. */
  highlights({ row, column }: Position): boolean {
    const { bounds } = this;
    if (!bounds || areaOf(bounds) === 1) return false;
    const { top, bottom, left, right } = bounds;
    return row >= top && row <= bottom && column >= left && column <= right;
  }
}
