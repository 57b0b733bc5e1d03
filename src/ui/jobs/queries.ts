import type { UseQueryOptions } from '@tanstack/react-query';
import type * as z from 'zod';
import { fetchOf, jobSchema, where, type Client, type Job } from '../../client/index.ts';
import type { ObjectType } from '../../protocol/object-types.ts';
import { isCalculating } from '../../protocol/shapes/list.ts';
import { collectRows } from '../../tables/collect-rows.ts';
import { isRunning, type Calculated } from './status.ts';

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

/** The latest jobs on an object, newest first. */
export function jobsOfQuery(client: Client, target: Calculated): UseQueryOptions<Job[]> {
  const body = {
    data: where.equals('targetObject', target.typedId),
    sortBy: ['-createDate', '-id'],
    endRow: JOBS_READ,
  };
  return {
    queryKey: ['jobs of', target.typedId, isCalculating(target)],
    queryFn: async ({ signal }) =>
      (await client.call(fetchOf('JST', jobSchema), { body, signal })).rows,
    refetchInterval: ({ state }) => (state.data?.some(isRunning) ? BUSY_POLL_MS : false),
    gcTime: 0,
  };
}
