import { useCallbackRef, useMediaQuery, useWindowEvent } from '@mantine/hooks';
import type {
  ValueSetterParams,
  ColDef,
  ColumnMovedEvent,
  ColumnResizedEvent,
  GridOptions,
  Module,
} from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import {
  useEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
} from 'react';
import type { Row } from '../../client/index.ts';
import { GRID_MODULES, GRID_THEME } from './ag-grid.ts';
import { toColumnDefs } from './column-defs.tsx';
import { startRange } from './drag-range.ts';
import { explainCell } from './explain-cell.ts';
import { SheetContext, type SheetState } from './grid-state.ts';
import { handleKey, type OwnKeys } from './keys.ts';
import { inOrder } from './layout.ts';
import { useClipboard, type TakePaste } from './use-clipboard.ts';
import classes from './grid.module.css';

export interface SheetGridProps {
  grid: SheetState;
  /** These two tell AG Grid where the rows come from. */
  modules: Module[];
  options: GridOptions<Row>;
  /** Another key starts another AG Grid. */
  rowsKey?: string;
  /** It holds no data, and stands before the others. */
  leadingColumn?: ColDef<Row, string>;
  keys: OwnKeys;
  takePaste?: TakePaste;
  /** Called on a click or Enter in the column that identifies a row. */
  onOpenRow?: (row: Row) => void;
  onEditingChange?: (isEditing: boolean) => void;
  overlay: ReactNode;
  statusBar: ReactNode;
}

/** Drawn beyond each edge. A jump draws them all at once, so they are few. */
const ROWS_AHEAD = 3;

function rowIdOf({ data }: { data: Row }): string {
  return data.typedId;
}

function useRepainting({ api, edits, range, shownColumns }: SheetState): void {
  const columnOrder = shownColumns.map(({ name }) => name).join();
  // A range is made of positions, which now mean other cells.
  useEffect(() => {
    api?.clearFocusedCell();
    range.clear();
  }, [api, range, columnOrder]);

  useEffect(() => {
    if (!api) return undefined;
    const stops = [edits, range].map(({ changes }) => changes.subscribe(() => api.refreshCells()));
    return () => stops.forEach((stop) => stop());
  }, [api, edits, range]);
}

/** Covers the rows, as when there are none. */
export function Overlay({ children }: { children: ReactNode }): ReactElement {
  return <div className={classes.overlay}>{children}</div>;
}

/** The one grid: cells, their editor, ranges, the clipboard and the keys, for rows from anywhere. */
export function SheetGrid(props: SheetGridProps): ReactElement {
  const { grid, modules, options, rowsKey, leadingColumn, keys, overlay, statusBar } = props;
  const { takePaste, onOpenRow, onEditingChange } = props;
  const { columns, shownColumns, canEdit, edits, range, sheet } = grid;
  const body = useRef<HTMLDivElement>(null);
  const [isEditing, setIsEditing] = useState(false);
  const rowWhenEditBegan = useRef<Row | undefined>(undefined);
  const mayLeave = useRef(false);

  const canPin = useMediaQuery('(min-width: 48em)', true, { getInitialValueInEffect: false });
  const opener = onOpenRow && shownColumns.find((column) => column.identifiesRow);
  const columnDefs = useMemo(() => {
    const defs = toColumnDefs({ columns, shownColumns, canEdit, edits, range, opener, canPin });
    return leadingColumn ? [leadingColumn, ...defs] : defs;
  }, [columns, shownColumns, canEdit, edits, range, leadingColumn, opener, canPin]);

  useRepainting(grid);
  useClipboard(grid, body, takePaste);
  useWindowEvent('beforeunload', (event) => {
    if (isEditing) event.preventDefault();
  });

  function noteEditing(isOpen: boolean): void {
    setIsEditing(isOpen);
    onEditingChange?.(isOpen);
  }

  // A setter hears of an edit at once, where the grid's events come a frame later. It changes no row.
  const submitEdit = useCallbackRef((edit: ValueSetterParams<Row, string>): boolean => {
    const { data, column: edited, newValue } = edit;
    const column = shownColumns.find(({ name }) => name === edited.getColId());
    // A save of another cell may have brought in a colleague's change that the user has not seen.
    const began = rowWhenEditBegan.current;
    const row = began?.typedId === data.typedId ? began : data;
    if (column) edits.apply([grid.cells.typed(row, column, newValue ?? '')]);
    return false;
  });
  const defaultColDef = useMemo(
    () => ({ ...options.defaultColDef, valueSetter: submitEdit }),
    [options.defaultColDef, submitEdit],
  );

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
    handleKey(grid, keys, event);
  }

  return (
    <SheetContext value={grid}>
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
            key={rowsKey}
            {...options}
            modules={[...GRID_MODULES, ...modules]}
            theme={GRID_THEME}
            columnDefs={columnDefs}
            getRowId={rowIdOf}
            defaultColDef={defaultColDef}
            stopEditingWhenCellsLoseFocus
            enterNavigatesVerticallyAfterEdit
            suppressNoRowsOverlay
            suppressDragLeaveHidesColumns
            animateRows={false}
            rowBuffer={ROWS_AHEAD}
            onCellMouseOver={(cell) => explainCell(grid, cell)}
            tabToNextCell={({ nextCellPosition }) =>
              (!mayLeave.current && nextCellPosition) || false
            }
            onGridReady={(event) => grid.attach(event.api)}
            onGridPreDestroyed={() => grid.attach(null)}
            onColumnResized={keepWidth}
            onColumnMoved={keepOrder}
            onCellFocused={() => sheet?.followFocus()}
            onCellEditingStarted={({ data }) => {
              rowWhenEditBegan.current = data;
              noteEditing(true);
            }}
            onCellEditingStopped={() => {
              rowWhenEditBegan.current = undefined;
              noteEditing(false);
            }}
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
          {overlay}
        </div>
        {statusBar}
      </div>
    </SheetContext>
  );
}
