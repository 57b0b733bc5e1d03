import { Center, Paper, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactElement } from 'react';
import type { Client } from '../../client/index.ts';
import type { AppConfig } from '../../protocol/app-config.ts';
import { SignInForm } from './SignInForm.tsx';

export function SignInPage({
  client,
  config,
}: {
  client: Client;
  config: AppConfig;
}): ReactElement {
  useDocumentTitle('Sign in · Pricedesk');
  return (
    <Center component="main" mih="100dvh" p="md">
      <Stack w={420} maw="100%" gap="lg" pb="xl">
        <Stack align="center" gap={4}>
          <img src="/logo.svg" alt="" width={44} height={44} />
          <Title order={1} mt="xs">
            Sign in to Pricedesk
          </Title>
          <Text size="sm" c="dimmed">
            Partition {config.partition}
          </Text>
        </Stack>
        <Paper withBorder radius="lg" p="lg">
          <SignInForm client={client} demoAccounts={config.demoAccounts} />
        </Paper>
      </Stack>
    </Center>
  );
}
