/** The checkboxes. AG Grid's own cannot tick rows that are not loaded. */
import type { ColDef } from 'ag-grid-community';
import type { CustomCellRendererProps } from 'ag-grid-react';
import type { MouseEvent, ReactElement } from 'react';
import type { Row } from '../../client/index.ts';
import { notifyFailure } from '../notify.ts';
import { useGridState, type GridState } from './grid-state.ts';
import { ALL_ROWS, isTicked, NO_ROWS, withTicks } from './row-selection.ts';
import classes from './grid.module.css';

export const TICK_COLUMN = 'tick column';

export function toggleAll({ ticked, setSelection }: GridState): void {
  setSelection(ticked ? NO_ROWS : ALL_ROWS);
}

/** The rows from one position to another all take the opposite state of `clicked`. */
function toggleRows(grid: GridState, clicked: Row, from: number, to: number): void {
  const ticks = !isTicked(grid.selection, clicked.typedId);
  const tick = (rows: Row[]): void =>
    grid.setSelection(
      withTicks(
        grid.selection,
        rows.map((row) => [row.typedId, ticks]),
      ),
    );
  if (from === to) return tick([clicked]);
  const bounds = { top: Math.min(from, to), bottom: Math.max(from, to), left: 0, right: 0 };
  grid.sheet?.rows(bounds).then(tick, notifyFailure);
}

/** The rows of the range, or the one that has the focus. */
export function toggleSelectedRows(grid: GridState): void {
  const focused = grid.api?.getFocusedCell()?.rowIndex;
  const row = focused === undefined ? undefined : grid.api?.getDisplayedRowAtIndex(focused)?.data;
  const { top = focused, bottom = focused } = grid.range.bounds ?? {};
  if (row && top !== undefined && bottom !== undefined) toggleRows(grid, row, top, bottom);
}

function TickAll(): ReactElement {
  const grid = useGridState();
  const isAll = grid.ticked !== null && grid.ticked.count === grid.load.rowCount;
  return (
    <input
      type="checkbox"
      className={classes.tick}
      aria-label={`Select all matching ${grid.table.noun}s`}
      tabIndex={-1}
      ref={(input) => {
        if (input) input.indeterminate = grid.ticked !== null && !isAll;
      }}
      checked={isAll}
      disabled={!grid.load.rowCount}
      onChange={() => toggleAll(grid)}
    />
  );
}

function TickCell({ data, node, api }: CustomCellRendererProps<Row>): ReactElement | null {
  const grid = useGridState();
  if (!data) return null;

  function toggle(row: Row, { shiftKey }: MouseEvent): void {
    const here = node.rowIndex ?? 0;
    const last = [...grid.selection.typedIds].at(-1);
    const from = shiftKey && last ? api.getRowNode(last)?.rowIndex : null;
    toggleRows(grid, row, from ?? here, here);
  }

  return (
    <input
      type="checkbox"
      className={classes.tick}
      aria-label="Select the row"
      tabIndex={-1}
      checked={isTicked(grid.selection, data.typedId)}
      readOnly
      onClick={(event) => toggle(data, event)}
    />
  );
}

export const TICKS: ColDef<Row, string> = {
  colId: TICK_COLUMN,
  headerComponent: TickAll,
  cellRenderer: TickCell,
  valueGetter: ({ data }) => data?.typedId,
  width: 36,
  minWidth: 36,
  pinned: 'left',
  lockPosition: 'left',
  lockPinned: true,
  sortable: false,
  resizable: false,
  cellDataType: false,
};
