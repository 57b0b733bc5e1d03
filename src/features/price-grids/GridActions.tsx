import { ActionIcon, Button, Menu } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { Ban, Ellipsis, Plus, RefreshCw, Send, Settings, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import {
  allOf,
  commands,
  idOf,
  where,
  type Criteria,
  type PriceGrid,
  type PriceGridItem,
} from '../../client/index.ts';
import { formatCount } from '../../ui/format.ts';
import type { Edits } from '../../ui/grid/edits.ts';
import { DeleteRowsDialog } from '../../ui/grid/row-dialogs.tsx';
import { notifyFailure } from '../../ui/notify.ts';
import { useClient } from '../../ui/session.ts';
import { AddProductsDialog } from './AddProductsDialog.tsx';
import { DeleteGridDialog, GridSettingsDialog } from './grid-dialogs.tsx';
import { ItemActionDialog } from './ItemActionDialog.tsx';
import { isCalculating } from './queries.ts';
import { STATES } from './states.ts';

export type GridDialog = 'add' | 'submit' | 'reject' | 'remove' | 'settings' | 'delete';

interface GridActionsProps {
  grid: PriceGrid;
  edits: Edits;
  selection: PriceGridItem[];
  /** What the search and the filter match. */
  matching: Criteria;
  dialog: GridDialog | null;
  onDialog: (dialog: GridDialog | null) => void;
  onSelectionUsed: () => void;
}

function Dialogs({
  grid,
  edits,
  selection,
  matching,
  dialog,
  onDialog,
  onSelectionUsed,
}: GridActionsProps): ReactElement | null {
  const client = useClient();
  const shared = { grid, onClose: () => onDialog(null) };
  switch (dialog) {
    case 'add':
      return <AddProductsDialog {...shared} />;
    case 'settings':
      return <GridSettingsDialog {...shared} />;
    case 'delete':
      return <DeleteGridDialog {...shared} />;
    case 'submit':
    case 'reject': {
      const items =
        selection.length > 0
          ? where.inSet('id', selection.map(idOf))
          : allOf(matching, STATES.open.criteria);
      const unsavedIds = edits.all().flatMap((edit) => (edit.status === 'saved' ? [] : edit.rowId));
      return (
        <ItemActionDialog
          {...shared}
          action={dialog}
          items={items}
          unsavedIds={unsavedIds}
          onDone={onSelectionUsed}
        />
      );
    }
    case 'remove':
      return (
        <DeleteRowsDialog
          noun="item"
          rows={selection}
          remove={({ typedId }) =>
            client.call(commands.priceGrids.delete, {
              params: { gridId: idOf(grid) },
              body: { data: { typedId } },
            })
          }
          onDeleted={onSelectionUsed}
          onClose={shared.onClose}
        >
          The products stay, but their prices in this grid are deleted.
        </DeleteRowsDialog>
      );
    case null:
      return null;
  }
}

export function GridActions(props: GridActionsProps): ReactElement {
  const { grid, edits, selection, onDialog } = props;
  const client = useClient();
  const queryClient = useQueryClient();
  const hasItems = grid.numberOfItems > 0;
  const recalculate = useMutation({
    mutationFn: () =>
      client.call(commands.priceGrids.calculate, { params: { gridId: idOf(grid) } }),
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
        {selection.length > 0
          ? `Submit ${formatCount(selection.length)} selected`
          : 'Submit open prices'}
      </Button>
      <Menu position="bottom-end">
        <Menu.Target>
          <ActionIcon variant="default" size={32} aria-label="More actions">
            <Ellipsis size={16} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item
            leftSection={<Ban size={15} />}
            disabled={selection.length === 0}
            onClick={open('reject')}
          >
            Reject selected prices
          </Menu.Item>
          <Menu.Item
            leftSection={<Trash2 size={15} />}
            disabled={selection.length === 0}
            onClick={open('remove')}
          >
            Delete selected items
          </Menu.Item>
          <Menu.Divider />
          <Menu.Item leftSection={<Settings size={15} />} onClick={open('settings')}>
            Grid settings
          </Menu.Item>
          <Menu.Item
            leftSection={<Trash2 size={15} />}
            c="var(--color-bad)"
            onClick={open('delete')}
          >
            Delete grid
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      <Dialogs {...props} />
    </>
  );
}
