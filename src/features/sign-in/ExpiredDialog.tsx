import { Anchor, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { Dialog } from '../../ui/layout/Dialog.tsx';
import { useSession } from '../../ui/session.ts';
import { SignInForm } from './SignInForm.tsx';

/** Above every other dialog, since any of them may be waiting for it. */
const Z_INDEX = 500;

/** Opens over the page. The client holds the requests meanwhile and sends them afterwards. */
export function ExpiredDialog(): ReactElement {
  const { client, user } = useSession();
  const signOut = (): void => void client.signOut();
  return (
    <Dialog
      size="sm"
      title="Sign in again"
      zIndex={Z_INDEX}
      onClose={signOut}
      withCloseButton={false}
      closeOnEscape={false}
      closeOnClickOutside={false}
    >
      <Stack gap="sm">
        <Text size="sm">Your sign-in has expired. Your work is still here and will carry on.</Text>
        <SignInForm client={client} fixedName={user.loginName} />
        <Anchor component="button" type="button" size="sm" onClick={signOut}>
          Sign out
        </Anchor>
      </Stack>
    </Dialog>
  );
}
