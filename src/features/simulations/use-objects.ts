/** The simulation-only tables and logics of a simulation. */
import { useQuery, type UseQueryOptions } from '@tanstack/react-query';
import {
  commands,
  idOf,
  type Client,
  type Logic,
  type LookupTable,
  type Simulation,
} from '../../client/index.ts';
import type { SimulationObject } from '../../protocol/shapes/price-list.ts';
import { useClient, usePermission } from '../../ui/session.ts';
import { logicVersionsQuery, tableVersionsQuery } from '../../ui/versions/queries.ts';
import { isInSet, type Dated } from '../../ui/versions/versions.ts';

export function usedObjectsQuery(
  client: Client,
  simulation: Simulation,
): UseQueryOptions<SimulationObject[]> {
  const params = { listId: idOf(simulation) };
  return {
    queryKey: [simulation.typedId, 'used objects'],
    queryFn: ({ signal }) => client.call(commands.simulations.usedObjects, { params, signal }),
  };
}

export interface SimulationObjects {
  /** Every version that the user may see, of any status. */
  tables: LookupTable[];
  logics: Logic[];
  /** Those that the last calculation used, then the others of the set. */
  own: { version: Dated; isUsed: boolean }[];
  isLoading: boolean;
  error: Error | null;
}

export function useObjects(simulation: Simulation): SimulationObjects {
  const client = useClient();
  const seesTables = usePermission('parameters.view');
  const seesLogics = usePermission('logics.view');
  const used = useQuery(usedObjectsQuery(client, simulation));
  const tables = useQuery({ ...tableVersionsQuery(client), enabled: seesTables });
  const logics = useQuery({ ...logicVersionsQuery(client), enabled: seesLogics });

  const usedIds = new Set(used.data?.map(({ typedId }) => typedId));
  const unused = [...(tables.data ?? []), ...(logics.data ?? [])].filter(
    (version) => isInSet(version, simulation.simulationSet) && !usedIds.has(version.typedId),
  );
  return {
    tables: tables.data ?? [],
    logics: logics.data ?? [],
    own: [...(used.data ?? []), ...unused].map((version) => ({
      version,
      isUsed: usedIds.has(version.typedId),
    })),
    isLoading: used.isLoading || tables.isLoading || logics.isLoading,
    error: used.error ?? tables.error ?? logics.error,
  };
}
