import { useMutation, useQueryClient, type UseMutationResult } from '@tanstack/react-query';
import { commands } from '../../client/index.ts';
import { notifyFailure } from '../../ui/notify.ts';
import { useClient } from '../../ui/session.ts';
import { targetOf, type Entry } from './entries.ts';

/** Starts the jobs that refresh datamarts or reload data sources. The job tray reports their end. */
export function useReload(): UseMutationResult<void, Error, readonly Entry[]> {
  const client = useClient();
  const queryClient = useQueryClient();
  return useMutation({
    async mutationFn(entries: readonly Entry[]) {
      for (const entry of entries) {
        await client.call(commands.analytics.reload, { params: targetOf(entry) });
      }
    },
    onError: notifyFailure,
    onSettled: () => queryClient.invalidateQueries(),
  });
}
