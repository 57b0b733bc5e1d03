import type { ColDef } from 'ag-grid-community';
import type { CustomCellRendererProps } from 'ag-grid-react';
import type { ReactNode } from 'react';
import type { Row } from '../../client/index.ts';
import type { Edit } from '../edits/edit.ts';
import { toCellText } from './cell-input.ts';
import { CellEditor } from './CellEditor.tsx';
import { formatCell, lockOf, showsNumbers, type CellMark, type GridColumn } from './columns.ts';
import type { SheetState } from './grid-state.ts';
import type { PlacedColumn } from './layout.ts';
import classes from './grid.module.css';

interface Setting extends Pick<
  SheetState,
  'columns' | 'shownColumns' | 'canEdit' | 'edits' | 'range'
> {
  /** The column whose text opens a row. */
  opener: GridColumn | undefined;
  /** On a narrow screen a pinned column would leave no room for the others. */
  canPin: boolean;
}

type CellParams = { data: Row | undefined };

function OpeningCell({ valueFormatted }: CustomCellRendererProps): ReactNode {
  return (
    <span className={classes.link} data-opens-row>
      {valueFormatted}
    </span>
  );
}

/** A cell shows its unsaved edit, if it has one, in place of the stored value. */
function toColumnDef(column: PlacedColumn, index: number, setting: Setting): ColDef<Row, string> {
  const { name, render, width } = column;
  const editAt = (row: Row | undefined): Edit | undefined =>
    row && setting.edits.at(row.typedId, name);
  const isEditable = ({ data }: CellParams): boolean =>
    setting.canEdit && data !== undefined && lockOf(column, data) === null;
  const isMarked = (status: Edit['outcome']['status']) => (cell: CellParams) =>
    editAt(cell.data)?.outcome.status === status;
  const hasMark =
    (kind: CellMark['kind']) =>
    ({ data }: CellParams) =>
      data !== undefined && column.marksOf?.(data).some((mark) => mark.kind === kind) === true;

  function textOf(row: Row | undefined, asEntered: boolean): string | undefined {
    if (!row) return undefined;
    const edit = editAt(row);
    const unsaved = edit?.outcome.status === 'saved' ? undefined : edit;
    if (unsaved?.problem && typeof unsaved.value === 'string') return unsaved.value;
    const value = unsaved ? unsaved.value : row[name];
    return asEntered && !column.textOf ? toCellText(value, column) : formatCell(column, row, value);
  }

  function asShown(row: Row): Row {
    const edit = editAt(row);
    return edit && edit.outcome.status !== 'saved' ? { ...row, [name]: edit.value } : row;
  }

  const Custom = render && (({ data }: CellParams): ReactNode => data && render(asShown(data)));
  return {
    colId: name,
    hide: false,
    headerName: column.title,
    headerClass: showsNumbers(column) ? 'ag-right-aligned-header' : undefined,
    ...(column.grows ? { flex: 1, minWidth: width } : { flex: null, minWidth: 48, width }),
    pinned: column.pinned && setting.canPin ? 'left' : null,
    lockPinned: true,
    cellDataType: false,
    editable: isEditable,
    cellEditor: CellEditor,
    // The cell's value is the text that its editor starts with.
    valueGetter: ({ data }) => textOf(data, true),
    valueFormatter: ({ data }) => textOf(data, false) ?? '',
    cellRenderer: name === setting.opener?.name ? OpeningCell : Custom,
    cellClass: [
      showsNumbers(column) && classes.number,
      column.emphasised && classes.emphasised,
    ].filter((className) => typeof className === 'string'),
    cellClassRules: {
      [`${classes.loading}`]: ({ data }) => data === undefined,
      // Tinted only where it is the exception, as the manual price is among calculated ones.
      [`${classes.inputCell}`]: (cell) =>
        column.lockOf !== undefined && !column.isUsuallyOpen && isEditable(cell),
      [`${classes.inRange}`]: ({ rowIndex }) =>
        setting.range.highlights({ row: rowIndex, column: index }),
      [`${classes.saving}`]: isMarked('saving'),
      [`${classes.waiting}`]: isMarked('waiting'),
      [`${classes.saved}`]: isMarked('saved'),
      [`${classes.failed}`]: isMarked('failed'),
      [`${classes.conflict}`]: isMarked('conflict'),
      ...(column.marksOf && {
        [`${classes.inherited}`]: hasMark('inherited'),
        [`${classes.manual}`]: hasMark('manual'),
        [`${classes.warning}`]: hasMark('warning'),
        [`${classes.alert}`]: hasMark('alert'),
        [`${classes.changed}`]: hasMark('changed'),
        [`${classes.added}`]: hasMark('added'),
        [`${classes.deleted}`]: hasMark('deleted'),
      }),
    },
  };
}

export function toColumnDefs(setting: Setting): ColDef<Row, string>[] {
  const defs = setting.shownColumns.map((column, index) => toColumnDef(column, index, setting));
  // AG Grid holds the sort order, so it has to know of the hidden columns too.
  const hidden = setting.columns
    .filter((column) => column.hidden)
    .map(({ name }) => ({ colId: name, hide: true }));
  return [...defs, ...hidden];
}
