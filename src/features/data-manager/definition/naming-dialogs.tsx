import { Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { commands, type Definition } from '../../../client/index.ts';
import { rowKeyNameOf } from '../../../tables/collections.ts';
import { paramsOf, saveSchema, withDefinition } from '../../../tables/schemas.ts';
import { useClient } from '../../../ui/session.ts';
import type { Entry } from '../entries.ts';
import { otherChangesIn } from '../losses.ts';
import { useShowEntry } from '../use-show-entry.ts';
import { draftWith, freeNameAmong, latestDraft } from './changes.ts';
import { NamingDialog } from './NamingDialog.tsx';
import { useDefinitionForm } from './use-definition-form.ts';

interface NamingProps {
  entry: Entry;
  entries: readonly Entry[];
  onClose: () => void;
}

export function RenameDialog({ entry, onClose }: NamingProps): ReactElement {
  const client = useClient();
  const { isChanged, change } = useDefinitionForm(entry);
  const { uniqueName } = entry.definition;

  /** It is deployed at once, unless that would deploy anything else. */
  async function rename(label: string): Promise<void> {
    if (isChanged) return change({ label });
    const draft = await draftWith(client, entry, { ...entry.definition, label });
    const others = await otherChangesIn(client, draft, uniqueName);
    const isAlone = entry.deployed && !entry.hasUndeployedChanges && others.length === 0;
    await saveSchema(client, draft, isAlone ? 'deploy' : 'draft');
  }

  return (
    <NamingDialog
      title={`Rename ${entry.title}`}
      actionLabel="Rename"
      initial={entry.title}
      action={rename}
      onClose={onClose}
    >
      <Text size="xs" c="dimmed">
        Logics and saved charts go on knowing it as {uniqueName}.{' '}
        {isChanged && 'The new name is saved with your other changes to its definition.'}
      </Text>
    </NamingDialog>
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

  async function copy(label: string): Promise<void> {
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
    <NamingDialog
      title={`Copy ${entry.title}`}
      actionLabel="Copy"
      initial={`${entry.title} (copy)`}
      action={copy}
      onClose={onClose}
    >
      <Text size="xs" c="dimmed">
        The copy is a draft of the saved definition, with no rows.
      </Text>
    </NamingDialog>
  );
}
