import { useMemo } from 'react';
import type { Criteria } from '../../client/index.ts';
import type { MasterType } from '../../protocol/master-types.ts';
import type { Table } from '../../tables/table.ts';
import { columnsOf } from '../../ui/grid/columns.ts';
import type { GridState } from '../../ui/grid/grid-state.ts';
import { useGrid } from '../../ui/grid/use-grid.ts';
import { usePermission } from '../../ui/session.ts';
import { nameOf, type ViewProps } from './master-views.ts';

export interface OwnRowsProps extends ViewProps {
  master: MasterType;
  /** The SKU or the customer id. */
  rowKey: string;
  table: Table;
}

/** A grid of rows that all belong to one product or customer, which it therefore does not name. */
export function useOwnRows(props: OwnRowsProps, scope: Criteria): GridState {
  const { master, table, view, onViewChange } = props;
  const keyName = master.key.name;
  const columns = useMemo(
    () =>
      columnsOf(table).map((column) =>
        column.name === keyName ? { ...column, hidden: true } : column,
      ),
    [table, keyName],
  );
  return useGrid({
    table,
    columns,
    scope,
    layoutName: `${master.noun} details/${nameOf(table)}`,
    canEdit: usePermission(`${master.noun}s.edit`),
    view,
    onViewChange,
  });
}
