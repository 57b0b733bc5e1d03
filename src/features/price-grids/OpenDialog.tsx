import { Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { idOf, PRICE_GRIDS, type PriceGrid } from '../../client/index.ts';
import type { GridAction } from '../../protocol/shapes/grid-action.ts';
import { AddProductsDialog } from '../../ui/lists/AddProductsDialog.tsx';
import { DeleteListDialog } from '../../ui/lists/DeleteListDialog.tsx';
import { SettingsDialog } from '../../ui/lists/setup/SettingsDialog.tsx';
import type { ListItems } from '../../ui/lists/use-list-items.ts';
import { useClient } from '../../ui/session.ts';
import { addProducts } from './add-products.ts';
import { ConvertGridDialog, CopyGridDialog } from './grid-dialogs.tsx';
import { MassActionDialog } from './MassActionDialog.tsx';

export type GridDialog = GridAction | 'add' | 'copy' | 'convert' | 'settings' | 'delete';

interface OpenDialogProps {
  grid: PriceGrid;
  items: ListItems;
  dialog: GridDialog;
  onClose: () => void;
}

export function OpenDialog({ grid, items, dialog, onClose }: OpenDialogProps): ReactElement {
  const client = useClient();
  switch (dialog) {
    case 'add':
      return (
        <AddProductsDialog
          listLabel={grid.label}
          add={(products) => addProducts(client, idOf(grid), products)}
          onClose={onClose}
        >
          <Text size="sm" c="dimmed">
            Products that are in the grid already are skipped.
          </Text>
        </AddProductsDialog>
      );
    case 'copy':
      return <CopyGridDialog grid={grid} onClose={onClose} />;
    case 'convert':
      return <ConvertGridDialog grid={grid} onClose={onClose} />;
    case 'settings':
      return (
        <SettingsDialog
          type={PRICE_GRIDS}
          list={grid}
          note="Active prices stay until new ones are approved."
          onClose={onClose}
        />
      );
    case 'delete':
      return (
        <DeleteListDialog list={items.list} onClose={onClose}>
          Their active prices and their history go with it.
        </DeleteListDialog>
      );
    default:
      return <MassActionDialog items={items} action={dialog} onClose={onClose} />;
  }
}
