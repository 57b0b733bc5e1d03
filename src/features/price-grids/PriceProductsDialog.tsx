import { Select, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import {
  commands,
  fetchOf,
  idOf,
  PRICE_GRIDS,
  rowSchema,
  type Criteria,
} from '../../client/index.ts';
import { formatCount } from '../../ui/format.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { SETTINGS_WIDTH, useSettingsForm } from '../../ui/lists/setup/use-settings-form.tsx';
import { useClient } from '../../ui/session.ts';
import { addProducts } from './add-products.ts';
import { useOpenGrid } from './grid-dialogs.tsx';
import { gridsQuery } from './queries.ts';

const NEW_GRID = 'new';

/** Puts products that were chosen elsewhere into a grid, new or existing, and opens it. */
export function PriceProductsDialog({
  products,
  onClose,
}: {
  products: Criteria;
  onClose: () => void;
}): ReactElement {
  const client = useClient();
  const openGrid = useOpenGrid();
  const form = useSettingsForm(PRICE_GRIDS);
  const [target, setTarget] = useState(NEW_GRID);
  const { data: grids = [] } = useQuery(gridsQuery(client));
  const { data: count } = useQuery({
    queryKey: ['product count', products],
    queryFn: async () =>
      (await client.call(fetchOf('P', rowSchema), { body: { data: products, endRow: 1 } }))
        .totalRows,
  });

  async function chosenGridId(): Promise<string> {
    if (target !== NEW_GRID) return target;
    const gridId = String(
      idOf(await client.call(commands.priceGrids.create, { body: { data: { ...form.data } } })),
    );
    // If adding then fails, a second try must not create a second grid.
    setTarget(gridId);
    return gridId;
  }

  async function add(): Promise<void> {
    const gridId = await chosenGridId();
    await addProducts(client, Number(gridId), products);
    await openGrid(Number(gridId));
  }

  const options = grids.map((grid) => ({ value: String(idOf(grid)), label: grid.label }));
  return (
    <ActionDialog
      title="Add to a price grid"
      actionLabel={count ? `Add ${formatCount(count, 'product')}` : 'Add products'}
      action={add}
      isReady={count !== 0 && (target !== NEW_GRID || form.data !== null)}
      size={target === NEW_GRID ? SETTINGS_WIDTH : undefined}
      onClose={onClose}
    >
      {count === 0 && <Text size="sm">No product matches, so there is nothing to add.</Text>}
      <Select
        label="Price grid"
        data={[{ value: NEW_GRID, label: 'A new grid' }, ...options]}
        value={target}
        onChange={(next) => setTarget(next ?? NEW_GRID)}
      />
      {target === NEW_GRID && form.fields}
    </ActionDialog>
  );
}
