/** The AG Grid Community modules in use, and a theme that follows the app's colour scheme. */
import {
  CellStyleModule,
  ColumnApiModule,
  InfiniteRowModelModule,
  RenderApiModule,
  RowApiModule,
  RowSelectionModule,
  TextEditorModule,
  themeQuartz,
  TooltipModule,
  type Module,
} from 'ag-grid-community';

export const GRID_MODULES: Module[] = [
  CellStyleModule,
  ColumnApiModule,
  InfiniteRowModelModule,
  RenderApiModule,
  RowApiModule,
  RowSelectionModule,
  TextEditorModule,
  TooltipModule,
];

export const GRID_THEME = themeQuartz.withParams({
  accentColor: 'var(--color-accent)',
  backgroundColor: 'var(--color-surface)',
  borderColor: 'var(--color-border)',
  browserColorScheme: 'inherit',
  cellHorizontalPadding: 10,
  checkboxUncheckedBorderColor: 'var(--color-control-border)',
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
  selectedRowBackgroundColor: 'var(--color-selected)',
  spacing: 6,
  wrapperBorder: false,
  wrapperBorderRadius: 0,
});
