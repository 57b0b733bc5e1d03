import { Text } from '@mantine/core';
import { useIsFetching } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { useState, type ReactElement } from 'react';
import { commands, idOf } from '../../client/index.ts';
import type { WholeLogic } from '../../protocol/shapes/logic.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { FormDialog } from '../../ui/layout/FormDialog.tsx';
import { notifyDone } from '../../ui/notify.ts';
import { useClient } from '../../ui/session.ts';
import { copyLogic } from '../../ui/versions/copy.ts';
import { CopyVersionDialog } from '../../ui/versions/CopyVersionDialog.tsx';
import { NamingFields, namingOf, type Naming } from '../../ui/versions/NamingFields.tsx';
import { intendedUse, UseFields, type Use } from '../../ui/versions/UseFields.tsx';
import { titleOf } from '../../ui/versions/versions.ts';
import type { DraftControl } from './draft/use-draft.ts';
import { usesQuery } from './queries.ts';
import { linkTo, LOGICS, storeOf } from './stores.ts';
import { Uses } from './Uses.tsx';

export interface LogicDialogProps {
  logic: WholeLogic;
  draft: DraftControl;
  hasOtherVersions: boolean;
  isDefault: boolean;
  onClose: () => void;
}

export function SettingsDialog({
  logic: current,
  hasOtherVersions,
  onClose,
}: LogicDialogProps): ReactElement {
  const client = useClient();
  // The version that the form was filled from, not that of a later refresh.
  const [logic] = useState(current);
  const wasActive = intendedUse(logic).status === 'ACTIVE';
  const [naming, setNaming] = useState(namingOf(logic));
  const [use, setUse] = useState(intendedUse(logic));
  const data = { ...logic, ...naming, ...use };
  const isLost = naming.uniqueName !== logic.uniqueName || (wasActive && use.status !== 'ACTIVE');
  const request = { params: { logicId: idOf(logic) }, body: { data } };

  return (
    <ActionDialog
      title="Logic settings"
      actionLabel="Save settings"
      action={() => client.call(storeOf(logic).commands.update, request)}
      size={500}
      onClose={onClose}
    >
      <NamingFields naming={naming} onChange={setNaming} />
      <UseFields use={use} onChange={setUse} canBeSimulated={storeOf(logic) === LOGICS} />
      {isLost && <Uses logic={logic} hasOtherVersions={hasOtherVersions} />}
    </ActionDialog>
  );
}

export function CopyDialog({ logic, draft, onClose }: LogicDialogProps): ReactElement {
  const client = useClient();
  const navigate = useNavigate();

  async function copy(version: Naming & Use): Promise<void> {
    const changed = { ...logic, ...version, elements: draft.elements };
    const created = await copyLogic(client, storeOf(logic).commands, changed);
    draft.replace(null);
    await navigate(linkTo(created));
  }

  return (
    <CopyVersionDialog
      source={logic}
      noun="logic"
      note={
        draft.isChanged && 'Your unsaved changes go into it, and this one stays as it was saved.'
      }
      canBeSimulated={storeOf(logic) === LOGICS}
      copy={copy}
      onClose={onClose}
    />
  );
}

export function DefaultDialog({ logic, isDefault, onClose }: LogicDialogProps): ReactElement {
  const client = useClient();
  const params = { logicName: isDefault ? undefined : logic.uniqueName };
  return (
    <ActionDialog
      title={isDefault ? 'Have no default logic?' : `Make ${titleOf(logic)} the default?`}
      actionLabel={isDefault ? 'Clear the default' : 'Set as default'}
      action={() => client.call(commands.logics.setDefault, { params })}
      onClose={onClose}
    >
      <Text size="sm">
        Lists and products that name no logic{' '}
        {isDefault ? 'can then not be priced.' : 'are then priced by this one.'}
      </Text>
    </ActionDialog>
  );
}

export function DiscardDialog({ draft, onClose }: LogicDialogProps): ReactElement {
  function discard(): void {
    draft.replace(null);
    draft.saving.reset();
    onClose();
  }
  return (
    <FormDialog
      title="Discard your changes?"
      actionLabel="Discard"
      isDestructive
      onSubmit={discard}
      onClose={onClose}
    >
      <Text size="sm">Every element goes back to how it was saved.</Text>
    </FormDialog>
  );
}

export function DeleteDialog({
  logic,
  draft,
  hasOtherVersions,
  onClose,
}: LogicDialogProps): ReactElement {
  const client = useClient();
  const navigate = useNavigate();
  const what = hasOtherVersions ? `this version of ${titleOf(logic)}` : titleOf(logic);

  const isLookingForUses =
    useIsFetching({ queryKey: usesQuery(client, logic.uniqueName).queryKey }) > 0;

  async function remove(): Promise<void> {
    await client.call(storeOf(logic).commands.delete, { params: { logicId: idOf(logic) } });
    draft.replace(null);
    notifyDone(`You deleted ${what}.`);
    await navigate({ to: '/logics' });
  }

  return (
    <ActionDialog
      title={`Delete ${what}?`}
      actionLabel="Delete"
      action={remove}
      isReady={!isLookingForUses}
      isDestructive
      size={500}
      onClose={onClose}
    >
      <Text size="sm">Its elements go with it. This cannot be undone.</Text>
      <Uses logic={logic} hasOtherVersions={hasOtherVersions} />
    </ActionDialog>
  );
}
