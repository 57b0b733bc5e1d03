import type { UseQueryOptions } from '@tanstack/react-query';
import { commands, type Client, type Dashboard } from '../../client/index.ts';
import { collectRows } from '../../tables/collect-rows.ts';

export function titleOfDashboard({ label, uniqueName }: Dashboard): string {
  return label ?? uniqueName;
}

/** By title. It includes those that are marked `hide`, which other dashboards embed. */
export function dashboardsQuery(client: Client): UseQueryOptions<Dashboard[]> {
  return {
    queryKey: ['dashboards'],
    async queryFn({ signal }) {
      const dashboards = await collectRows(client.pages(commands.dashboards.fetch, { signal }));
      return dashboards.sort((left, right) =>
        titleOfDashboard(left).localeCompare(titleOfDashboard(right)),
      );
    },
  };
}
