import { Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { AlertNotes } from '../../../ui/AlertNotes.tsx';
import { FormDialog } from '../../../ui/layout/FormDialog.tsx';
import { nameProblem } from './elements.ts';

interface NameDialogProps {
  title: string;
  actionLabel: string;
  initialName: string;
  takenNames: readonly string[];
  note: string;
  onSubmit: (name: string) => void;
  onClose: () => void;
}

export function NameDialog({
  initialName,
  takenNames,
  note,
  onSubmit,
  ...dialog
}: NameDialogProps): ReactElement {
  const [name, setName] = useState(initialName);
  const problem = nameProblem(name, takenNames);
  return (
    <FormDialog {...dialog} isReady={name !== '' && !problem} onSubmit={() => onSubmit(name)}>
      <TextInput
        label="Name"
        required
        data-autofocus
        spellCheck={false}
        value={name}
        error={problem}
        onFocus={(event) => event.currentTarget.select()}
        onChange={(event) => setName(event.currentTarget.value.trim())}
      />
      <Text size="sm" c="dimmed">
        {note}
      </Text>
    </FormDialog>
  );
}

interface DeleteElementDialogProps {
  name: string;
  userNames: readonly string[];
  onSubmit: () => void;
  onClose: () => void;
}

export function DeleteElementDialog({
  name,
  userNames,
  ...dialog
}: DeleteElementDialogProps): ReactElement {
  const warning = { message: `It is used by ${userNames.join(', ')}.`, isSevere: false };
  return (
    <FormDialog {...dialog} title={`Delete ${name}?`} actionLabel="Delete" isDestructive>
      <Text size="sm">It leaves your draft now, and the logic when you save.</Text>
      {userNames.length > 0 && <AlertNotes notes={[warning]} />}
    </FormDialog>
  );
}
