import { Text } from '@mantine/core';
import { useNavigate } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { commands } from '../../../client/index.ts';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import { notifyDone } from '../../../ui/notify.ts';
import { useClient } from '../../../ui/session.ts';
import type { QuoteDialogProps } from './dialog-props.ts';

export function RevokeDialog({ quote, onClose }: QuoteDialogProps): ReactElement {
  const client = useClient();
  return (
    <ActionDialog
      title={`Revoke the deal ${quote.uniqueName}?`}
      actionLabel="Revoke deal"
      isDestructive
      action={() => client.call(commands.quotes.revoke, { params: { quote: quote.typedId } })}
      onClose={onClose}
    >
      <Text size="sm">Its price records stop counting. You can undo this later.</Text>
    </ActionDialog>
  );
}

export function DeleteDialog(props: QuoteDialogProps & { onDeleted?: () => void }): ReactElement {
  const { quote, onClose, onDeleted } = props;
  const { typedId, version, uniqueName } = quote;
  const client = useClient();
  const navigate = useNavigate();

  async function remove(): Promise<void> {
    await client.call(commands.quotes.delete, { body: { data: { typedId, version } } });
    onDeleted?.();
    await navigate({ to: '/quotes', replace: true, ignoreBlocker: true });
    notifyDone(`${uniqueName} was deleted.`);
  }

  return (
    <ActionDialog
      title={`Delete ${uniqueName}?`}
      actionLabel="Delete draft"
      isDestructive
      action={remove}
      onClose={onClose}
    >
      <Text size="sm">The draft and all its lines are deleted. This cannot be undone.</Text>
    </ActionDialog>
  );
}
