import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { useState } from 'react';
import { commands, stringifyJson, type Dashboard } from '../../../client/index.ts';
import { portletLayoutSchema } from '../../../protocol/shapes/dashboard.ts';
import { embeddedJson } from '../../../protocol/shapes/tolerant.ts';
import { notifyFailure } from '../../../ui/notify.ts';
import { useClient } from '../../../ui/session.ts';
import type { Layout } from './layout.ts';

export interface OwnLayout {
  /** The user's, or else the dashboard's. Undefined until that is known. */
  layout: Layout | undefined;
  isOwn: boolean;
  /** Null goes back to the dashboard's. */
  keep: (layout: Layout | null) => void;
}

const params = { preferenceType: 'pricedesk.dashboard' };

/** How this user has arranged a dashboard. It is a preference, so every browser shows the same. */
export function useOwnLayout({ typedId, configuration }: Dashboard): OwnLayout {
  const client = useClient();
  const queryClient = useQueryClient();
  const queryKey = ['dashboard layout', typedId];
  const stored = useQuery({
    queryKey,
    async queryFn({ signal }): Promise<Layout | null> {
      const all = await client.call(commands.preferences.fetch, { params, signal });
      const own = all.find(({ preferenceName }) => preferenceName === typedId);
      return embeddedJson(portletLayoutSchema).safeParse(own?.viewState).data ?? null;
    },
  });
  const [changed, setChanged] = useState<Layout | null>();

  const saving = useMutation({
    // Saves go one after the other, so that the last change is the one that stays.
    scope: { id: typedId },
    mutationFn(layout: Layout | null) {
      const data = { preferenceName: typedId, viewState: stringifyJson(layout) };
      return client.call(commands.preferences.update, { params, body: { data } });
    },
    onSuccess: (_, layout) => queryClient.setQueryData(queryKey, layout),
    onError: ({ message }) => notifyFailure(new Error(`Your arrangement is not saved. ${message}`)),
  });

  const own = changed === undefined ? stored.data : changed;
  return {
    layout: stored.isPending ? undefined : (own ?? configuration?.portletLayout ?? []),
    isOwn: Boolean(own),
    keep(layout) {
      setChanged(layout);
      saving.mutate(layout);
    },
  };
}
