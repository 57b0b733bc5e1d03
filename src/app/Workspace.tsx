import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import { RouterProvider } from '@tanstack/react-router';
import { useMemo, useState, type ReactElement } from 'react';
import { ExpiredDialog } from '../features/sign-in/ExpiredDialog.tsx';
import { EditsProvider } from '../ui/edits/EditsProvider.tsx';
import { SessionContext, type Session } from '../ui/session.ts';
import { createQueryClient } from './query-client.ts';
import { createAppRouter } from './router.ts';

/** Everything that belongs to one signed-in user. */
export function Workspace({
  client,
  partition,
  user,
  isExpired,
}: Session & { isExpired: boolean }): ReactElement {
  const [queryClient] = useState(createQueryClient);
  const [router] = useState(createAppRouter);
  const session = useMemo(() => ({ client, partition, user }), [client, partition, user]);
  return (
    <SessionContext value={session}>
      <QueryClientProvider client={queryClient}>
        <EditsProvider>
          <RouterProvider router={router} />
          {isExpired && <ExpiredDialog />}
          <Notifications position="top-center" containerWidth={340} limit={3} />
        </EditsProvider>
      </QueryClientProvider>
    </SessionContext>
  );
}
