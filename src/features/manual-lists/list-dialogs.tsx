import { Checkbox, Text } from '@mantine/core';
import { useNavigate } from '@tanstack/react-router';
import { useState, type ReactElement } from 'react';
import { commands, idOf, type ManualList } from '../../client/index.ts';
import { today } from '../../protocol/dates.ts';
import { toText } from '../../protocol/json.ts';
import { formatCount } from '../../ui/format.ts';
import { ValueInput } from '../../ui/inputs/ValueInput.tsx';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { notifyDone } from '../../ui/notify.ts';
import { useClient } from '../../ui/session.ts';
import { CopyVersionDialog } from '../../ui/versions/CopyVersionDialog.tsx';
import { NamingFields, namingOf, type Naming } from '../../ui/versions/NamingFields.tsx';
import { titleOf } from '../../ui/versions/versions.ts';
import { useShowList, useUpdateList } from './use-manual-list.ts';

export interface ListDialogProps {
  list: ManualList;
  hasOtherVersions: boolean;
  onClose: () => void;
}

type Settings = Naming & { expiryDate: string | null; status: string };

interface SettingsFieldsProps {
  settings: Settings;
  isNew?: boolean;
  onChange: (settings: Settings) => void;
}

function SettingsFields({ settings, isNew, onChange }: SettingsFieldsProps): ReactElement {
  const isActive = settings.status === 'ACTIVE';
  return (
    <>
      <NamingFields
        naming={settings}
        derivesName={isNew}
        onChange={(naming) => onChange({ ...settings, ...naming })}
      />
      <ValueInput
        field={{ type: 'date' }}
        label="Last day"
        description="Leave it empty for a list with no end."
        value={settings.expiryDate}
        onChange={(date) => onChange({ ...settings, expiryDate: toText(date) || null })}
      />
      <Checkbox
        label="Active"
        description="The prices of an inactive list apply to nobody."
        checked={isActive}
        onChange={() => onChange({ ...settings, status: isActive ? 'INACTIVE' : 'ACTIVE' })}
      />
    </>
  );
}

export function NewListDialog({ onClose }: { onClose: () => void }): ReactElement {
  const client = useClient();
  const show = useShowList();
  const [data, setData] = useState<Settings>({
    label: '',
    uniqueName: '',
    validAfter: today(),
    expiryDate: null,
    status: 'ACTIVE',
  });

  async function create(): Promise<void> {
    const list = await client.call(commands.data.add, { params: { type: 'MPL' }, body: { data } });
    await show(idOf(list));
  }

  return (
    <ActionDialog
      title="New manual list"
      actionLabel="Create list"
      action={create}
      onClose={onClose}
    >
      <SettingsFields settings={data} onChange={setData} isNew />
    </ActionDialog>
  );
}

export function SettingsDialog({ list: current, onClose }: ListDialogProps): ReactElement {
  // The version that the form was filled from, not that of a later refresh.
  const [list] = useState(current);
  const update = useUpdateList(list);
  const [settings, setSettings] = useState<Settings>({
    ...namingOf(list),
    expiryDate: list.expiryDate,
    status: list.status ?? 'ACTIVE',
  });
  return (
    <ActionDialog
      title="Name and validity"
      actionLabel="Save"
      action={() => update(settings)}
      onClose={onClose}
    >
      <SettingsFields settings={settings} onChange={setSettings} />
      {settings.uniqueName !== list.uniqueName && (
        <Text size="sm" c="dimmed">
          Logics and field sets that name {list.uniqueName} will no longer find this list.
        </Text>
      )}
    </ActionDialog>
  );
}

export function CopyDialog({ list, onClose }: ListDialogProps): ReactElement {
  const client = useClient();
  const show = useShowList();

  async function copy(data: Naming): Promise<void> {
    const request = { params: { listId: idOf(list) }, body: { data } };
    await show(idOf(await client.call(commands.manualLists.copy, request)));
  }

  const note = 'It starts out inactive and assigned to no customers.';
  return <CopyVersionDialog source={list} noun="list" {...{ note, copy, onClose }} />;
}

export function DeleteDialog({ list, hasOtherVersions, onClose }: ListDialogProps): ReactElement {
  const client = useClient();
  const navigate = useNavigate();
  const what = hasOtherVersions ? `this version of ${titleOf(list)}` : titleOf(list);

  async function remove(): Promise<void> {
    await client.call(commands.manualLists.delete, { body: { data: { typedId: list.typedId } } });
    notifyDone(`You deleted ${what}.`);
    await navigate({ to: '/manual-lists' });
  }

  return (
    <ActionDialog
      title={`Delete ${what}?`}
      actionLabel="Delete list"
      action={remove}
      isDestructive
      onClose={onClose}
    >
      <Text size="sm">
        This deletes the list with its {formatCount(list.numberOfItems, 'item')}. It cannot be
        undone.
      </Text>
    </ActionDialog>
  );
}
