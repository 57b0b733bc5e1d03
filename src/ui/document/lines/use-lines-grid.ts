import { useEffect, useMemo, useSyncExternalStore } from 'react';
import { closedEditorReported } from '../../edits/cell-edits.ts';
import type { SheetState } from '../../grid/grid-state.ts';
import { useLocalGrid } from '../../grid/use-local-grid.ts';
import { useBeforeSaving, useEditor } from '../context.ts';
import { useRoom } from '../use-room.ts';
import { lineColumns } from './line-columns.tsx';

/** The grid of the lines. The current line follows its focus, and its view follows `reveal`. */
export function useLinesGrid(): SheetState {
  const { lines, terms, canEdit } = useEditor();
  const room = useRoom();
  const fields = useSyncExternalStore(lines.changes.subscribe, () => lines.fields);
  const columns = useMemo(
    () => lineColumns({ lines, fields, terms, room }),
    [lines, fields, terms, room],
  );
  const grid = useLocalGrid({
    source: lines,
    columns,
    canEdit,
    layoutName: `${terms.noun}/${terms.typeName}`,
    howToAddRows: 'To add products, paste them into the SKU column.',
  });
  const { api, sheet, range } = grid;

  useEffect(
    () =>
      range.changes.subscribe(() => {
        const row = range.anchor && lines.rows[range.anchor.row];
        if (row) lines.setCurrent(row.typedId);
      }),
    [range, lines],
  );

  useEffect(
    () =>
      lines.reveals.subscribe(({ lineId, field }) => {
        const row = api?.getRowNode(lineId)?.rowIndex;
        if (row == null || !sheet) return;
        if (field === undefined) return api?.ensureIndexVisible(row);
        const column = Math.max(
          0,
          sheet.columns.findIndex(({ name }) => name === field),
        );
        sheet.focus({ row, column });
        sheet.followFocus();
      }),
    [api, sheet, lines],
  );

  useBeforeSaving(() => {
    api?.stopEditing();
    return closedEditorReported();
  });
  return grid;
}
