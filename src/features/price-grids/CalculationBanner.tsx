import { Alert, Button, Group, Progress, Text } from '@mantine/core';
import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { CircleAlert } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { commands, idOf, type PriceGrid } from '../../client/index.ts';
import { notifyFailure } from '../../ui/notify.ts';
import { useClient, usePermission } from '../../ui/session.ts';
import { isCalculating, latestJobQuery } from './queries.ts';

function Running({ grid }: { grid: PriceGrid }): ReactElement {
  const client = useClient();
  const queryClient = useQueryClient();
  const canEdit = usePermission('priceGrids.edit');
  const { data: job } = useQuery(latestJobQuery(client, grid));
  const percent = Number.parseInt(job?.progress ?? '', 10) || 0;
  const cancel = useMutation({
    mutationFn: () => client.call(commands.priceGrids.cancel, { params: { listId: idOf(grid) } }),
    onError: notifyFailure,
  });

  // When this goes, the calculation has ended and the rows on screen are out of date.
  useEffect(() => () => void queryClient.invalidateQueries(), [queryClient]);

  return (
    <Group gap="sm" wrap="nowrap">
      <Text component="output" size="sm" flex="none">
        Calculating, {percent}%
      </Text>
      <Progress flex={1} value={percent} animated aria-label="Calculation progress" />
      {canEdit && (
        <Button
          variant="default"
          size="compact-sm"
          loading={cancel.isPending}
          onClick={() => cancel.mutate()}
        >
          Cancel
        </Button>
      )}
    </Group>
  );
}

export function CalculationBanner({ grid }: { grid: PriceGrid }): ReactElement | null {
  if (isCalculating(grid)) return <Running grid={grid} />;
  if (grid.status !== 'ERROR' && grid.status !== 'CANCELLED') return null;
  const hasFailed = grid.status === 'ERROR';
  return (
    <Alert color={hasFailed ? 'red' : 'yellow'} icon={<CircleAlert size={18} />} p="xs" flex="none">
      The last calculation {hasFailed ? 'failed' : 'was cancelled'}, so some prices may be out of
      date. {grid.calculationMessages.join(' ')}
    </Alert>
  );
}
