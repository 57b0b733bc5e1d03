import { Button, Divider, Group, PasswordInput, Stack, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { LoginIncorrectError, type Client, type Login } from '../../client/index.ts';
import type { AppConfig } from '../../protocol/app-config.ts';
import { Refused } from '../../ui/layout/states.tsx';

interface SignInFormProps {
  client: Client;
  /** Set when only this user may sign in. */
  fixedName?: string;
  demoAccounts?: AppConfig['demoAccounts'];
}

export function SignInForm({
  client,
  fixedName,
  demoAccounts = [],
}: SignInFormProps): ReactElement {
  const [username, setUsername] = useState(fixedName ?? '');
  const [password, setPassword] = useState('');
  const signIn = useMutation({ mutationFn: (login: Login) => client.signIn(login), gcTime: 0 });
  const isWrong = signIn.error instanceof LoginIncorrectError;

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        signIn.mutate({ username: username.trim(), password });
      }}
    >
      <Stack gap="sm">
        <TextInput
          label="User name"
          autoComplete="username"
          autoCapitalize="none"
          autoFocus={!fixedName}
          readOnly={fixedName !== undefined}
          required
          withAsterisk={false}
          value={username}
          onChange={(event) => setUsername(event.currentTarget.value)}
        />
        <PasswordInput
          label="Password"
          autoComplete="current-password"
          data-autofocus
          required
          withAsterisk={false}
          value={password}
          onChange={(event) => setPassword(event.currentTarget.value)}
        />
        <Refused
          error={isWrong ? new Error('The user name or the password is wrong.') : signIn.error}
        />
        <Button type="submit" mt={4} loading={signIn.isPending}>
          Sign in
        </Button>
        {demoAccounts.length > 0 && (
          <>
            <Divider label="or try a sample account" mt="xs" />
            <Group gap={6} justify="center">
              {demoAccounts.map((account) => (
                <Button
                  key={account.loginName}
                  variant="default"
                  size="compact-sm"
                  disabled={signIn.isPending}
                  onClick={() =>
                    signIn.mutate({ username: account.loginName, password: account.password })
                  }
                >
                  {account.loginName}
                </Button>
              ))}
            </Group>
          </>
        )}
      </Stack>
    </form>
  );
}
