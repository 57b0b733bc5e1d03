import { Text } from '@mantine/core';
import { useNavigate, useRouter } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { commands, idOf, PRICE_GRIDS, type PriceGrid } from '../../client/index.ts';
import { formatCount } from '../../ui/format.ts';
import { pathOfObject } from '../../ui/html/links.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { SETTINGS_WIDTH, useSettingsForm } from '../../ui/lists/setup/use-settings-form.tsx';
import { notifyDone } from '../../ui/notify.ts';
import { useClient } from '../../ui/session.ts';

const { priceGrids } = commands;

interface GridDialogProps {
  grid: PriceGrid;
  onClose: () => void;
}

/** Answers with the function that opens a grid. */
export function useOpenGrid(): (gridId: number) => Promise<void> {
  const navigate = useNavigate();
  return (gridId) => navigate({ to: '/price-grids/$gridId', params: { gridId: String(gridId) } });
}

export function NewGridDialog({ onClose }: Pick<GridDialogProps, 'onClose'>): ReactElement {
  const client = useClient();
  const openGrid = useOpenGrid();
  const { fields, data } = useSettingsForm(PRICE_GRIDS);

  async function create(): Promise<void> {
    await openGrid(idOf(await client.call(priceGrids.create, { body: { data: { ...data } } })));
  }

  return (
    <ActionDialog
      title="New price grid"
      actionLabel="Create grid"
      action={create}
      isReady={data !== null}
      size={SETTINGS_WIDTH}
      onClose={onClose}
    >
      {fields}
    </ActionDialog>
  );
}

export function CopyGridDialog({ grid, onClose }: GridDialogProps): ReactElement {
  const client = useClient();
  const openGrid = useOpenGrid();

  async function copy(): Promise<void> {
    const made = await client.call(priceGrids.copy, { params: { listId: idOf(grid) } });
    notifyDone(`${made.label} was created.`);
    await openGrid(idOf(made));
  }

  return (
    <ActionDialog
      title={`Copy ${grid.label}`}
      actionLabel="Copy grid"
      action={copy}
      onClose={onClose}
    >
      <Text size="sm">
        The copy gets the settings and the {formatCount(grid.numberOfItems, 'item')}, with their
        active and manual prices. Prices that are waiting or denied are open in it, and its history
        starts empty.
      </Text>
    </ActionDialog>
  );
}

export function ConvertGridDialog({ grid, onClose }: GridDialogProps): ReactElement {
  const client = useClient();
  const router = useRouter();
  const unapproved = grid.numberOfItems - grid.numberOfApprovedItems;

  async function convert(): Promise<void> {
    const list = await client.call(priceGrids.convert, { params: { listId: idOf(grid) } });
    notifyDone(`The price list ${list?.label ?? grid.label} was created.`);
    await router.navigate({ href: pathOfObject(list?.typedId ?? null) ?? '/price-lists' });
  }

  return (
    <ActionDialog
      title={`Convert ${grid.label} to a price list`}
      actionLabel="Create price list"
      action={convert}
      onClose={onClose}
    >
      <Text size="sm">
        A new draft list gets the {formatCount(grid.numberOfItems, 'proposed price')}
        {unapproved > 0 && `, including ${formatCount(unapproved)} not approved in the grid`}. It
        shows the active prices as the previous ones. The grid stays as it is.
      </Text>
    </ActionDialog>
  );
}
