import type { UseQueryOptions } from '@tanstack/react-query';
import { commands, stringifyJson, type Client, type Collection } from '../../client/index.ts';
import type { ChartData } from '../../protocol/analytics/chart/data.ts';
import type { ChartDescription } from '../../protocol/analytics/chart/description.ts';
import { readChart } from '../../protocol/analytics/chart/reading.ts';
import type { CollectionCode } from '../../protocol/analytics/collections.ts';
import { fetchCollection } from '../../tables/collections.ts';
import { BULK_TIMEOUT_MS } from '../../tables/table.ts';

const FRESH_MS = 60_000;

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

/** A data source or a datamart by a name such as `DM.Sales`. */
export function collectionQuery(client: Client, reference: string): UseQueryOptions<Collection> {
  return {
    queryKey: [ANALYTICS_KEY, 'collection', reference],
    queryFn: () => fetchCollection(client, reference),
  };
}

/** The description is trimmed, and needs nothing more. */
export function chartQuery(
  client: Client,
  description: ChartDescription,
  collection: Collection,
): UseQueryOptions<ChartData> {
  const { version, calculationDate, fields } = collection;
  return {
    queryKey: [ANALYTICS_KEY, 'chart', stringifyJson(description), version, calculationDate],
    async queryFn({ signal }) {
      const reading = readChart(description, fields);
      let step = reading.next();
      while (!step.done) {
        const body = { data: { query: step.value } };
        step = reading.next(
          await client.call(commands.analytics.query, { body, signal, timeoutMs: BULK_TIMEOUT_MS }),
        );
      }
      return step.value;
    },
    // A chart can cost a pass over every row, and Back should not pay for it again.
    staleTime: FRESH_MS,
  };
}
