import { Flex, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { idOf } from '../../client/index.ts';
import { PRODUCTS } from '../../protocol/master-types.ts';
import { mainTable } from '../../tables/master-tables.ts';
import type { Table } from '../../tables/table.ts';
import { formatCount } from '../../ui/format.ts';
import { DataGrid } from '../../ui/grid/DataGrid.tsx';
import type { GridView } from '../../ui/grid/grid-state.ts';
import { useGrid } from '../../ui/grid/use-grid.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { Refused } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { FindingTools } from '../../ui/table/FindingTools.tsx';
import { masterTablesQuery } from '../../ui/table/queries.ts';
import { addProducts } from './add-products.ts';
import type { GridDialogProps } from './grid-dialogs.tsx';

/** Stands in until the attributes' names are known. */
const PLAIN_PRODUCTS: Table = {
  ...mainTable(PRODUCTS),
  fields: mainTable(PRODUCTS).fields.filter((field) => !field.isSpare),
};

export function AddProductsDialog({ grid, onClose }: GridDialogProps): ReactElement {
  const client = useClient();
  const tables = useQuery(masterTablesQuery(client, PRODUCTS));
  const [view, setView] = useState<GridView>({});
  const products = useGrid({
    table: tables.data?.main ?? PLAIN_PRODUCTS,
    canEdit: false,
    view,
    onViewChange: (change) => setView((current) => ({ ...current, ...change })),
  });
  const { criteria, count } = products.ticked ?? {
    criteria: products.criteria,
    count: products.load.rowCount,
  };

  return (
    <ActionDialog
      title={`Add products to ${grid.label}`}
      actionLabel={count ? `Add ${formatCount(count, 'product')}` : 'Add products'}
      action={() => addProducts(client, idOf(grid), criteria)}
      isReady={Boolean(count)}
      size={1040}
      onClose={onClose}
    >
      <FindingTools grid={products}>
        <Text size="sm" c="dimmed">
          Tick some, or add all that match. Those in the grid are skipped.
        </Text>
      </FindingTools>
      <Refused error={tables.error} />
      <Flex h="min(440px, 52dvh)" direction="column">
        <DataGrid grid={products} hasTicks />
      </Flex>
    </ActionDialog>
  );
}
