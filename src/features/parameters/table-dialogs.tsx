import { Checkbox, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { commands, idOf, type LookupTable } from '../../client/index.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { Dialog } from '../../ui/layout/Dialog.tsx';
import { notifyDone } from '../../ui/notify.ts';
import { useClient } from '../../ui/session.ts';
import { copyTable } from '../../ui/versions/copy.ts';
import { CopyVersionDialog } from '../../ui/versions/CopyVersionDialog.tsx';
import { NamingFields, namingOf, type Naming } from '../../ui/versions/NamingFields.tsx';
import { intendedUse, UseFields, type Use } from '../../ui/versions/UseFields.tsx';
import { titleOf } from '../../ui/versions/versions.ts';
import { FolderSelect } from './folders.tsx';
import { referencesQuery } from './queries.ts';
import { References } from './References.tsx';

const { lookupTables } = commands;

interface TableDialogProps {
  header: LookupTable;
  hasOtherVersions: boolean;
  onShow: (tableId: number | undefined) => void;
  onClose: () => void;
}

function lossWarning(hasOtherVersions: boolean): string {
  return hasOtherVersions
    ? 'These logics name the table. They will read one of its other versions, or fail on dates that none covers.'
    : 'These logics name the table, and will fail until they are changed.';
}

export function SettingsDialog({
  header: current,
  hasOtherVersions,
  onClose,
}: TableDialogProps): ReactElement {
  const client = useClient();
  // The version that the form was filled from, not that of a later refresh.
  const [header] = useState(current);
  const [naming, setNaming] = useState(namingOf(header));
  const [nodeId, setNodeId] = useState(header.nodeId);
  const [use, setUse] = useState(intendedUse(header));
  const [hideWarnings, setHideWarnings] = useState(header.hideWarnings);
  const references = useQuery(referencesQuery(client, header));
  const isRenamed = naming.uniqueName !== header.uniqueName;
  const isRetired = intendedUse(header).status === 'ACTIVE' && use.status !== 'ACTIVE';

  function save(): Promise<unknown> {
    const { typedId, version } = header;
    const data = { ...naming, ...use, typedId, nodeId, hideWarnings };
    return client.call(lookupTables.update, { body: { data, oldValues: { typedId, version } } });
  }

  return (
    <ActionDialog
      title="Table settings"
      actionLabel={isRenamed && references.data?.length ? 'Rename anyway' : 'Save'}
      action={save}
      isReady={!references.isPending}
      size={500}
      onClose={onClose}
    >
      <NamingFields naming={naming} onChange={setNaming} />
      <FolderSelect value={nodeId} onChange={setNodeId} />
      <UseFields use={use} onChange={setUse} />
      <Checkbox
        label="Warn when a logic looks up a key that is missing"
        checked={!hideWarnings}
        onChange={() => setHideWarnings(!hideWarnings)}
      />
      {(isRenamed || isRetired) && (
        <References query={references} warning={lossWarning(hasOtherVersions)} />
      )}
    </ActionDialog>
  );
}

export function CopyDialog({ header, onShow, onClose }: TableDialogProps): ReactElement {
  const client = useClient();

  async function copy(version: Naming & Use): Promise<void> {
    onShow(idOf(await copyTable(client, header, version)));
  }

  return <CopyVersionDialog source={header} noun="table" copy={copy} onClose={onClose} />;
}

export function DeleteDialog({
  header,
  hasOtherVersions,
  onShow,
  onClose,
}: TableDialogProps): ReactElement {
  const client = useClient();
  const references = useQuery(referencesQuery(client, header));
  const what = hasOtherVersions ? `this version of ${titleOf(header)}` : titleOf(header);

  async function remove(): Promise<void> {
    await client.call(lookupTables.delete, { body: { data: { typedId: header.typedId } } });
    notifyDone(`You deleted ${what}.`);
    onShow(undefined);
  }

  return (
    <ActionDialog
      title={`Delete ${what}?`}
      actionLabel={references.data?.length ? 'Delete anyway' : 'Delete'}
      action={remove}
      isReady={!references.isPending}
      isDestructive
      size={500}
      onClose={onClose}
    >
      <Text size="sm">Its rows go with it. This cannot be undone.</Text>
      <References query={references} warning={lossWarning(hasOtherVersions)} />
    </ActionDialog>
  );
}

export function UsageDialog({ header, onClose }: TableDialogProps): ReactElement {
  const references = useQuery(referencesQuery(useClient(), header));
  return (
    <Dialog title={`Where ${titleOf(header)} is used`} size={500} onClose={onClose}>
      <References query={references} />
    </Dialog>
  );
}
