import { skipToken, type UseQueryOptions } from '@tanstack/react-query';
import {
  allOf,
  commands,
  where,
  type Client,
  type Criteria,
  type Page,
} from '../../../client/index.ts';
import { isCalculation } from '../../../protocol/analytics/data-loads.ts';
import type {
  DataLoad,
  LoadItem,
  LoadParameters,
  LoadSettings,
} from '../../../protocol/shapes/data-load.ts';
import { isCalculating } from '../../../protocol/shapes/list.ts';
import { ANALYTICS_KEY } from '../../../ui/analytics/queries.ts';
import { filterIn } from '../../../ui/inputs/group-values.ts';
import { BUSY_POLL_MS, IDLE_POLL_MS } from '../../../ui/jobs/queries.ts';

/** The calculation loads of a target such as `DM.Sales`, followed while one runs. */
export function loadsQuery(client: Client, targetName: string): UseQueryOptions<DataLoad[]> {
  const body = { data: allOf(where.equals('targetName', targetName)), sortBy: ['label'] };
  return {
    queryKey: [ANALYTICS_KEY, 'loads', targetName],
    async queryFn({ signal }) {
      const loads = await client.call(commands.dataLoads.list, { body, signal });
      // Other servers may pass over the filter.
      return loads.filter((load) => isCalculation(load) && load.targetName === targetName);
    },
    refetchInterval: ({ state }) => (state.data?.some(isCalculating) ? BUSY_POLL_MS : IDLE_POLL_MS),
  };
}

export function parametersQuery(
  client: Client,
  { formulaName, targetDate }: LoadSettings['calculationConfig'],
): UseQueryOptions<LoadParameters> {
  return {
    queryKey: ['load parameters', formulaName, targetDate],
    queryFn: formulaName
      ? ({ signal }) =>
          client.call(commands.dataLoads.parameters, {
            body: { data: { formulaName, targetDate } },
            signal,
          })
      : skipToken,
  };
}

/** Of the rows that a load's filter matches. */
export function rowCountQuery(client: Client, load: LoadSettings): UseQueryOptions<number | null> {
  const params = { collection: load.sourceName ?? load.targetName };
  const body = { data: filterIn(load.dtoFilter), endRow: 1 };
  return {
    queryKey: [ANALYTICS_KEY, 'row count', params, body],
    queryFn: async ({ signal }) =>
      (await client.call(commands.analytics.fetch, { params, body, signal })).totalRows,
  };
}

/** The first of the latest run's items that match. */
export function itemsQuery(
  client: Client,
  load: DataLoad,
  data: Criteria,
  endRow: number,
): UseQueryOptions<Page<LoadItem>> {
  const { jstId: jobId, status } = load;
  return {
    queryKey: ['load items', jobId, status, data, endRow],
    queryFn:
      jobId === null
        ? skipToken
        : ({ signal }) =>
            client.call(commands.dataLoads.items, {
              params: { jobId },
              body: { data, endRow },
              signal,
            }),
    placeholderData: (previous, query) => (query?.queryKey[1] === jobId ? previous : undefined),
    refetchInterval: isCalculating(load) ? 2 * BUSY_POLL_MS : false,
  };
}
