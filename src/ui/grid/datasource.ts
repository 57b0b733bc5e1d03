import type { IDatasource, IGetRowsParams, SortModelItem } from 'ag-grid-community';
import type { Criteria, Row } from '../../client/index.ts';
import type { GridSource } from './types.ts';

export interface LoadState {
  /** Null until it is known. */
  rowCount: number | null;
  error: Error | null;
}

export function toSortBy(sortModel: readonly Pick<SortModelItem, 'colId' | 'sort'>[]): string[] {
  return sortModel.map(({ colId, sort }) => (sort === 'desc' ? `-${colId}` : colId));
}

/** Feeds AG Grid one block at a time. It ignores answers to an earlier sort order by itself. */
export function createDatasource<R extends Row>(
  source: GridSource<R>,
  criteria: Criteria,
  hooks: { newest: (row: R) => R; onState: (state: LoadState) => void },
): IDatasource {
  let requests = new AbortController();

  async function getRows(params: IGetRowsParams): Promise<void> {
    const { startRow, endRow } = params;
    const { signal } = requests;
    try {
      const query = { data: criteria, startRow, endRow, sortBy: toSortBy(params.sortModel) };
      const { rows, totalRows } = await source.fetch(query, signal);
      const isLastBlock = rows.length < endRow - startRow;
      const rowCount = totalRows ?? (isLastBlock ? startRow + rows.length : null);
      params.successCallback(rows.map(hooks.newest), rowCount ?? undefined);
      if (!signal.aborted) hooks.onState({ rowCount, error: null });
    } catch (error) {
      params.failCallback();
      if (!signal.aborted && error instanceof Error) hooks.onState({ rowCount: null, error });
    }
  }

  return {
    getRows: (params) => void getRows(params),
    destroy() {
      requests.abort();
      requests = new AbortController();
    },
  };
}
