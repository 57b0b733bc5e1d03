import { Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { commands, type Definition } from '../../../client/index.ts';
import { rowKeyNameOf } from '../../../tables/collections.ts';
import { NameInput } from '../../../ui/inputs/NameInput.tsx';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import { useClient } from '../../../ui/session.ts';
import type { Entry } from '../entries.ts';
import { otherChangesIn } from '../losses.ts';
import { paramsOf, saveSchema, withDefinition } from '../schemas.ts';
import { useShowEntry } from '../use-show-entry.ts';
import { draftWith, freeNameAmong, latestDraft } from './changes.ts';
import { useDefinitionForm } from './use-definition-form.ts';

interface NamingProps {
  entry: Entry;
  entries: readonly Entry[];
  onClose: () => void;
}

export function RenameDialog({ entry, onClose }: NamingProps): ReactElement {
  const client = useClient();
  const { isChanged, change } = useDefinitionForm(entry);
  const [typed, setTyped] = useState(entry.title);
  const { uniqueName } = entry.definition;
  const label = typed.trim();

  /** It is deployed at once, unless that would deploy anything else. */
  async function rename(): Promise<void> {
    if (isChanged) return change({ label });
    const draft = await draftWith(client, entry, { ...entry.definition, label });
    const others = await otherChangesIn(client, draft, uniqueName);
    const isAlone = entry.deployed && !entry.hasUndeployedChanges && others.length === 0;
    await saveSchema(client, draft, isAlone ? 'deploy' : 'draft');
  }

  return (
    <ActionDialog
      title={`Rename ${entry.title}`}
      actionLabel="Rename"
      action={rename}
      isReady={label !== ''}
      onClose={onClose}
    >
      <NameInput value={typed} onChange={setTyped} />
      <Text size="xs" c="dimmed">
        Logics and saved charts go on knowing it as {uniqueName}.{' '}
        {isChanged && 'The new name is saved with your other changes to its definition.'}
      </Text>
    </ActionDialog>
  );
}

function copyOf(original: Definition, uniqueName: string, label: string): Definition {
  const fields = original.fields.map((field) =>
    field.name === rowKeyNameOf(original.uniqueName)
      ? { ...field, name: rowKeyNameOf(uniqueName) }
      : field,
  );
  return { ...original, uniqueName, label, fields };
}

export function CopyDialog({ entry, entries, onClose }: NamingProps): ReactElement {
  const { code, definition } = entry;
  const client = useClient();
  const show = useShowEntry();
  const [typed, setTyped] = useState(`${entry.title} (copy)`);
  const label = typed.trim();

  async function copy(): Promise<void> {
    const latest = await latestDraft(client, entry);
    const uniqueName = freeNameAmong(entries, code, label);
    const isDatamart = code === 'DM';
    const schema = isDatamart
      ? await client.call(commands.schemas.copy, { params: paramsOf(latest) })
      : latest;
    const copied = isDatamart
      ? { ...definition, uniqueName, label }
      : copyOf(definition, uniqueName, label);
    await saveSchema(client, withDefinition(schema, code, copied), 'draft');
    await show(code, uniqueName, 'definition');
  }

  return (
    <ActionDialog
      title={`Copy ${entry.title}`}
      actionLabel="Copy"
      action={copy}
      isReady={label !== ''}
      onClose={onClose}
    >
      <NameInput value={typed} onChange={setTyped} />
      <Text size="xs" c="dimmed">
        The copy is a draft of the saved definition, with no rows.
      </Text>
    </ActionDialog>
  );
}
