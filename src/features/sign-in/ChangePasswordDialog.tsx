import { PasswordInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { commands, idOf } from '../../client/index.ts';
import { Limits } from '../../protocol/limits.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { notifyDone } from '../../ui/notify.ts';
import { useSession } from '../../ui/session.ts';

export function ChangePasswordDialog({ onClose }: { onClose: () => void }): ReactElement {
  const { client, user } = useSession();
  const [oldPassword, setOldPassword] = useState('');
  const [newPassword, setNewPassword] = useState('');

  async function change(): Promise<void> {
    const body = { data: { oldPassword, newPassword } };
    await client.call(commands.session.changePassword, { params: { userId: idOf(user) }, body });
    notifyDone('Your password was changed.');
  }

  return (
    <ActionDialog
      title="Change password"
      actionLabel="Change password"
      size="sm"
      action={change}
      onClose={onClose}
    >
      <PasswordInput
        label="Current password"
        autoComplete="current-password"
        data-autofocus
        required
        value={oldPassword}
        onChange={(event) => setOldPassword(event.currentTarget.value)}
      />
      <PasswordInput
        label="New password"
        description={`${Limits.shortestPassword} characters or more. Your other devices are signed out.`}
        autoComplete="new-password"
        required
        value={newPassword}
        onChange={(event) => setNewPassword(event.currentTarget.value)}
      />
    </ActionDialog>
  );
}
