import { Select, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { commands, idOf } from '../../client/index.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { useClient } from '../../ui/session.ts';

const KINDS = new Map([
  ['Numbers', { valueType: 'REAL' }],
  ['Percentages', { valueType: 'REAL', formatType: 'PERCENT' }],
  ['Whole numbers', { valueType: 'INT' }],
  ['Text', { valueType: 'STRING' }],
  ['Dates', { valueType: 'DATE' }],
]);

interface NewTableDialogProps {
  onCreated: (tableId: number) => void;
  onClose: () => void;
}

export function NewTableDialog({ onCreated, onClose }: NewTableDialogProps): ReactElement {
  const client = useClient();
  const [uniqueName, setUniqueName] = useState('');
  const [label, setLabel] = useState('');
  const [kind, setKind] = useState('Numbers');

  async function create(): Promise<void> {
    const validAfter = '2000-01-01';
    const data = { uniqueName, label, validAfter, type: 'SIMPLE', ...KINDS.get(kind) };
    onCreated(idOf(await client.call(commands.lookupTables.add, { body: { data } })));
  }

  return (
    <ActionDialog title="New table" actionLabel="Create table" action={create} onClose={onClose}>
      <TextInput
        label="Name"
        description="What logics call it"
        required
        data-autofocus
        value={uniqueName}
        onChange={(event) => setUniqueName(event.currentTarget.value)}
      />
      <TextInput
        label="Label"
        description="What people see"
        value={label}
        onChange={(event) => setLabel(event.currentTarget.value)}
      />
      <Select
        label="Holds"
        data={[...KINDS.keys()]}
        value={kind}
        onChange={(next) => setKind(next ?? kind)}
      />
    </ActionDialog>
  );
}
