/** Between AG Grid's column state and the `sort` of a URL. */
import type { GridApi } from 'ag-grid-community';
import { toSortBy } from './datasource.ts';

export function readSort(api: GridApi): string | undefined {
  const sorted = api
    .getColumnState()
    .toSorted((left, right) => (left.sortIndex ?? 0) - (right.sortIndex ?? 0))
    .flatMap(({ colId, sort }) => (sort ? [{ colId, sort }] : []));
  return toSortBy(sorted).join(',') || undefined;
}

export function applySort(api: GridApi, sortBy: readonly string[]): void {
  if (sortBy.join(',') === (readSort(api) ?? '')) return;
  const state = sortBy.map((key, sortIndex) => ({
    colId: key.replace(/^-/, ''),
    sort: key.startsWith('-') ? ('desc' as const) : ('asc' as const),
    sortIndex,
  }));
  api.applyColumnState({ state, defaultState: { sort: null } });
}
