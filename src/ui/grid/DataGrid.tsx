import { useMediaQuery, useWindowEvent } from '@mantine/hooks';
import type { CellEditRequestEvent, ColumnMovedEvent, ColumnResizedEvent } from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import { SearchX } from 'lucide-react';
import {
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
} from 'react';
import type { Row } from '../../client/index.ts';
import { keyOf } from '../../tables/table.ts';
import { Failed, Message } from '../layout/states.tsx';
import { GRID_MODULES, GRID_THEME } from './ag-grid.ts';
import { toColumnDefs } from './column-defs.tsx';
import { startRange } from './drag-range.ts';
import { explainCell } from './explain-cell.ts';
import { GridContext, type GridState } from './grid-state.ts';
import { handleKey } from './keys.ts';
import { inOrder } from './layout.ts';
import { readSort } from './sort.ts';
import { StatusBar } from './StatusBar.tsx';
import { useClipboard } from './use-clipboard.ts';
import { useGridSync } from './use-grid-sync.ts';
import { useRefresh } from './use-refresh.ts';
import classes from './grid.module.css';

export interface DataGridProps {
  grid: GridState;
  /** Shown when there is no row although nothing is searched for. */
  empty?: ReactNode;
  hasTicks?: boolean;
  /** Called on a click or Enter in the column that identifies a row. */
  onOpenRow?: (row: Row) => void;
}

const BLOCK_ROWS = 100;
const BLOCKS_KEPT = 12;
/** Blocks that a fast scroll only passes through are not asked for. */
const BLOCK_DELAY_MS = 30;

/** Drawn beyond each edge. A jump draws them all at once, so they are few. */
const ROWS_AHEAD = 3;

function rowIdOf({ data }: { data: Row }): string {
  return data.typedId;
}

function Overlay({ grid, empty }: DataGridProps): ReactElement | null {
  const { load, view, table } = grid;
  if (load.rowCount === null ? !load.error : load.rowCount > 0) return null;
  const noMatch = (
    <Message icon={SearchX} title={`No ${table.noun} matches`}>
      Change the search or the filter.
    </Message>
  );
  const noRows = view.q || view.filter ? noMatch : (empty ?? noMatch);
  return (
    <div className={classes.overlay}>
      {load.error ? <Failed error={load.error} onRetry={() => grid.refresh?.()} /> : noRows}
    </div>
  );
}

/** The one grid. Sorting, filtering and paging happen on the server, and each edit is saved at once. */
export function DataGrid(props: DataGridProps): ReactElement {
  const { grid, hasTicks = grid.canEdit, onOpenRow } = props;
  const { columns, shownColumns, canEdit, edits, range, sheet } = grid;
  const body = useRef<HTMLDivElement>(null);
  const [isEditing, setIsEditing] = useState(false);
  const rowWhenEditBegan = useRef<Row | undefined>(undefined);
  const mayLeave = useRef(false);

  const canPin = useMediaQuery('(min-width: 48em)', true, { getInitialValueInEffect: false });
  const opener = onOpenRow && shownColumns.find((column) => column.identifiesRow);
  const columnDefs = useMemo(
    () => toColumnDefs({ columns, shownColumns, canEdit, edits, range, hasTicks, opener, canPin }),
    [columns, shownColumns, canEdit, edits, range, hasTicks, opener, canPin],
  );

  useGridSync(grid);
  useRefresh(grid.refresh, isEditing);
  useClipboard(grid, body);
  useWindowEvent('beforeunload', (event) => {
    if (isEditing) event.preventDefault();
  });

  function submitEdit({ data, column: edited, newValue }: CellEditRequestEvent<Row, string>): void {
    const column = shownColumns.find(({ name }) => name === edited.getColId());
    // A save of another cell may have brought in a colleague's change that the user has not seen.
    const began = rowWhenEditBegan.current;
    const row = began?.typedId === data.typedId ? began : data;
    if (column) edits.apply([grid.cells.typed(row, column, newValue ?? '')]);
  }

  function keepWidth({ finished, source, column }: ColumnResizedEvent): void {
    if (!finished || source !== 'uiColumnResized' || !column) return;
    grid.changeColumn({ name: column.getColId(), width: column.getActualWidth() });
  }

  function keepOrder({ finished, source, api }: ColumnMovedEvent): void {
    if (!finished || source !== 'uiColumnMoved') return;
    const names = api.getColumnState().map(({ colId }) => colId);
    grid.setLayout(inOrder(grid.layout, names));
  }

  function onKey(event: KeyboardEvent): void {
    // Tab moves from cell to cell, as in Excel. Straight after Escape it leaves the grid.
    if (!['Tab', 'Shift'].includes(event.key))
      mayLeave.current = event.key === 'Escape' && !isEditing;
    handleKey(grid, event);
  }

  return (
    <GridContext value={grid}>
      <div className={classes.frame}>
        <div
          ref={body}
          className={classes.body}
          onKeyDownCapture={onKey}
          onMouseDownCapture={(event) => {
            mayLeave.current = false;
            if (sheet) startRange(sheet, event);
          }}
        >
          <AgGridReact<Row>
            key={keyOf(grid.table.address)}
            modules={GRID_MODULES}
            theme={GRID_THEME}
            columnDefs={columnDefs}
            rowModelType="infinite"
            cacheBlockSize={BLOCK_ROWS}
            maxBlocksInCache={BLOCKS_KEPT}
            blockLoadDebounceMillis={BLOCK_DELAY_MS}
            infiniteInitialRowCount={8}
            getRowId={rowIdOf}
            readOnlyEdit
            stopEditingWhenCellsLoseFocus
            enterNavigatesVerticallyAfterEdit
            suppressNoRowsOverlay
            suppressDragLeaveHidesColumns
            animateRows={false}
            rowBuffer={ROWS_AHEAD}
            onCellMouseOver={(cell) => explainCell(edits, cell)}
            tabToNextCell={({ nextCellPosition }) =>
              (!mayLeave.current && nextCellPosition) || false
            }
            onGridReady={(event) => grid.attach(event.api)}
            onGridPreDestroyed={() => grid.attach(null)}
            onSortChanged={({ source, api }) => {
              if (source === 'uiColumnSorted') grid.changeView({ sort: readSort(api) });
            }}
            onColumnResized={keepWidth}
            onColumnMoved={keepOrder}
            onCellFocused={() => sheet?.followFocus()}
            onCellEditingStarted={({ data }) => {
              rowWhenEditBegan.current = data;
              setIsEditing(true);
            }}
            onCellEditingStopped={() => {
              rowWhenEditBegan.current = undefined;
              setIsEditing(false);
            }}
            onCellEditRequest={submitEdit}
            onCellClicked={({ event, data }) => {
              const isPlain = event instanceof MouseEvent && !event.shiftKey;
              const isOnLink =
                event?.target instanceof Element && event.target.matches('[data-opens-row]');
              if (isPlain && isOnLink && data) onOpenRow?.(data);
            }}
            onCellKeyDown={(cell) => {
              const isEnter =
                cell.event instanceof window.KeyboardEvent && cell.event.key === 'Enter';
              const isOnOpener = 'column' in cell && cell.column.getColId() === opener?.name;
              if (isEnter && isOnOpener && cell.data) onOpenRow?.(cell.data);
            }}
          />
          <Overlay {...props} />
        </div>
        <StatusBar grid={grid} />
      </div>
    </GridContext>
  );
}
