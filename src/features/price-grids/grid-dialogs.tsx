import { Text } from '@mantine/core';
import { useNavigate } from '@tanstack/react-router';
import { useState, type ReactElement } from 'react';
import { commands, idOf, type PriceGrid } from '../../client/index.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { useClient } from '../../ui/session.ts';
import { useGridForm } from './use-grid-form.tsx';

const { priceGrids } = commands;

export interface GridDialogProps {
  grid: PriceGrid;
  onClose: () => void;
}

export function NewGridDialog({ onClose }: Pick<GridDialogProps, 'onClose'>): ReactElement {
  const client = useClient();
  const navigate = useNavigate();
  const { fields, data } = useGridForm();

  async function create(): Promise<void> {
    const grid = await client.call(priceGrids.create, { body: { data: { ...data } } });
    await navigate({ to: '/price-grids/$gridId', params: { gridId: String(idOf(grid)) } });
  }

  return (
    <ActionDialog
      title="New price grid"
      actionLabel="Create grid"
      action={create}
      isReady={data !== null}
      onClose={onClose}
    >
      {fields}
    </ActionDialog>
  );
}

export function GridSettingsDialog({ grid, onClose }: GridDialogProps): ReactElement {
  const client = useClient();
  // The version that the form was filled from, not that of a later refresh.
  const [oldValues] = useState({ typedId: grid.typedId, version: grid.version });
  const { fields, data } = useGridForm(grid);
  const save = (): Promise<unknown> =>
    client.call(priceGrids.configure, {
      body: { data: { ...data, typedId: grid.typedId }, oldValues },
    });

  return (
    <ActionDialog
      title="Grid settings"
      actionLabel="Save"
      action={save}
      isReady={data !== null}
      onClose={onClose}
    >
      {fields}
      <Text size="sm" c="dimmed">
        A change to the pricing recalculates the grid. Active prices stay until new ones are
        approved.
      </Text>
    </ActionDialog>
  );
}
