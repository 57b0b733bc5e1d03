import { keepPreviousData, type UseQueryOptions } from '@tanstack/react-query';
import {
  commands,
  UnknownCommandError,
  type Client,
  type JsonObject,
  type Result,
} from '../../client/index.ts';
import type { Outline, PortletOutcome } from '../../protocol/shapes/dashboard.ts';

/** What every query that shows a dashboard's content starts with. */
export const CONTENT_KEY = 'dashboard';

const RUN_OPTIONS = {
  // Comparing a large matrix with the one before would take longer than drawing it.
  structuralSharing: false,
  // Runs are costly, and a chart that is drawn anew forgets where the user had drilled to.
  refetchOnWindowFocus: false,
};

/** Of one dashboard, or with no name of all. Null where the backend cannot tell. */
export function outlinesQuery(
  client: Client,
  dashboardName?: string,
  targetDate?: string,
): UseQueryOptions<Outline[] | null> {
  return {
    queryKey: [CONTENT_KEY, dashboardName, 'outline', targetDate],
    async queryFn({ signal }) {
      try {
        const request = { params: { dashboardName }, body: { data: { targetDate } }, signal };
        return await client.call(commands.dashboards.outlines, request);
      } catch (error) {
        if (error instanceof UnknownCommandError) return null;
        throw error;
      }
    },
    placeholderData: keepPreviousData,
  };
}

export function portletsQuery(
  client: Client,
  dashboardName: string,
  portlets: string[],
  data: JsonObject,
): UseQueryOptions<PortletOutcome[]> {
  return {
    ...RUN_OPTIONS,
    queryKey: [CONTENT_KEY, dashboardName, 'portlets', portlets, data],
    queryFn: ({ signal }) =>
      client.call(commands.dashboards.executePortlets, {
        params: { dashboardName },
        body: { portlets, data },
        signal,
      }),
  };
}

export function resultsQuery(
  client: Client,
  dashboardName: string,
  data: JsonObject,
): UseQueryOptions<Result[]> {
  return {
    ...RUN_OPTIONS,
    queryKey: [CONTENT_KEY, dashboardName, 'results', data],
    queryFn: ({ signal }) =>
      client.call(commands.dashboards.execute, {
        params: { dashboardName },
        body: { data },
        signal,
      }),
    placeholderData: keepPreviousData,
  };
}
