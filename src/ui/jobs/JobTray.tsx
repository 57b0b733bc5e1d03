import { Loader } from '@mantine/core';
import { ListChecks } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatCount } from '../format.ts';
import { Loaded, Message } from '../layout/states.tsx';
import { Tray } from '../layout/Tray.tsx';
import { JobEntry } from './JobEntry.tsx';
import { isRunning } from './status.ts';
import { useRecentJobs } from './use-recent-jobs.ts';

/** The running and the recent jobs, for a user who has `jobs.view`. */
export function JobTray(): ReactElement {
  const query = useRecentJobs();
  const runningCount = query.data?.filter(isRunning).length ?? 0;
  const busy = (
    <>
      <Loader size={15} color="var(--color-accent)" />
      {formatCount(runningCount)}
    </>
  );

  return (
    <Tray
      title="Jobs"
      state={runningCount > 0 ? `${formatCount(runningCount)} running` : null}
      face={runningCount > 0 ? busy : <ListChecks size={17} />}
      onOpen={() => void query.refetch()}
    >
      {(close) => (
        <Loaded query={query}>
          {(jobs) =>
            jobs.length > 0 ? (
              <ul>
                {jobs.map((job) => (
                  <JobEntry key={job.typedId} job={job} onOpen={close} />
                ))}
              </ul>
            ) : (
              <Message icon={ListChecks} title="No jobs yet">
                Calculations and other long work show up here.
              </Message>
            )
          }
        </Loaded>
      )}
    </Tray>
  );
}
