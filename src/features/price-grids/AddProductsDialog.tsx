import { Flex, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useMemo, useState, type ReactElement } from 'react';
import { idOf, where, type Row } from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import { PRODUCTS } from '../../protocol/master-types.ts';
import { formatCount } from '../../ui/format.ts';
import { searchCriteria } from '../../ui/grid/columns.ts';
import { DataGrid } from '../../ui/grid/DataGrid.tsx';
import { masterSource, masterTablesQuery } from '../../ui/grid/master-tables.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { SearchBox } from '../../ui/layout/SearchBox.tsx';
import { Loaded } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { addProducts } from './add-products.ts';
import type { GridDialogProps } from './grid-dialogs.tsx';

export function AddProductsDialog({ grid, onClose }: GridDialogProps): ReactElement {
  const client = useClient();
  const tables = useQuery(masterTablesQuery(client, PRODUCTS));
  const [search, setSearch] = useState<string>();
  const [sort, setSort] = useState<string>();
  const [selection, setSelection] = useState<Row[]>([]);
  const [matchCount, setMatchCount] = useState<number | null>(null);

  const products = tables.data?.[0];
  const source = useMemo(
    () => products && { ...masterSource(client, products, false), key: 'product picker' },
    [client, products],
  );
  const matching = useMemo(
    () => searchCriteria(products?.columns ?? [], search),
    [products, search],
  );
  const chosen =
    selection.length > 0
      ? where.inSet(
          'sku',
          selection.map((row) => toText(row.sku)),
        )
      : matching;
  const count = selection.length || matchCount;

  return (
    <ActionDialog
      title={`Add products to ${grid.label}`}
      actionLabel={count ? `Add ${formatCount(count, 'product')}` : 'Add products'}
      action={() => addProducts(client, idOf(grid), chosen)}
      isReady={Boolean(count)}
      size={1040}
      onClose={onClose}
    >
      <Flex gap="md" align="center" wrap="wrap">
        <SearchBox label="Search products" value={search} onChange={setSearch} />
        <Text size="sm" c="dimmed">
          Tick some, or add all that match. Those already in the grid are skipped.
        </Text>
      </Flex>
      <Flex h="min(440px, 52dvh)" direction="column">
        <Loaded query={tables}>
          {([{ columns }]) =>
            source && (
              <DataGrid
                source={source}
                columns={columns}
                criteria={matching}
                sort={sort}
                onSortChange={setSort}
                selection={selection}
                onSelectionChange={setSelection}
                onRowCount={setMatchCount}
              />
            )
          }
        </Loaded>
      </Flex>
    </ActionDialog>
  );
}
