import type { UseQueryOptions } from '@tanstack/react-query';
import { commands, type Client, type Collection } from '../../client/index.ts';
import type { CollectionCode } from '../../protocol/analytics/collections.ts';

/** Starts the key of every query that a deploy, a load or a refresh outdates. */
export const ANALYTICS_KEY = 'analytics';

/** The deployed data sources or datamarts. */
export function collectionsQuery(
  client: Client,
  code: CollectionCode,
): UseQueryOptions<Collection[]> {
  const params = { typeOrCollection: code };
  return {
    queryKey: [ANALYTICS_KEY, 'collections', code],
    queryFn: ({ signal }) => client.call(commands.analytics.collections, { params, signal }),
  };
}
