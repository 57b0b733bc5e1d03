import { Center, MantineProvider } from '@mantine/core';
import { QueryClientProvider, useQuery } from '@tanstack/react-query';
import { lazy, Suspense, useSyncExternalStore, type ReactElement } from 'react';
import { SignInPage } from '../features/sign-in/SignInPage.tsx';
import { Failed } from '../ui/layout/states.tsx';
import { connect, type Connection } from './connect.ts';
import { createQueryClient } from './query-client.ts';
import { cssVariables, theme } from './theme.ts';

const Workspace = lazy(async () => ({ default: (await import('./Workspace.tsx')).Workspace }));
const signedOutQueries = createQueryClient();

/** The sign-in page stands in for whatever the URL names, so a link still leads there afterwards. */
function Gate({ client, config }: Connection): ReactElement {
  const session = useSyncExternalStore(client.subscribe, () => client.session);
  if (session.status === 'signedOut') return <SignInPage client={client} config={config} />;
  // The key gives another user a fresh cache and none of this user's edits.
  return (
    <Suspense>
      <Workspace
        key={session.user.loginName}
        client={client}
        partition={config.partition}
        user={session.user}
        isExpired={session.status === 'expired'}
      />
    </Suspense>
  );
}

function Connected(): ReactElement | null {
  const { data, error, refetch } = useQuery({
    queryKey: ['connection'],
    queryFn: connect,
    staleTime: 'static',
  });
  if (data) return <Gate {...data} />;
  return (
    error && (
      <Center component="main" mih="100dvh">
        <Failed error={error} onRetry={() => void refetch()} />
      </Center>
    )
  );
}

export function App(): ReactElement {
  return (
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <QueryClientProvider client={signedOutQueries}>
        <Connected />
      </QueryClientProvider>
    </MantineProvider>
  );
}
