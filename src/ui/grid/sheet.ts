import type { GridApi } from 'ag-grid-community';
import type { Row } from '../../client/index.ts';
import type { CellEdits, CellPlace } from '../edits/cell-edits.ts';
import type { Change } from '../edits/edit.ts';
import { formatCount } from '../format.ts';
import type { Cells } from './cells.ts';
import type { CopiedCell } from './clipboard-text.ts';
import { lockOf, showsNumbers, type GridColumn } from './columns.ts';
import {
  areaOf,
  heightOf,
  MAX_RANGE_CELLS,
  pasteBounds,
  widthOf,
  widthOfBlock,
  type Bounds,
  type Position,
  type Range,
} from './range.ts';

export interface SheetParts {
  api: GridApi<Row>;
  range: Range;
  edits: CellEdits;
  cells: Cells;
  /** Those that are shown, in order. */
  columns: readonly GridColumn[];
  /** Reads rows by position, in the grid's order. A grid that holds all its rows needs neither. */
  fetchRange?: (startRow: number, endRow: number, signal?: AbortSignal) => Promise<Row[]>;
  refresh?: () => void;
  /** A sentence for someone who pastes past the last row. */
  howToAddRows: string;
}

/** `offset` is the cell's position within the range. */
type ChangeOf = (row: Row, column: GridColumn, offset: Position) => Change | null;

function refuseIfTooLarge(bounds: Bounds): void {
  if (areaOf(bounds) <= MAX_RANGE_CELLS) return;
  throw new Error(
    `That is ${formatCount(areaOf(bounds), 'cell')}, and the most at a time is ` +
      `${formatCount(MAX_RANGE_CELLS)}. Use mass edit, import or export instead.`,
  );
}

/** The spreadsheet's commands. They work on ranges of cells, whether or not the rows are loaded. */
export class Sheet {
  readonly range: Range;
  readonly columns: readonly GridColumn[];
  readonly cells: Cells;
  private readonly parts: SheetParts;
  private lastRead: { bounds: Bounds; edits: CellEdits['summary']; rows: Row[] } | null = null;

  constructor(parts: SheetParts) {
    this.parts = parts;
    this.range = parts.range;
    this.columns = parts.columns;
    this.cells = parts.cells;
  }

  get whole(): Bounds {
    const bottom = this.parts.api.getDisplayedRowCount() - 1;
    return { top: 0, bottom, left: 0, right: this.columns.length - 1 };
  }

  columnsIn({ left, right }: Bounds): GridColumn[] {
    return this.columns.slice(left, right + 1);
  }

  /** The nearest position that exists. */
  clamp({ row, column }: Position): Position {
    const { bottom, right } = this.whole;
    return {
      row: Math.max(0, Math.min(row, bottom)),
      column: Math.max(0, Math.min(column, right)),
    };
  }

  scrollTo({ row, column }: Position): void {
    this.parts.api.ensureIndexVisible(row);
    this.parts.api.ensureColumnVisible(this.columns[column]?.name ?? '');
  }

  focus(position: Position): void {
    this.scrollTo(position);
    this.parts.api.setFocusedCell(position.row, this.columns[position.column]?.name ?? '');
  }

  /** AG Grid reports a move of the focus late, so a command asks for it first. */
  followFocus(): void {
    const focused = this.parts.api.getFocusedCell();
    if (!focused) return;
    const { anchor } = this.range;
    const row = focused.rowIndex;
    const column = this.columns.findIndex(({ name }) => name === focused.column.getColId());
    if (column < 0) this.range.clear();
    else if (row !== anchor?.row || column !== anchor.column) this.range.select({ row, column });
  }

  /** Null unless all of them are loaded. */
  loadedRows(bounds: Bounds): Row[] | null {
    const loaded = this.loadedIn(bounds);
    return loaded.size === heightOf(bounds) ? [...loaded.values()] : null;
  }

  /** The rows if they are at hand: loaded, or read for this very range with no edit since. */
  knownRows(bounds: Bounds): Row[] | null {
    refuseIfTooLarge(bounds);
    const read = this.lastRead;
    const isCurrent = read?.bounds === bounds && read.edits === this.parts.edits.summary;
    return this.loadedRows(bounds) ?? (isCurrent ? read.rows : null);
  }

  /** Refuses if the server's order is no longer the one on screen: the range would mean other rows. */
  async rows(bounds: Bounds, signal?: AbortSignal): Promise<Row[]> {
    const loaded = this.loadedIn(bounds);
    if (loaded.size === heightOf(bounds)) return [...loaded.values()];

    refuseIfTooLarge(bounds);
    const fetched = (await this.parts.fetchRange?.(bounds.top, bounds.bottom + 1, signal)) ?? [];
    const hasMoved = [...loaded].some(([offset, row]) => fetched[offset]?.typedId !== row.typedId);
    if (hasMoved || fetched.length < heightOf(bounds)) {
      this.parts.refresh?.();
      throw new Error('The rows have moved since they were loaded. Check them and try again.');
    }
    const rows = fetched.map((row, offset) => loaded.get(offset) ?? row);
    this.lastRead = { bounds, edits: this.parts.edits.summary, rows };
    return rows;
  }

  copyOf(bounds: Bounds, rows: readonly Row[]): CopiedCell[][] {
    const columns = this.columnsIn(bounds);
    return rows.map((row) =>
      columns.map((column) => {
        const holdsText = typeof this.cells.value(row, column) === 'string';
        const isText = holdsText && !showsNumbers(column) && !column.type.startsWith('date');
        return { text: this.cells.text(row, column), isText };
      }),
    );
  }

  async paste(range: Bounds, block: readonly string[][]): Promise<void> {
    const bounds = pasteBounds(range, block);
    const { bottom, right } = this.whole;
    if (bounds.bottom > bottom) {
      const room = formatCount(bottom - bounds.top + 1);
      throw new Error(
        `Nothing was pasted: the clipboard has ${formatCount(block.length, 'row')}, and there is ` +
          `room for ${room}. ${this.parts.howToAddRows}`,
      );
    }
    if (bounds.right > right) {
      const counts = `${widthOf(bounds)} columns, and there is room for ${right - bounds.left + 1}`;
      throw new Error(`Nothing was pasted: the clipboard has ${counts}.`);
    }

    const width = widthOfBlock(block);
    this.range.cover(bounds);
    await this.change(bounds, (row, column, offset) => {
      const text = block[offset.row % block.length]?.[offset.column % width];
      return text === undefined ? null : this.cells.pasted(row, column, text);
    });
  }

  /** As if `text` were typed in each cell, so +3% raises each by its own amount. */
  type(bounds: Bounds, text: string): Promise<void> {
    return this.changeUnlocked(bounds, (row, column) => this.cells.typed(row, column, text));
  }

  /** Copies the range's first row down, or into a single row the one above it. */
  async fillDown(bounds: Bounds): Promise<void> {
    const top = heightOf(bounds) > 1 ? bounds.top : bounds.top - 1;
    if (top < 0) return;
    const [source] = await this.rows({ ...bounds, top, bottom: top });
    await this.changeUnlocked({ ...bounds, top }, (row, column, offset) =>
      source && offset.row > 0
        ? this.cells.set(row, column, this.cells.value(source, column))
        : null,
    );
  }

  /** Moves the focus to the first of these cells. False if it is not among the loaded rows. */
  reveal([first]: readonly CellPlace[]): boolean {
    const row = first && this.parts.api.getRowNode(first.rowId)?.rowIndex;
    const column = this.columns.findIndex(({ name }) => name === first?.field);
    if (!first || row == null || column < 0) return false;
    this.focus({ row, column });
    return true;
  }

  /** By offset from the range's top. Asking AG Grid for a row by its index would load it. */
  private loadedIn({ top, bottom }: Bounds): Map<number, Row> {
    const rows = new Map<number, Row>();
    this.parts.api.forEachNode(({ rowIndex, data }) => {
      if (data && rowIndex !== null && rowIndex >= top && rowIndex <= bottom) {
        rows.set(rowIndex - top, data);
      }
    });
    return rows;
  }

  /** Passes over locked cells, and says why if there are no others. */
  private async changeUnlocked(bounds: Bounds, changeOf: ChangeOf): Promise<void> {
    const locks = new Set<string | null>();
    await this.change(bounds, (row, column, offset) => {
      const lock = lockOf(column, row);
      locks.add(lock);
      return lock ? null : changeOf(row, column, offset);
    });
    const [reason] = locks;
    if (reason && !locks.has(null)) throw new Error(reason);
  }

  private async change(bounds: Bounds, changeOf: ChangeOf): Promise<void> {
    refuseIfTooLarge(bounds);
    const { edits } = this.parts;
    const columns = this.columnsIn(bounds);
    const changesIn = (rows: Iterable<[number, Row]>): Change[] =>
      [...rows].flatMap(([rowOffset, row]) =>
        columns.flatMap(
          (column, offset) => changeOf(row, column, { row: rowOffset, column: offset }) ?? [],
        ),
      );

    const loaded = this.loadedIn(bounds);
    if (loaded.size === heightOf(bounds)) return edits.apply(changesIn(loaded));

    // Nothing is sent until every row is known: saving could change the order that they are read in.
    edits.preview?.(changesIn(loaded));
    const rows = await this.rows(bounds).finally(() => edits.preview?.([]));
    edits.apply(changesIn(rows.entries()));
  }
}
