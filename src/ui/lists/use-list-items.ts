import { useDebouncedCallback } from '@mantine/hooks';
import { useQuery, useQueryClient } from '@tanstack/react-query';
import { useEffect, useMemo } from 'react';
import { allOf, where, type AttributeMeta, type Criteria } from '../../client/index.ts';
import { isCalculating, lockOfList } from '../../protocol/shapes/list.ts';
import type { Table } from '../../tables/table.ts';
import type { GridColumn } from '../grid/columns.ts';
import type { GridState } from '../grid/grid-state.ts';
import { useGrid } from '../grid/use-grid.ts';
import { GRID_REFRESH_KEY } from '../grid/use-refresh.ts';
import { useClient, usePermission } from '../session.ts';
import { itemColumns } from './item-columns.tsx';
import type { ListViewProps, OpenList } from './open-list.ts';
import { hasPreviousPricesQuery, keyOfList } from './queries.ts';

export const WITH_ALERTS: Criteria = where.notNull('alertType');

const FOLLOW_EDIT_MS = 300;
const FOLLOW_CALCULATION_MS = 2000;

/** `scope` and `adaptColumns` must keep their identity between renders. */
export interface ListItemsOptions extends ListViewProps {
  list: OpenList;
  /** What the screen itself limits the items to. */
  scope?: Criteria;
  /** Adds the screen's own columns to the standard ones. A result's column is named as its `fieldName`. */
  adaptColumns?: (standard: GridColumn[], results: readonly AttributeMeta[]) => GridColumn[];
}

export interface ListItems extends ListViewProps {
  list: OpenList;
  /** Its `canEdit` heeds the user's permission and the lock. */
  grid: GridState;
  /** Why the list cannot be changed, or null if it can. */
  lock: string | null;
}

/** The state of a `ListWorkspace`. A screen's own actions read the filter and the selection from it. */
export function useListItems(options: ListItemsOptions): ListItems {
  const { list, view, onViewChange, adaptColumns } = options;
  const { type, id, header, results } = list;
  const { label, configuration } = header;
  const queryClient = useQueryClient();
  const lock = lockOfList(header);
  const canEdit = usePermission(type.edit) && lock === null;

  const hasBase = type.code !== 'PL' || Boolean(header.previousPricelistId);
  const { data: hasEarlierPrices = hasBase } = useQuery({
    ...hasPreviousPricesQuery(useClient(), list),
    enabled: !hasBase && header.numberOfItems > 0,
  });
  const columns = useMemo(() => {
    const standard = itemColumns({ type, configuration, results, hasEarlierPrices });
    return adaptColumns?.(standard, results) ?? standard;
  }, [type, configuration, results, hasEarlierPrices, adaptColumns]);
  const table = useMemo(
    (): Table => ({
      address: { typeCode: type.itemCode, part: String(id) },
      title: label,
      noun: 'item',
      fields: columns,
      businessKey: columns.filter((column) => column.identifiesRow).map(({ name }) => name),
    }),
    [type, id, label, columns],
  );
  const scope = useMemo(
    () => (view.alerts ? allOf(options.scope, WITH_ALERTS) : options.scope),
    [view.alerts, options.scope],
  );
  const grid = useGrid({ table, columns, scope, canEdit, view, onViewChange });

  // Counts, outputs and the open panel follow an edit. The rows stay put, even if the filter now omits one.
  const followEdit = useDebouncedCallback(
    () => void queryClient.invalidateQueries({ queryKey: [keyOfList(list)] }),
    FOLLOW_EDIT_MS,
  );
  useEffect(() => grid.edits.savedRows.subscribe(followEdit), [grid.edits, followEdit]);

  // Rows come in while a calculation runs.
  const isBusy = isCalculating(header);
  useEffect(() => {
    if (!isBusy) return undefined;
    const showNewRows = (): void =>
      void queryClient.invalidateQueries({ queryKey: [GRID_REFRESH_KEY] });
    const timer = setInterval(showNewRows, FOLLOW_CALCULATION_MS);
    return () => clearInterval(timer);
  }, [isBusy, queryClient]);

  return { list, grid, lock, view, onViewChange };
}
