import type { UseQueryOptions } from '@tanstack/react-query';
import {
  commands,
  fetchOf,
  requestTypeSchema,
  type ChangeRequest,
  type Client,
  type Criteria,
  type RequestType,
} from '../../client/index.ts';
import { collectRows } from '../../tables/collect-rows.ts';

export function requestTypesQuery(client: Client): UseQueryOptions<RequestType[]> {
  const body = { sortBy: ['label'] };
  return {
    queryKey: ['change request types'],
    queryFn: ({ signal }) =>
      collectRows(client.pages(fetchOf('DCRT', requestTypeSchema), { body, signal })),
  };
}

/** The one that was last worked on comes first. */
export function requestsQuery(client: Client, data?: Criteria): UseQueryOptions<ChangeRequest[]> {
  const body = { data, sortBy: ['-lastUpdateDate'] };
  return {
    queryKey: ['change requests', data],
    queryFn: ({ signal }) =>
      collectRows(client.pages(commands.changeRequests.list, { body, signal })),
  };
}
