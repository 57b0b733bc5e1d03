import type { GridApi } from 'ag-grid-community';
import { createContext, use } from 'react';
import type { Criteria, CriteriaGroup, Row } from '../../client/index.ts';
import type { RowCommands, Table } from '../../tables/table.ts';
import type { CellEdits } from '../edits/cell-edits.ts';
import type { Edits } from '../edits/edits.ts';
import type { Cells } from './cells.ts';
import type { Datasource, LoadState } from './datasource.ts';
import type { Layout, PlacedColumn } from './layout.ts';
import type { Range } from './range.ts';
import type { ChosenRows, RowSelection } from './row-selection.ts';
import type { Sheet } from './sheet.ts';

/** The part of a grid's state that lives in the URL. */
export interface GridView {
  q?: string;
  /** Field names separated by commas, each with a leading minus for descending order. */
  sort?: string;
  /** Criteria as JSON. */
  filter?: string;
}

/** What every grid has, wherever its rows are. */
export interface SheetState {
  canEdit: boolean;
  edits: CellEdits;
  cells: Cells;
  range: Range;

  /** All of them in their order, hidden ones too. */
  columns: readonly PlacedColumn[];
  shownColumns: readonly PlacedColumn[];
  layout: Layout;
  setLayout: (layout: Layout) => void;
  changeColumn: (change: Layout[number]) => void;

  /** These two are null until AG Grid has started. */
  api: GridApi<Row> | null;
  sheet: Sheet | null;
  attach: (api: GridApi<Row> | null) => void;
}

/** A grid of a table on the server. The grid, its toolbar and its dialogs all draw from it. */
export interface GridState extends SheetState {
  table: Table;
  commands: RowCommands;
  edits: Edits;

  view: GridView;
  changeView: (change: GridView) => void;
  sortBy: string[];
  filter: CriteriaGroup;
  setFilter: (filter: CriteriaGroup) => void;
  /** What the screen itself limits the rows to. */
  scope: Criteria | undefined;
  /** The scope, the search and the filter together. */
  criteria: Criteria;

  selection: RowSelection;
  setSelection: (selection: RowSelection) => void;
  /** Null while no row is ticked. */
  ticked: ChosenRows | null;

  datasource: Datasource;
  load: LoadState;
  /** Null until AG Grid has started. */
  refresh: (() => void) | null;
}

/** These two are for the components that AG Grid renders. */
export const SheetContext = createContext<SheetState | null>(null);
export const GridContext = createContext<GridState | null>(null);

export function useGridState(): GridState {
  const grid = use(GridContext);
  if (!grid) throw new Error('This component belongs inside a DataGrid.');
  return grid;
}

export function useSheetState(): SheetState {
  const grid = use(SheetContext);
  if (!grid) throw new Error('This component belongs inside a SheetGrid.');
  return grid;
}
