import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { commands, type Collection } from '../../../client/index.ts';
import { titleOfField } from '../../../protocol/analytics/collections.ts';
import { isDistributed } from '../../../protocol/analytics/data-loads.ts';
import type { DataLoad } from '../../../protocol/shapes/data-load.ts';
import { titleOfCollection } from '../../../tables/collections.ts';
import { formatCount, formatList } from '../../../ui/format.ts';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import { notifyDone } from '../../../ui/notify.ts';
import { useClient } from '../../../ui/session.ts';
import { fieldForElement } from './outputs.ts';
import { rowCountQuery } from './queries.ts';

interface DialogProps {
  load: DataLoad;
  target: Collection;
  onClose: () => void;
}

export function RunLoadDialog({ load, target, onClose }: DialogProps): ReactElement {
  const client = useClient();
  const { typedId, label, calculationConfig } = load;
  const written = calculationConfig.outputElements
    .filter(({ selected }) => selected && !isDistributed(load))
    .flatMap(({ elementName }) => fieldForElement(target, elementName) ?? []);
  const { data: count } = useQuery({ ...rowCountQuery(client, load), enabled: written.length > 0 });
  const rows = count == null ? 'the rows that match' : formatCount(count, 'row');

  return (
    <ActionDialog
      title={`Run ${label}?`}
      actionLabel="Run"
      action={() => client.call(commands.dataLoads.run, { body: { data: { typedId } } })}
      onClose={onClose}
    >
      <Text size="sm">
        {written.length > 0
          ? `This calculates ${formatList(written.map(titleOfField))} for ${rows}, and replaces the values that differ.`
          : `This writes the rows that the logic gives to ${titleOfCollection(target)}, in place of those with the same key.`}{' '}
        Nothing is written if any of it fails. It cannot be undone.
      </Text>
    </ActionDialog>
  );
}

export function DeleteLoadDialog({ load: { typedId, label }, onClose }: DialogProps): ReactElement {
  const client = useClient();

  async function remove(): Promise<void> {
    await client.call(commands.data.delete, {
      params: { type: 'DMDL' },
      body: { data: { typedId } },
    });
    notifyDone(`${label} was deleted.`);
  }

  return (
    <ActionDialog
      title={`Delete ${label}?`}
      actionLabel="Delete calculation"
      action={remove}
      isDestructive
      onClose={onClose}
    >
      <Text size="sm">The values that it has written stay, and so does its logic.</Text>
    </ActionDialog>
  );
}
