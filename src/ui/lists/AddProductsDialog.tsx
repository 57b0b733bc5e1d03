import { Flex, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactElement, type ReactNode } from 'react';
import type { Criteria } from '../../client/index.ts';
import { PRODUCTS } from '../../protocol/master-types.ts';
import { mainTable } from '../../tables/master-tables.ts';
import type { Table } from '../../tables/table.ts';
import { formatCount } from '../format.ts';
import { DataGrid } from '../grid/DataGrid.tsx';
import type { GridView } from '../grid/grid-state.ts';
import { useGrid } from '../grid/use-grid.ts';
import { ActionDialog } from '../layout/ActionDialog.tsx';
import { Refused } from '../layout/states.tsx';
import { useClient } from '../session.ts';
import { FindingTools } from '../table/FindingTools.tsx';
import { masterTablesQuery } from '../table/queries.ts';

/** Stands in until the attributes' names are known. */
const PLAIN_PRODUCTS: Table = {
  ...mainTable(PRODUCTS),
  fields: mainTable(PRODUCTS).fields.filter((field) => !field.isSpare),
};

interface AddProductsDialogProps {
  listLabel: string;
  /** Gets the filter for the chosen products. */
  add: (products: Criteria) => Promise<unknown>;
  /** What becomes of products that the list has, as a note or as controls. */
  children?: ReactNode;
  onClose: () => void;
}

export function AddProductsDialog(props: AddProductsDialogProps): ReactElement {
  const { listLabel, add, children, onClose } = props;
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
      title={`Add products to ${listLabel}`}
      actionLabel={count ? `Add ${formatCount(count, 'product')}` : 'Add products'}
      action={() => add(criteria)}
      isReady={Boolean(count)}
      size={1040}
      onClose={onClose}
    >
      <FindingTools grid={products}>
        <Text size="sm" c="dimmed">
          Tick some, or add all that match.
        </Text>
      </FindingTools>
      <Refused error={tables.error} />
      <Flex h="min(440px, 52dvh)" direction="column">
        <DataGrid grid={products} hasTicks />
      </Flex>
      {children}
    </ActionDialog>
  );
}
