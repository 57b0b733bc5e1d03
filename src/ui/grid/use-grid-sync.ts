import type { IRowNode } from 'ag-grid-community';
import { useEffect } from 'react';
import type { Row } from '../../client/index.ts';
import { redrawCustomCells } from './ag-grid.ts';
import type { GridState } from './grid-state.ts';
import { applySort } from './sort.ts';

/** Passes each change of the grid's state on to AG Grid, which is driven through its API. */
export function useGridSync({
  api,
  datasource,
  edits,
  range,
  sortBy,
  shownColumns,
}: GridState): void {
  useEffect(() => {
    if (api) applySort(api, sortBy);
  }, [api, sortBy, shownColumns]);

  useEffect(() => api?.setGridOption('datasource', datasource), [api, datasource]);

  // A range is made of positions, which now mean other cells.
  useEffect(() => {
    api?.clearFocusedCell();
    range.clear();
  }, [api, range, datasource, sortBy]);

  useEffect(() => {
    if (!api) return undefined;
    return edits.savedRows.subscribe((rows) => {
      datasource.noteSaved(rows);
      const rowNodes: IRowNode<Row>[] = [];
      api.forEachNode((node) => {
        const saved = node.data && rows.get(node.data.typedId);
        if (!saved || saved.version < (node.data?.version ?? 0)) return;
        node.updateData(saved);
        rowNodes.push(node);
      });
      redrawCustomCells(api, rowNodes);
    });
  }, [api, edits, datasource]);
}
