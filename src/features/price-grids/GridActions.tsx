import { Button, Menu } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { Ban, Plus, RefreshCw, Send, Settings, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { allOf, commands, idOf, PRICE_GRIDS, type PriceGrid } from '../../client/index.ts';
import { isCalculating } from '../../protocol/shapes/list.ts';
import { formatCount } from '../../ui/format.ts';
import type { GridState } from '../../ui/grid/grid-state.ts';
import { NO_ROWS } from '../../ui/grid/row-selection.ts';
import { MenuAction, MoreMenu } from '../../ui/layout/MoreMenu.tsx';
import { AddProductsDialog } from '../../ui/lists/AddProductsDialog.tsx';
import { DeleteListDialog } from '../../ui/lists/DeleteListDialog.tsx';
import { notifyFailure } from '../../ui/notify.ts';
import { useClient } from '../../ui/session.ts';
import { addProducts } from './add-products.ts';
import { GridSettingsDialog } from './grid-dialogs.tsx';
import { ItemActionDialog } from './ItemActionDialog.tsx';
import { STATES } from './states.ts';

export type GridDialog = 'add' | 'submit' | 'reject' | 'settings' | 'delete';

interface GridActionsProps {
  grid: PriceGrid;
  items: GridState;
  dialog: GridDialog | null;
  onDialog: (dialog: GridDialog | null) => void;
}

function Dialogs({ grid, items, dialog, onDialog }: GridActionsProps): ReactElement | null {
  const client = useClient();
  const shared = { grid, onClose: () => onDialog(null) };
  switch (dialog) {
    case 'add':
      return (
        <AddProductsDialog
          listLabel={grid.label}
          add={(products) => addProducts(client, idOf(grid), products)}
          onClose={shared.onClose}
        />
      );
    case 'settings':
      return <GridSettingsDialog {...shared} />;
    case 'delete':
      return (
        <DeleteListDialog list={{ type: PRICE_GRIDS, header: grid }} onClose={shared.onClose} />
      );
    case 'submit':
    case 'reject':
      return (
        <ItemActionDialog
          {...shared}
          action={dialog}
          items={items.ticked?.criteria ?? allOf(items.criteria, STATES.open.criteria)}
          unsavedIds={items.edits.summary.unsaved.map((edit) => edit.rowId)}
          onDone={() => items.setSelection(NO_ROWS)}
        />
      );
    case null:
      return null;
  }
}

export function GridActions(props: GridActionsProps): ReactElement {
  const { grid, onDialog } = props;
  const { edits, ticked } = props.items;
  const client = useClient();
  const queryClient = useQueryClient();
  const hasItems = grid.numberOfItems > 0;
  const recalculate = useMutation({
    mutationFn: () =>
      client.call(commands.priceGrids.calculate, { params: { listId: idOf(grid) } }),
    onError: notifyFailure,
    onSettled: () => queryClient.invalidateQueries(),
  });

  /** A price that was typed just before the click has to be stored first. */
  function open(dialog: GridDialog): () => void {
    return () => void edits.settled().then(() => onDialog(dialog));
  }

  return (
    <>
      <Button variant="default" leftSection={<Plus size={15} />} onClick={open('add')}>
        Add products
      </Button>
      <Button
        variant="default"
        leftSection={<RefreshCw size={15} />}
        disabled={!hasItems}
        loading={recalculate.isPending || isCalculating(grid)}
        onClick={() => recalculate.mutate()}
      >
        Recalculate
      </Button>
      <Button leftSection={<Send size={15} />} disabled={!hasItems} onClick={open('submit')}>
        {ticked ? `Submit ${formatCount(ticked.count)} selected` : 'Submit open prices'}
      </Button>
      <MoreMenu>
        <Menu.Item leftSection={<Ban size={15} />} disabled={!ticked} onClick={open('reject')}>
          Reject selected prices
        </Menu.Item>
        <Menu.Divider />
        <MenuAction icon={Settings} onClick={open('settings')}>
          Grid settings
        </MenuAction>
        <MenuAction icon={Trash2} isDestructive onClick={open('delete')}>
          Delete grid
        </MenuAction>
      </MoreMenu>
      <Dialogs {...props} />
    </>
  );
}
