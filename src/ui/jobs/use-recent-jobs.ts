import { useQuery, useQueryClient, type UseQueryResult } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import { idOf, type Job } from '../../client/index.ts';
import { notifyDone, notifyFailure } from '../notify.ts';
import { useSession } from '../session.ts';
import { RECENT_JOBS, recentJobsQuery } from './queries.ts';
import { quietJobs } from './quiet-jobs.ts';
import { isRunning, jobStatus, titleOfJob } from './status.ts';

function announce(job: Job): void {
  const ending = `${titleOfJob(job)} ${jobStatus(job).label}.`.toLowerCase();
  const message = [`${job.jobName ?? 'Your job'}:`, ending, ...job.messages.slice(-1)].join(' ');
  if (job.status === 'FINISHED' || job.status === 'CANCELLED') notifyDone(message);
  else notifyFailure(new Error(message));
}

/** Follows the jobs. When one ends the screens are read again, and its owner is told. */
export function useRecentJobs(): UseQueryResult<Job[]> {
  const { client, user } = useSession();
  const queryClient = useQueryClient();
  const query = useQuery(recentJobsQuery(client));

  // Any action of the user may have started a job.
  useEffect(
    () =>
      queryClient.getMutationCache().subscribe((event) => {
        if (event.type !== 'updated' || event.action.type !== 'success') return;
        void queryClient.invalidateQueries({ queryKey: RECENT_JOBS });
      }),
    [queryClient],
  );

  // A short job starts and ends between two looks, so what counts is that its end is news.
  const knownEnds = useRef<Set<string> | null>(null);
  useEffect(() => {
    if (!query.data) return;
    const ended = query.data.filter((job) => !isRunning(job));
    const known = (knownEnds.current ??= new Set(ended.map(({ typedId }) => typedId)));
    const news = ended.filter(({ typedId }) => !known.has(typedId));
    for (const job of news) {
      known.add(job.typedId);
      if (job.createdBy === idOf(user) && !quietJobs.has(job.typedId)) announce(job);
    }
    if (news.length > 0) void queryClient.invalidateQueries();
  }, [query.data, queryClient, user]);

  return query;
}
