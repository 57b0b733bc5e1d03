import type { UseQueryOptions } from '@tanstack/react-query';
import type * as z from 'zod';
import {
  allOf,
  fetchOf,
  jobSchema,
  where,
  type Client,
  type Criteria,
  type Job,
} from '../../client/index.ts';
import type { ObjectType } from '../../protocol/object-types.ts';
import { isCalculating } from '../../protocol/shapes/list.ts';
import { collectRows } from '../../tables/collect-rows.ts';
import { ENDED_STATUSES, isRunning, type Calculated } from './status.ts';

export const BUSY_POLL_MS = 500;
export const IDLE_POLL_MS = 30_000;

/** One header, followed closely while it calculates. Null if it does not exist. */
export function headerQuery<Header extends Calculated>(
  client: Client,
  typeCode: ObjectType,
  schema: z.ZodType<Header>,
  id: number,
): UseQueryOptions<Header | null> {
  return {
    queryKey: [`${id}.${typeCode}`, 'header'],
    queryFn: async ({ signal }) =>
      (await client.call(fetchOf(typeCode, schema), { params: { id }, signal })).rows[0] ?? null,
    refetchInterval: ({ state }) => (isCalculating(state.data) ? BUSY_POLL_MS : IDLE_POLL_MS),
  };
}

/** All the headers of a type, followed while any of them calculates. */
export function headersQuery<Header extends Calculated>(
  client: Client,
  typeCode: ObjectType,
  schema: z.ZodType<Header>,
  sortBy: string[] = ['label'],
): UseQueryOptions<Header[]> {
  return {
    queryKey: ['headers', typeCode, sortBy],
    queryFn: ({ signal }) =>
      collectRows(client.pages(fetchOf(typeCode, schema), { body: { sortBy }, signal })),
    refetchInterval: ({ state }) => (state.data?.some(isCalculating) ? 4 * BUSY_POLL_MS : false),
  };
}

const JOBS_READ = 20;
const NEWEST_FIRST = { sortBy: ['-createDate', '-id'], endRow: JOBS_READ };

async function readJobs(client: Client, data: Criteria, signal: AbortSignal): Promise<Job[]> {
  const body = { data, ...NEWEST_FIRST };
  return (await client.call(fetchOf('JST', jobSchema), { body, signal })).rows;
}

export const RECENT_JOBS = ['recent jobs'];

/** The running jobs, and then the latest that have ended. */
export function recentJobsQuery(client: Client): UseQueryOptions<Job[]> {
  return {
    queryKey: RECENT_JOBS,
    async queryFn({ signal }) {
      const latest = await readJobs(client, allOf(), signal);
      // A long job may be older than all of these.
      const running =
        latest.length < JOBS_READ
          ? latest.filter(isRunning)
          : await readJobs(client, where.notInSet('status', ENDED_STATUSES), signal);
      const others = latest.filter((job) =>
        running.every(({ typedId }) => typedId !== job.typedId),
      );
      return [...running, ...others];
    },
    refetchInterval: ({ state }) => (state.data?.some(isRunning) ? 2 * BUSY_POLL_MS : IDLE_POLL_MS),
  };
}

/** The latest jobs on an object, newest first. */
export function jobsOfQuery(client: Client, target: Calculated): UseQueryOptions<Job[]> {
  return {
    queryKey: ['jobs of', target.typedId, isCalculating(target)],
    queryFn: ({ signal }) => readJobs(client, where.equals('targetObject', target.typedId), signal),
    refetchInterval: ({ state }) => (state.data?.some(isRunning) ? BUSY_POLL_MS : false),
    gcTime: 0,
  };
}
