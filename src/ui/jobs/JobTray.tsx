import { ActionIcon, Loader, Popover, Title } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { ListChecks } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { formatCount } from '../format.ts';
import { Loaded, Message } from '../layout/states.tsx';
import { JobEntry } from './JobEntry.tsx';
import { isRunning } from './status.ts';
import { useRecentJobs } from './use-recent-jobs.ts';
import classes from './jobs.module.css';

/** The running and the recent jobs, for a user who has `jobs.view`. */
export function JobTray(): ReactElement {
  const query = useRecentJobs();
  const [isOpen, setIsOpen] = useState(false);
  const runningCount = query.data?.filter(isRunning).length ?? 0;

  // The tray itself misses the key once the focus has gone with a finished job's Cancel button.
  useWindowEvent('keydown', ({ key }) => {
    if (key === 'Escape') setIsOpen(false);
  });

  function toggle(): void {
    if (!isOpen) void query.refetch();
    setIsOpen(!isOpen);
  }

  return (
    <Popover
      opened={isOpen}
      onChange={setIsOpen}
      position="bottom-end"
      shadow="md"
      trapFocus
      returnFocus
    >
      <Popover.Target>
        <ActionIcon
          variant="subtle"
          color="gray"
          size={32}
          className={classes.button}
          aria-label={runningCount > 0 ? `Jobs, ${formatCount(runningCount)} running` : 'Jobs'}
          title="Jobs"
          onClick={toggle}
        >
          {runningCount > 0 ? (
            <Loader size={15} color="var(--color-accent)" />
          ) : (
            <ListChecks size={17} />
          )}
          {runningCount > 0 && formatCount(runningCount)}
        </ActionIcon>
      </Popover.Target>
      <Popover.Dropdown className={classes.tray} p={0}>
        <Title order={2} px="md" py="xs">
          Jobs
        </Title>
        <Loaded query={query}>
          {(jobs) =>
            jobs.length > 0 ? (
              <ul>
                {jobs.map((job) => (
                  <JobEntry key={job.typedId} job={job} onOpen={() => setIsOpen(false)} />
                ))}
              </ul>
            ) : (
              <Message icon={ListChecks} title="No jobs yet">
                Calculations and other long work show up here.
              </Message>
            )
          }
        </Loaded>
      </Popover.Dropdown>
    </Popover>
  );
}
