/** The price lists and grids that a simulation can start from. */
import { useQuery } from '@tanstack/react-query';
import { priceGridSchema, type CalculatedList, type Simulation } from '../../client/index.ts';
import { headersQuery } from '../../ui/jobs/queries.ts';
import { datedLabel, priceListsQuery } from '../../ui/lists/price-lists.ts';
import { useClient, usePermission } from '../../ui/session.ts';

export interface Base {
  list: CalculatedList;
  title: string;
  group: string;
}

/** The typed id of its base. */
export function baseOf({ baseTypedId, basePricelistId }: Simulation): string | null {
  return baseTypedId ?? (basePricelistId === null ? null : `${basePricelistId}.PL`);
}

export function useBases(): { bases: Base[]; isLoading: boolean; error: Error | null } {
  const client = useClient();
  const lists = useQuery({ ...priceListsQuery(client), enabled: usePermission('priceLists.view') });
  const grids = useQuery({
    ...headersQuery(client, 'PG', priceGridSchema),
    enabled: usePermission('priceGrids.view'),
  });
  return {
    bases: [
      ...(lists.data ?? []).map((list) => ({
        list,
        title: datedLabel(list),
        group: 'Price lists',
      })),
      ...(grids.data ?? []).map((list) => ({ list, title: list.label, group: 'Price grids' })),
    ],
    isLoading: lists.isLoading || grids.isLoading,
    error: lists.error ?? grids.error,
  };
}
