import { Text, TextInput } from '@mantine/core';
import { useNavigate } from '@tanstack/react-router';
import { useState, type ReactElement } from 'react';
import { commands, idOf, stringifyJson, type FieldSet } from '../../client/index.ts';
import { formatCount, formatList } from '../../ui/format.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { notifyDone } from '../../ui/notify.ts';
import { useClient } from '../../ui/session.ts';
import { writtenFields } from './fields.ts';
import { TargetSelect } from './TargetSelect.tsx';
import type { Setup } from './use-setup.ts';
import type { Place } from './use-targets.ts';

interface DialogProps {
  fieldSet: FieldSet;
  onClose: () => void;
}

const params = { type: 'CFS' };

export function NewFieldSetDialog({ onClose }: { onClose: () => void }): ReactElement {
  const client = useClient();
  const navigate = useNavigate();
  const [label, setLabel] = useState('');
  const [place, setPlace] = useState<Place | null>(null);

  async function create(): Promise<void> {
    const data = { label, configuration: stringifyJson(place) };
    const created = await client.call(commands.data.add, { params, body: { data } });
    await navigate({
      to: '/field-sets/$fieldSetId',
      params: { fieldSetId: String(idOf(created)) },
    });
  }

  return (
    <ActionDialog
      title="New field set"
      actionLabel="Create field set"
      action={create}
      isReady={place !== null}
      onClose={onClose}
    >
      <TextInput
        label="Name"
        required
        data-autofocus
        value={label}
        onChange={({ currentTarget }) => setLabel(currentTarget.value)}
      />
      <TargetSelect place={place} onChange={setPlace} />
    </ActionDialog>
  );
}

interface RunDialogProps extends DialogProps {
  setup: Setup;
  /** Given while there are unsaved changes. */
  save?: () => Promise<unknown>;
}

export function RunDialog({ fieldSet, setup, save, onClose }: RunDialogProps): ReactElement {
  const client = useClient();
  const { table, count, data } = setup;
  const titles = table ? writtenFields(table, data.configuration).map(({ title }) => title) : [];
  const rows = table && count != null ? formatCount(count, table.noun) : 'the rows that match';

  async function run(): Promise<void> {
    await save?.();
    await client.call(commands.fieldSets.calculate, { params: { fieldSetId: idOf(fieldSet) } });
  }

  return (
    <ActionDialog
      title={`Run ${data.label}?`}
      actionLabel={save ? 'Save and run' : 'Run'}
      action={run}
      onClose={onClose}
    >
      <Text size="sm">
        This calculates {formatList(titles)} for {rows}, and replaces the values that differ. It
        cannot be undone.
      </Text>
    </ActionDialog>
  );
}

export function DeleteDialog(props: DialogProps & { onDeleted: () => void }): ReactElement {
  const { fieldSet, onDeleted, onClose } = props;
  const { typedId, label } = fieldSet;
  const client = useClient();
  const navigate = useNavigate();

  async function remove(): Promise<void> {
    await client.call(commands.data.delete, { params, body: { data: { typedId } } });
    onDeleted();
    notifyDone(`${label} was deleted.`);
    await navigate({ to: '/field-sets' });
  }

  return (
    <ActionDialog
      title={`Delete ${label}?`}
      actionLabel="Delete field set"
      action={remove}
      isDestructive
      onClose={onClose}
    >
      <Text size="sm">The values that it has written stay, and so does its logic.</Text>
    </ActionDialog>
  );
}
