import type { ColDef } from 'ag-grid-community';
import type { CustomCellRendererProps } from 'ag-grid-react';
import type { ReactNode } from 'react';
import type { Row } from '../../client/index.ts';
import { toEditText } from '../typed-value.ts';
import { formatCell, showsNumbers } from './columns.ts';
import type { Edit, Edits } from './edits.ts';
import type { GridColumn } from './types.ts';
import classes from './grid.module.css';

interface Abilities {
  canEdit: boolean;
  canOpen: boolean;
  /** On a narrow screen a pinned column would leave no room for the others. */
  canPin: boolean;
}

function tooltipOf(edit: Edit | undefined): string | undefined {
  if (edit?.status === 'failed') return `Not saved: ${edit.reason}`;
  return edit?.status === 'conflict'
    ? `Not saved: someone else has stored ${edit.stored}.`
    : undefined;
}

/** A cell shows its unsaved edit, if it has one, in place of the stored value. */
export function toColumnDef<R extends Row>(
  column: GridColumn<R>,
  edits: Edits,
  abilities: Abilities,
): ColDef<R, string> {
  const { name, editable, render } = column;
  const editAt = (row: R | undefined): Edit | undefined => row && edits.at(row.typedId, name);
  const unsavedAt = (row: R): Edit | undefined =>
    editAt(row)?.status === 'saved' ? undefined : editAt(row);
  const isEditable = (row: R | undefined): boolean =>
    abilities.canEdit &&
    row !== undefined &&
    (typeof editable === 'function' ? editable(row) : editable === true);
  const marks =
    (status: Edit['status']) =>
    ({ data }: { data: R | undefined }) =>
      editAt(data)?.status === status;
  const width = column.width ?? (showsNumbers(column) ? 104 : 132);

  return {
    colId: name,
    headerName: column.title,
    type: showsNumbers(column) ? 'rightAligned' : undefined,
    ...(column.grows ? { initialFlex: 1, minWidth: width } : { initialWidth: width }),
    pinned: column.identifiesRow && abilities.canPin ? 'left' : null,
    cellDataType: false,
    editable: ({ data }) => isEditable(data),
    cellEditorParams: { maxLength: 4000 },
    // The cell's value is the text that its editor starts with.
    valueGetter: ({ data }) => data && (unsavedAt(data)?.text ?? toEditText(data[name], column)),
    valueFormatter: ({ data }) =>
      data ? (unsavedAt(data)?.shown ?? formatCell(column, data, data[name])) : '',
    tooltipValueGetter: ({ data }) => tooltipOf(editAt(data)),
    cellRenderer:
      render && (({ data }: CustomCellRendererProps<R>): ReactNode => data && render(data)),
    cellClassRules: {
      [`${classes.loading}`]: ({ data }) => data === undefined,
      [`${classes.number}`]: () => showsNumbers(column),
      [`${classes.emphasised}`]: () => column.emphasised === true,
      [`${classes.link}`]: () => column.identifiesRow === true && abilities.canOpen,
      // Tinted only where it is the exception, as the manual price is among calculated ones.
      [`${classes.inputCell}`]: ({ data }) => typeof editable === 'function' && isEditable(data),
      [`${classes.saving}`]: marks('saving'),
      [`${classes.saved}`]: marks('saved'),
      [`${classes.failed}`]: marks('failed'),
      [`${classes.conflict}`]: marks('conflict'),
    },
  };
}
