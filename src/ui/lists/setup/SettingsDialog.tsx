import { Text } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import { commandsOf, type CalculatedList, type ListType } from '../../../client/index.ts';
import { ActionDialog } from '../../layout/ActionDialog.tsx';
import { useClient } from '../../session.ts';
import type { ListSetup } from './use-list-setup.ts';
import { SETTINGS_WIDTH, useSettingsForm } from './use-settings-form.tsx';

interface SettingsDialogProps {
  type: ListType;
  list: CalculatedList;
  /** What else follows from a recalculation. */
  note?: string;
  ownFields?: (setup: ListSetup) => ReactNode;
  onClose: () => void;
}

export function SettingsDialog(props: SettingsDialogProps): ReactElement {
  const { type, list, note, ownFields, onClose } = props;
  const client = useClient();
  // The version that the form was filled from, not that of a later refresh.
  const [oldValues] = useState({ typedId: list.typedId, version: list.version });
  const { fields, data } = useSettingsForm(type, list, ownFields);
  const save = (): Promise<unknown> =>
    client.call(commandsOf(type).configure, {
      body: { data: { ...data, typedId: list.typedId }, oldValues },
    });

  return (
    <ActionDialog
      title={`Settings of ${list.label}`}
      actionLabel="Save"
      action={save}
      isReady={data !== null}
      size={SETTINGS_WIDTH}
      onClose={onClose}
    >
      {fields}
      <Text size="sm" c="dimmed">
        A change to the pricing recalculates the {type.noun}. {note}
      </Text>
    </ActionDialog>
  );
}
