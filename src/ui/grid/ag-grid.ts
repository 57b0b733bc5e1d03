/** The AG Grid Community modules in use, and a theme that follows the app's colour scheme. */
import {
  CellStyleModule,
  ColumnApiModule,
  ColumnAutoSizeModule,
  CustomEditorModule,
  RenderApiModule,
  RowApiModule,
  ScrollApiModule,
  themeQuartz,
  type GridApi,
  type IRowNode,
  type Module,
} from 'ag-grid-community';

/** Each kind of grid adds its row model. */
export const GRID_MODULES: Module[] = [
  CellStyleModule,
  ColumnApiModule,
  ColumnAutoSizeModule,
  CustomEditorModule,
  RenderApiModule,
  RowApiModule,
  ScrollApiModule,
];

export const GRID_THEME = themeQuartz.withParams({
  accentColor: 'var(--color-accent)',
  backgroundColor: 'var(--color-surface)',
  borderColor: 'var(--color-border)',
  browserColorScheme: 'inherit',
  cellHorizontalPadding: 10,
  columnBorder: { color: 'var(--color-hover)' },
  dataFontSize: 13,
  fontFamily: 'inherit',
  foregroundColor: 'var(--mantine-color-text)',
  headerBackgroundColor: 'var(--color-sunken)',
  headerColumnResizeHandleColor: 'var(--color-border)',
  headerFontSize: 12,
  headerFontWeight: 600,
  headerHeight: 34,
  headerTextColor: 'var(--mantine-color-dimmed)',
  rowHeight: 32,
  rowHoverColor: 'var(--color-hover)',
  rangeSelectionBorderColor: 'var(--color-accent)',
  spacing: 6,
  wrapperBorder: false,
  wrapperBorderRadius: 0,
});

/** Such cells may draw from other fields of their row, so an unchanged value says nothing. */
export function redrawCustomCells(api: GridApi, rowNodes: IRowNode[]): void {
  const columns = api.getColumns()?.filter((column) => column.getColDef().cellRenderer);
  if (rowNodes.length > 0) api.refreshCells({ rowNodes, columns, force: true });
}
