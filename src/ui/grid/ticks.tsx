/** The checkboxes. AG Grid's own cannot tick rows that are not loaded. */
import type { CustomCellRendererProps } from 'ag-grid-react';
import type { MouseEvent, ReactElement } from 'react';
import type { Row } from '../../client/index.ts';
import { notifyFailure } from '../notify.ts';
import { useGridState, type GridState } from './grid-state.ts';
import { ALL_ROWS, isTicked, NO_ROWS, withTicks } from './row-selection.ts';
import classes from './grid.module.css';

export function toggleAll({ ticked, setSelection }: GridState): void {
  setSelection(ticked ? NO_ROWS : ALL_ROWS);
}

/** The rows from one position to another all take the opposite state of `clicked`. */
export function toggleRows(grid: GridState, clicked: Row, from: number, to: number): void {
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

export function TickAll(): ReactElement {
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

export function TickCell({ data, node, api }: CustomCellRendererProps<Row>): ReactElement | null {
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
