import { Text } from '@mantine/core';
import { useNavigate } from '@tanstack/react-router';
import type { ReactElement, ReactNode } from 'react';
import { deleteSchema, saveSchema, withoutSource } from '../../../tables/schemas.ts';
import { formatCount, formatList } from '../../../ui/format.ts';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import { notifyDone } from '../../../ui/notify.ts';
import { useClient } from '../../../ui/session.ts';
import { datamartsOn, type Entry } from '../entries.ts';
import { latestDraft } from './changes.ts';
import { Consequences, useDeployPreview } from './Consequences.tsx';
import { useDefinitionForm } from './use-definition-form.ts';

interface DeleteDialogProps {
  entry: Entry;
  entries: readonly Entry[];
  onClose: () => void;
}

interface ConfirmationProps extends DeleteDialogProps {
  /** Null while it cannot be deleted. */
  remove: (() => Promise<unknown>) | null;
  children: ReactNode;
}

function Confirmation({ entry, remove, children, onClose }: ConfirmationProps): ReactElement {
  const navigate = useNavigate();
  const { discard } = useDefinitionForm(entry);

  async function run(): Promise<void> {
    await remove?.();
    discard();
    notifyDone(`${entry.title} was deleted.`);
    await navigate({ to: '/data-manager' });
  }

  return (
    <ActionDialog
      title={`Delete ${entry.title}?`}
      actionLabel="Delete"
      action={run}
      isReady={remove !== null}
      isDestructive
      onClose={onClose}
    >
      {children}
    </ActionDialog>
  );
}

function DeployedSource(props: DeleteDialogProps): ReactElement {
  const { entry } = props;
  const client = useClient();
  const name = entry.definition.uniqueName;
  const preview = useDeployPreview(name, async () =>
    withoutSource(await latestDraft(client, entry), name),
  );
  const draft = preview.isSuccess && !preview.isFetching ? preview.data.draft : null;
  return (
    <Confirmation {...props} remove={draft && (() => saveSchema(client, draft, 'deploy'))}>
      <Consequences preview={preview} />
    </Confirmation>
  );
}

export function DeleteDialog(props: DeleteDialogProps): ReactElement {
  const { entry, entries } = props;
  const { code, definition, deployed } = entry;
  const client = useClient();
  const dependents = datamartsOn(entry, entries).map(({ title }) => title);

  if (dependents.length > 0) {
    return (
      <Confirmation {...props} remove={null}>
        <Text size="sm">
          It feeds {formatList(dependents)}. First delete{' '}
          {dependents.length > 1 ? 'those datamarts' : 'that datamart'}, or remove what comes from
          here.
        </Text>
      </Confirmation>
    );
  }
  if (code === 'DMDS' && deployed) return <DeployedSource {...props} />;

  async function remove(): Promise<void> {
    const draft = await latestDraft(client, entry);
    if (code === 'DM') await deleteSchema(client, draft);
    else await saveSchema(client, withoutSource(draft, definition.uniqueName), 'draft');
  }
  const rows = deployed?.numberOfRows == null ? 'rows' : formatCount(deployed.numberOfRows, 'row');
  return (
    <Confirmation {...props} remove={remove}>
      <Text size="sm">
        {deployed
          ? `Its definition and its ${rows} are deleted, and charts on it stop working. Its data sources stay.`
          : 'It was never deployed, so it has no rows.'}{' '}
        This cannot be undone.
      </Text>
    </Confirmation>
  );
}
