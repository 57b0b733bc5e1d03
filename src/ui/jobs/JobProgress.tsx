import { Button, Group, Progress, Text } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import type { Job } from '../../client/index.ts';
import { formatCount, formatDuration } from '../format.ts';
import { notifyFailure } from '../notify.ts';

function describe(job: Job | undefined): string {
  if (job && job.status !== 'PROCESSING') return 'Waiting to start';
  const { stage, itemsDone, itemsTotal, secondsLeft, progress } = job ?? {};
  return [
    stage ?? 'Calculating',
    itemsTotal ? `${formatCount(itemsDone ?? 0)} of ${formatCount(itemsTotal)}` : progress,
    secondsLeft ? `about ${formatDuration(secondsLeft)} left` : null,
  ]
    .filter(Boolean)
    .join(' · ');
}

interface JobProgressProps {
  /** Undefined while it is not known yet. */
  job: Job | undefined;
  /** Without it, there is no button. */
  cancel?: () => Promise<unknown>;
}

export function JobProgress({ job, cancel }: JobProgressProps): ReactElement {
  const queryClient = useQueryClient();
  const cancelling = useMutation({
    mutationFn: async () => cancel?.(),
    onError: notifyFailure,
    onSettled: () => queryClient.invalidateQueries(),
  });
  const percent = Number.parseInt(job?.progress ?? '', 10) || 0;

  return (
    <Group gap="sm" wrap="nowrap" align="flex-end">
      <div style={{ flex: 1 }}>
        <Text size="xs" fw={500} mb={3} style={{ fontVariantNumeric: 'tabular-nums' }}>
          {describe(job)}
        </Text>
        <Progress size="sm" value={percent} animated aria-label="Progress" />
      </div>
      {cancel && (
        <Button
          variant="default"
          size="compact-sm"
          loading={cancelling.isPending}
          onClick={() => cancelling.mutate()}
        >
          Cancel
        </Button>
      )}
    </Group>
  );
}
