import { Alert, Text } from '@mantine/core';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { TriangleAlert } from 'lucide-react';
import { useId, type ReactElement } from 'react';
import type { AnalyticsSchema } from '../../../client/index.ts';
import { formatList } from '../../../ui/format.ts';
import { Loading, Refused } from '../../../ui/layout/states.tsx';
import { useClient } from '../../../ui/session.ts';
import { fetchLosses, otherChangesIn } from '../losses.ts';

interface DeployPreview {
  /** What is deployed is what was previewed. The server refuses it if it is stale by then. */
  draft: AnalyticsSchema;
  losses: string[];
  /** The titles of the other data sources whose saved changes go along. */
  others: string[];
}

export function useDeployPreview(
  ownName: string,
  makeDraft: () => Promise<AnalyticsSchema>,
): UseQueryResult<DeployPreview> {
  const client = useClient();
  return useQuery({
    queryKey: ['deploy preview', useId()],
    async queryFn() {
      const draft = await makeDraft();
      const losses = await fetchLosses(client, draft);
      return { draft, losses, others: await otherChangesIn(client, draft, ownName) };
    },
    gcTime: 0,
    refetchOnWindowFocus: false,
  });
}

export function Losses({ losses }: { losses: readonly string[] }): ReactElement {
  if (losses.length === 0) return <Text size="sm">No stored data is lost.</Text>;
  return (
    <Alert color="red" icon={<TriangleAlert size={18} />} p="xs">
      <Text size="sm" fw={600}>
        This drops data, and cannot be undone
      </Text>
      {losses.map((loss) => (
        <Text key={loss} size="sm">
          {loss}
        </Text>
      ))}
    </Alert>
  );
}

export function Consequences({
  preview,
}: {
  preview: UseQueryResult<DeployPreview>;
}): ReactElement {
  if (preview.error) return <Refused error={preview.error} />;
  if (!preview.data) return <Loading />;
  const { losses, others } = preview.data;
  return (
    <>
      <Losses losses={losses} />
      {others.length > 0 && (
        <Text size="sm">
          Data sources are deployed together, so the saved changes to {formatList(others)} go along.
        </Text>
      )}
    </>
  );
}
