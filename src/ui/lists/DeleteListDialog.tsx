import { Text } from '@mantine/core';
import { useRouter } from '@tanstack/react-router';
import type { ReactElement, ReactNode } from 'react';
import { commandsOf } from '../../client/index.ts';
import { formatCount } from '../format.ts';
import { pathOfType } from '../html/links.ts';
import { ActionDialog } from '../layout/ActionDialog.tsx';
import { notifyDone } from '../notify.ts';
import { useClient } from '../session.ts';
import type { OpenList } from './open-list.ts';

interface DeleteListDialogProps {
  list: Pick<OpenList, 'type' | 'header'>;
  /** A sentence on what else goes with it. */
  children?: ReactNode;
  onClose: () => void;
}

/** Afterwards it goes to the screen of all lists of the type. */
export function DeleteListDialog({ list, children, onClose }: DeleteListDialogProps): ReactElement {
  const { type } = list;
  const { typedId, label, numberOfItems } = list.header;
  const client = useClient();
  const router = useRouter();

  async function remove(): Promise<void> {
    await client.call(commandsOf(type).delete, { body: { data: { typedId } } });
    notifyDone(`${label} was deleted.`);
    await router.navigate({ href: pathOfType(type.code) ?? '/' });
  }

  return (
    <ActionDialog
      title={`Delete ${label}?`}
      actionLabel={`Delete ${type.noun}`}
      action={remove}
      isDestructive
      onClose={onClose}
    >
      <Text size="sm">
        This deletes the {type.noun} with its {formatCount(numberOfItems, 'item')}. {children} It
        cannot be undone.
      </Text>
    </ActionDialog>
  );
}
