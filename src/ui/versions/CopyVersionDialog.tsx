import { Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { ActionDialog } from '../layout/ActionDialog.tsx';
import { NamingFields, namingOf, type Naming } from './NamingFields.tsx';
import { intendedUse, UseFields, type Use } from './UseFields.tsx';
import { titleOf, type Dated } from './versions.ts';

interface CopyVersionDialogProps {
  source: Dated;
  /** Such as "table". */
  noun: string;
  note?: string | false;
  canBeSimulated?: boolean;
  copy: (version: Naming & Use) => Promise<void>;
  onClose: () => void;
}

export function CopyVersionDialog({
  source,
  noun,
  note,
  canBeSimulated,
  copy,
  onClose,
}: CopyVersionDialogProps): ReactElement {
  const [naming, setNaming] = useState({ ...namingOf(source), validAfter: '' });
  const [use, setUse] = useState(intendedUse(source));
  const isVersion = naming.uniqueName === source.uniqueName;
  const effect = use.status === 'ACTIVE' ? 'takes over from its date' : 'changes no real price';
  return (
    <ActionDialog
      title={`Copy ${titleOf(source)}`}
      actionLabel={isVersion ? 'Create version' : 'Create copy'}
      action={() => copy({ ...naming, ...use })}
      onClose={onClose}
    >
      <NamingFields naming={naming} onChange={setNaming} />
      <UseFields use={use} onChange={setUse} canBeSimulated={canBeSimulated} />
      <Text size="sm" c="dimmed">
        {isVersion
          ? `With the same name in logics it is a new version, which ${effect}.`
          : `With another name in logics it is a ${noun} of its own.`}{' '}
        {note}
      </Text>
    </ActionDialog>
  );
}
