import type { GridApi } from 'ag-grid-community';
import { useEffect, useMemo, useState } from 'react';
import type { Row } from '../../client/index.ts';
import type { CellEdits } from '../edits/cell-edits.ts';
import { redrawCustomCells } from './ag-grid.ts';
import { Cells } from './cells.ts';
import type { GridColumn } from './columns.ts';
import type { SheetState } from './grid-state.ts';
import { Range } from './range.ts';
import { Sheet } from './sheet.ts';
import { useLayout } from './use-layout.ts';

/** Rows that the browser holds. A row that changes is another object, and only those are redrawn. */
export interface LocalRows extends CellEdits {
  readonly rows: readonly Row[];
}

/** `source` and `columns` must keep their identity between renders. */
interface LocalGridOptions {
  source: LocalRows;
  columns: readonly GridColumn[];
  canEdit: boolean;
  layoutName: string;
  howToAddRows: string;
}

/** The rows go to AG Grid directly, so that the next key already acts on them. */
function follow(api: GridApi<Row>, source: LocalRows, range: Range): () => void {
  let shown: readonly Row[] = [];

  function show(): void {
    const { rows } = source;
    if (rows === shown) return;
    const changed = rows.flatMap((row) => {
      const node = api.getRowNode(row.typedId);
      return node && node.data !== row ? [node] : [];
    });
    // A range is made of positions, which may now mean other rows.
    const hasMoved = shown.some(({ typedId }, index) => rows[index]?.typedId !== typedId);
    shown = rows;
    api.setGridOption('rowData', [...rows]);
    redrawCustomCells(api, changed);
    if (hasMoved) range.clear();
  }

  show();
  return source.changes.subscribe(show);
}

export function useLocalGrid(options: LocalGridOptions): SheetState {
  const { source, columns, canEdit, layoutName, howToAddRows } = options;
  const layout = useLayout(layoutName, columns);
  const { shownColumns } = layout;
  const cells = useMemo(() => new Cells(source, columns), [source, columns]);
  const [range] = useState(() => new Range());
  const [api, attach] = useState<GridApi<Row> | null>(null);
  useEffect(() => (api ? follow(api, source, range) : undefined), [api, source, range]);

  const sheet = useMemo(
    () =>
      api && new Sheet({ api, range, cells, howToAddRows, edits: source, columns: shownColumns }),
    [api, range, cells, howToAddRows, source, shownColumns],
  );
  return { ...layout, canEdit, edits: source, cells, range, api, sheet, attach };
}
