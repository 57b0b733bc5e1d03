import { useMediaQuery, useWindowEvent } from '@mantine/hooks';
import type { CellEditRequestEvent, Column, GridApi, RowSelectionOptions } from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import { SearchX } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type ReactElement, type ReactNode } from 'react';
import type { Criteria, Row } from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import { Failed, Message } from '../layout/states.tsx';
import { GRID_MODULES, GRID_THEME } from './ag-grid.ts';
import { toColumnDef } from './column-defs.tsx';
import { createDatasource, type LoadState } from './datasource.ts';
import { useEdits } from './EditsProvider.tsx';
import { applySort, readSort } from './sort.ts';
import { StatusBar } from './StatusBar.tsx';
import type { GridColumn, GridSource } from './types.ts';
import { useRefresh } from './use-refresh.ts';
import classes from './grid.module.css';

/** `source`, `columns` and `criteria` must keep their identity between renders. */
export interface DataGridProps<R extends Row> {
  source: GridSource<R>;
  columns: readonly GridColumn<R>[];
  criteria: Criteria;
  sort: string | undefined;
  onSortChange: (sort: string | undefined) => void;
  /** Shown when there is no row. The default suits a search that found nothing. */
  empty?: ReactNode;
  /** Rows have checkboxes when this is given. An empty list clears them. */
  selection?: readonly R[];
  onSelectionChange?: (rows: R[]) => void;
  /** Called on a click or Enter in the column that identifies a row. */
  onOpenRow?: (row: R) => void;
  onRowSaved?: (row: R) => void;
  onRowCount?: (count: number | null) => void;
}

const ROW_SELECTION: RowSelectionOptions = { mode: 'multiRow', headerCheckbox: false };
const SELECTION_COLUMN = { width: 38, pinned: 'left', headerName: '' } as const;
const BLOCK_ROWS = 100;
const BLOCKS_KEPT = 20;

function rowIdOf({ data }: { data: Row }): string {
  return data.typedId;
}

/** The one grid. Sorting, filtering and paging happen on the server, and each edit is saved at once. */
export function DataGrid<R extends Row>(props: DataGridProps<R>): ReactElement {
  const { source, columns, criteria, sort, selection, onOpenRow, onRowCount } = props;
  const edits = useEdits(source.key);
  const [api, setApi] = useState<GridApi<R> | null>(null);
  const [load, setLoad] = useState<LoadState>({ rowCount: null, error: null });
  const [isEditing, setIsEditing] = useState(false);
  const rowWhenEditBegan = useRef<R | undefined>(undefined);
  // A page that was read before a save may arrive after it, and must not bring the old row back.
  const [savedRows] = useState(() => new Map<string, R>());

  const canPin = useMediaQuery('(min-width: 48em)', true, { getInitialValueInEffect: false });
  const canOpen = onOpenRow !== undefined;
  const columnDefs = useMemo(() => {
    const abilities = { canEdit: source.save !== undefined, canOpen, canPin };
    return columns.map((column) => toColumnDef(column, edits, abilities));
  }, [columns, edits, source, canOpen, canPin]);

  const datasource = useMemo(() => {
    function newest(row: R): R {
      const saved = savedRows.get(row.typedId);
      return saved && saved.version > row.version ? saved : row;
    }
    return createDatasource(source, criteria, { newest, onState: setLoad });
  }, [source, criteria, savedRows]);

  useRefresh(api, isEditing);
  useEffect(() => {
    if (api) applySort(api, sort);
  }, [api, sort]);
  useEffect(() => {
    // Rows that a new filter hides must not stay selected.
    api?.deselectAll();
    api?.setGridOption('datasource', datasource);
  }, [api, datasource]);
  useEffect(() => {
    if (selection?.length === 0) api?.deselectAll();
  }, [api, selection]);
  useEffect(() => edits.subscribe(() => api?.refreshCells()), [api, edits]);
  useEffect(() => onRowCount?.(load.rowCount), [onRowCount, load.rowCount]);
  useWindowEvent('beforeunload', (event) => {
    if (isEditing) event.preventDefault();
  });

  function showRow(row: R): void {
    if ((savedRows.get(row.typedId)?.version ?? -1) > row.version) return;
    savedRows.set(row.typedId, row);
    if (api && !api.isDestroyed()) api.getRowNode(row.typedId)?.updateData(row);
    props.onRowSaved?.(row);
  }

  function submitEdit({ data, column: edited, newValue }: CellEditRequestEvent<R, string>): void {
    const column = columns.find(({ name }) => name === edited.getColId());
    if (!column) return;
    const began = rowWhenEditBegan.current;
    // The user's own save of another cell may have moved the row on meanwhile, which is harmless.
    const row = began?.typedId === data.typedId ? began : data;
    const rowName = toText(row[columns.find((other) => other.identifiesRow)?.name ?? '']);
    edits.submit({ source, row, rowName, column, text: newValue ?? '', onRow: showRow });
  }

  function openRow({ data, column }: { data: R | undefined; column: Column }): void {
    const opens = columns.some(
      ({ name, identifiesRow }) => identifiesRow && name === column.getColId(),
    );
    if (opens && data) onOpenRow?.(data);
  }

  const retry = (): void => api?.refreshInfiniteCache();
  const hasRows = api !== null && api.getDisplayedRowAtIndex(0)?.data !== undefined;
  return (
    <div className={classes.frame}>
      <div className={classes.body}>
        <AgGridReact<R>
          modules={GRID_MODULES}
          theme={GRID_THEME}
          columnDefs={columnDefs}
          rowModelType="infinite"
          cacheBlockSize={BLOCK_ROWS}
          maxBlocksInCache={BLOCKS_KEPT}
          infiniteInitialRowCount={8}
          getRowId={rowIdOf}
          rowSelection={selection && ROW_SELECTION}
          selectionColumnDef={SELECTION_COLUMN}
          readOnlyEdit
          stopEditingWhenCellsLoseFocus
          enterNavigatesVerticallyAfterEdit
          suppressNoRowsOverlay
          suppressDragLeaveHidesColumns
          animateRows={false}
          tooltipShowDelay={300}
          onGridReady={(event) => setApi(event.api)}
          onSortChanged={(event) =>
            event.source !== 'api' && props.onSortChange(readSort(event.api))
          }
          onSelectionChanged={(event) => props.onSelectionChange?.(event.api.getSelectedRows())}
          onCellEditingStarted={({ data }) => {
            rowWhenEditBegan.current = data;
            setIsEditing(true);
          }}
          onCellEditingStopped={() => {
            rowWhenEditBegan.current = undefined;
            setIsEditing(false);
          }}
          onCellEditRequest={submitEdit}
          onCellClicked={openRow}
          onCellKeyDown={(event) => {
            const isEnter = event.event instanceof KeyboardEvent && event.event.key === 'Enter';
            if (isEnter && 'column' in event) openRow(event);
          }}
        />
        {load.error && !hasRows && (
          <div className={classes.overlay}>
            <Failed error={load.error} onRetry={retry} />
          </div>
        )}
        {load.rowCount === 0 && (
          <div className={classes.overlay}>
            {props.empty ?? (
              <Message icon={SearchX} title={`No ${source.noun} matches`}>
                Change the search or the filter.
              </Message>
            )}
          </div>
        )}
      </div>
      <StatusBar
        noun={source.noun}
        load={load}
        selectedCount={selection?.length ?? 0}
        edits={edits}
        onRetry={retry}
      />
    </div>
  );
}
