/** What any screen needs to offer price lists and tell them apart. */
import type { UseQueryOptions } from '@tanstack/react-query';
import {
  priceListSchema,
  type CalculatedList,
  type Client,
  type PriceList,
} from '../../client/index.ts';
import { formatDate } from '../format.ts';
import { headersQuery } from '../jobs/queries.ts';

/** Those that begin last come first. */
export function priceListsQuery(client: Client): UseQueryOptions<PriceList[]> {
  return headersQuery(client, 'PL', priceListSchema, ['-targetDate', '-id']);
}

/** A revision often has the name of its base. */
export function datedLabel({ label, targetDate }: CalculatedList): string {
  return targetDate ? `${label}, from ${formatDate(targetDate)}` : label;
}
