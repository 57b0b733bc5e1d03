import { Alert, Text } from '@mantine/core';
import { useQuery, useQueryClient } from '@tanstack/react-query';
import { CircleAlert } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { commands, idOf, type Job } from '../../client/index.ts';
import { isCalculating } from '../../protocol/shapes/list.ts';
import { useClient } from '../session.ts';
import { JobProgress } from './JobProgress.tsx';
import { jobsOfQuery, RECENT_JOBS } from './queries.ts';
import { calculationStatus, isRunning, type Calculated } from './status.ts';

interface CalculationBannerProps {
  /** Read it with `headerQuery`, so that it follows the calculation. */
  subject: Calculated;
  /** Where only one of the subject's jobs is of interest. */
  jobId?: number | null;
  canCancel: boolean;
  /** By default, each of the subject's jobs is cancelled. */
  cancel?: () => Promise<unknown>;
}

function Running(props: CalculationBannerProps & { jobs: Job[] }): ReactElement {
  const client = useClient();
  const queryClient = useQueryClient();
  const { jobs, jobId } = props;
  const running = jobs.filter((job) => isRunning(job) && (jobId == null || idOf(job) === jobId));
  // Jobs on one object take turns, so the oldest is the one at work.
  const current = running.at(-1);

  async function cancelEach(): Promise<void> {
    for (const job of running) {
      await client.call(commands.jobs.cancel, { params: { jobId: idOf(job) } });
    }
  }

  useEffect(() => {
    // An edit may have started this calculation, of which the tray does not know yet.
    void queryClient.invalidateQueries({ queryKey: RECENT_JOBS });
    // When this goes, the calculation has ended and what is on screen is out of date.
    return () => void queryClient.invalidateQueries();
  }, [queryClient]);

  const cancel = props.cancel ?? (current && cancelEach);
  return (
    <section aria-label="Calculation">
      <JobProgress job={current} cancel={props.canCancel ? cancel : undefined} />
      <Text size="xs" c="dimmed">
        {current?.messages.at(-1)}
      </Text>
    </section>
  );
}

function whatWentWrong(subject: Calculated, latest: Job | undefined): string | null {
  const { status } = subject;
  if (status === 'ERROR') {
    return `The last calculation ${latest?.status === 'INTERRUPTED' ? 'was interrupted' : 'failed'}`;
  }
  if (status === 'CANCELLED' || (status === 'DRAFT' && latest?.status === 'CANCELLED')) {
    return 'The last calculation was cancelled';
  }
  return calculationStatus(subject) && 'This is not fully calculated';
}

/** Shows a calculation while it runs, and afterwards only if it did not finish. */
export function CalculationBanner(props: CalculationBannerProps): ReactElement | null {
  const { subject } = props;
  const { data: jobs = [] } = useQuery({
    ...jobsOfQuery(useClient(), subject),
    enabled: subject.status !== 'READY',
  });
  if (isCalculating(subject)) return <Running {...props} jobs={jobs} />;

  const problem = whatWentWrong(subject, jobs[0]);
  if (!problem) return null;
  const color = subject.status === 'ERROR' ? 'red' : 'yellow';
  return (
    <Alert color={color} icon={<CircleAlert size={18} />} p="xs" flex="none" w="100%">
      {problem}, so some results may be missing or out of date.{' '}
      {subject.calculationMessages.join(' ')}
    </Alert>
  );
}
