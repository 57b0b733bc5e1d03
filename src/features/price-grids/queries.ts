import type { UseQueryOptions } from '@tanstack/react-query';
import { priceGridSchema, type Client, type PriceGrid } from '../../client/index.ts';
import { headersQuery } from '../../ui/jobs/queries.ts';

export function gridsQuery(client: Client): UseQueryOptions<PriceGrid[]> {
  return headersQuery(client, 'PG', priceGridSchema);
}
