import { Avatar, Menu, Text, UnstyledButton } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import { ChevronDown, KeyRound, LogOut, UsersRound } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { ChangePasswordDialog } from '../../features/sign-in/ChangePasswordDialog.tsx';
import { displayName } from '../../protocol/shapes/session.ts';
import { useUnsavedTables } from '../../ui/edits/EditsProvider.tsx';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { useSession } from '../../ui/session.ts';
import classes from './shell.module.css';

export function UserMenu(): ReactElement {
  const { client, user } = useSession();
  const hasUnsaved = useUnsavedTables().length > 0;
  const [dialog, setDialog] = useState<'password' | 'unsaved' | null>(null);
  const close = (): void => setDialog(null);
  const name = displayName(user);

  async function signOut(): Promise<void> {
    await client.signOut();
    // The next user starts at home, not on this user's screen.
    history.replaceState(null, '', '/');
  }

  return (
    <>
      <Menu position="bottom-end" width={200}>
        <Menu.Target>
          <UnstyledButton className={classes.user} aria-label={`Account of ${name}`}>
            <Avatar name={name} size={26} variant="filled" color="accent" aria-hidden />
            <Text span size="sm" visibleFrom="sm">
              {name}
            </Text>
            <ChevronDown size={14} />
          </UnstyledButton>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item component={Link} to="/delegations" leftSection={<UsersRound size={15} />}>
            Delegation
          </Menu.Item>
          <Menu.Item leftSection={<KeyRound size={15} />} onClick={() => setDialog('password')}>
            Change password
          </Menu.Item>
          <Menu.Item
            leftSection={<LogOut size={15} />}
            onClick={() => (hasUnsaved ? setDialog('unsaved') : void signOut())}
          >
            Sign out
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {dialog === 'password' && <ChangePasswordDialog onClose={close} />}
      {dialog === 'unsaved' && (
        <ActionDialog
          title="Sign out with unsaved changes?"
          actionLabel="Sign out"
          action={signOut}
          onClose={close}
        >
          <Text size="sm">
            Some of your changes are not saved yet. This browser keeps them until you sign in again.
          </Text>
        </ActionDialog>
      )}
    </>
  );
}
