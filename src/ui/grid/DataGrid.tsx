import { InfiniteRowModelModule, type GridOptions } from 'ag-grid-community';
import { SearchX } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import type { Row } from '../../client/index.ts';
import { keyOf } from '../../tables/table.ts';
import { formatCount } from '../format.ts';
import { Failed, Message } from '../layout/states.tsx';
import { ColumnHeader } from './ColumnHeader.tsx';
import { GridContext, type GridState } from './grid-state.ts';
import type { OwnKeys } from './keys.ts';
import { SaveState } from './SaveState.tsx';
import { Overlay, SheetGrid } from './SheetGrid.tsx';
import { readSort } from './sort.ts';
import { StatusBar } from './StatusBar.tsx';
import { TICK_COLUMN, TICKS, toggleAll, toggleSelectedRows } from './ticks.tsx';
import { useGridSync } from './use-grid-sync.ts';
import { useRefresh } from './use-refresh.ts';

export interface DataGridProps {
  grid: GridState;
  /** Shown when there is no row although nothing is searched for. */
  empty?: ReactNode;
  hasTicks?: boolean;
  /** Called on a click or Enter in the column that identifies a row. */
  onOpenRow?: (row: Row) => void;
}

const IN_BLOCKS: GridOptions<Row> = {
  rowModelType: 'infinite',
  cacheBlockSize: 100,
  maxBlocksInCache: 12,
  // Blocks that a fast scroll only passes through are not asked for.
  blockLoadDebounceMillis: 30,
  infiniteInitialRowCount: 8,
  defaultColDef: { headerComponent: ColumnHeader },
};

const SHORTCUTS = {
  Space: 'Tick the selected rows',
  'Alt+↓': "On a heading, open the column's menu",
};

function keysOf(grid: GridState): OwnKeys {
  return {
    inCell: { space: () => toggleSelectedRows(grid) },
    inHeader: (header) => ({
      'alt+arrowdown': () => header.querySelector<HTMLElement>('[data-column-menu]')?.click(),
      ...(header.getAttribute('col-id') === TICK_COLUMN && { space: () => toggleAll(grid) }),
    }),
  };
}

function countOf({ load, table, ticked }: GridState): string {
  if (load.rowCount === null) return '';
  const count = formatCount(load.rowCount, table.noun);
  return ticked ? `${count} · ${formatCount(ticked.count)} selected` : count;
}

function NoRows({ grid, empty }: DataGridProps): ReactElement | null {
  const { load, view, table } = grid;
  if (load.rowCount === null ? !load.error : load.rowCount > 0) return null;
  const noMatch = (
    <Message icon={SearchX} title={`No ${table.noun} matches`}>
      Change the search or the filter.
    </Message>
  );
  const noRows = view.q || view.filter ? noMatch : (empty ?? noMatch);
  return (
    <Overlay>
      {load.error ? <Failed error={load.error} onRetry={() => grid.refresh?.()} /> : noRows}
    </Overlay>
  );
}

/** A table in the grid. Sorting, filtering and paging happen on the server, and each edit is saved at once. */
export function DataGrid(props: DataGridProps): ReactElement {
  const { grid, hasTicks = grid.canEdit, onOpenRow } = props;
  const [isEditing, setIsEditing] = useState(false);
  useGridSync(grid);
  useRefresh(grid.refresh, isEditing);

  return (
    <GridContext value={grid}>
      <SheetGrid
        grid={grid}
        rowsKey={keyOf(grid.table.address)}
        modules={[InfiniteRowModelModule]}
        options={{
          ...IN_BLOCKS,
          onSortChanged({ source, api }) {
            if (source === 'uiColumnSorted') grid.changeView({ sort: readSort(api) });
          },
        }}
        leadingColumn={hasTicks ? TICKS : undefined}
        keys={keysOf(grid)}
        onOpenRow={onOpenRow}
        onEditingChange={setIsEditing}
        overlay={<NoRows {...props} />}
        statusBar={
          <StatusBar grid={grid} count={countOf(grid)} shortcuts={SHORTCUTS}>
            <SaveState grid={grid} />
          </StatusBar>
        }
      />
    </GridContext>
  );
}
