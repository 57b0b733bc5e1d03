import { Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { ActionDialog } from '../layout/ActionDialog.tsx';
import { NamingFields, namingOf, type Naming } from './NamingFields.tsx';
import { titleOf, type Dated } from './versions.ts';

interface CopyVersionDialogProps {
  source: Dated;
  /** Such as "table". */
  noun: string;
  note?: string | false;
  copy: (naming: Naming) => Promise<void>;
  onClose: () => void;
}

export function CopyVersionDialog({
  source,
  noun,
  note,
  copy,
  onClose,
}: CopyVersionDialogProps): ReactElement {
  const [naming, setNaming] = useState({ ...namingOf(source), validAfter: '' });
  const isVersion = naming.uniqueName === source.uniqueName;
  return (
    <ActionDialog
      title={`Copy ${titleOf(source)}`}
      actionLabel={isVersion ? 'Create version' : 'Create copy'}
      action={() => copy(naming)}
      onClose={onClose}
    >
      <NamingFields naming={naming} onChange={setNaming} />
      <Text size="sm" c="dimmed">
        {isVersion
          ? 'With the same name in logics it is a new version, which takes over from its date.'
          : `With another name in logics it is a ${noun} of its own.`}{' '}
        {note}
      </Text>
    </ActionDialog>
  );
}
