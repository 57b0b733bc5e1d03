import { keepPreviousData, type UseQueryOptions } from '@tanstack/react-query';
import { commands, type Client, type JsonObject, type Result } from '../../client/index.ts';

export function resultsQuery(
  client: Client,
  dashboardName: string,
  data: JsonObject,
): UseQueryOptions<Result[]> {
  return {
    queryKey: ['dashboard', dashboardName, data],
    queryFn: ({ signal }) =>
      client.call(commands.dashboards.execute, {
        params: { dashboardName },
        body: { data },
        signal,
      }),
    placeholderData: keepPreviousData,
    // Comparing a large matrix with the one before would take longer than drawing it.
    structuralSharing: false,
  };
}
