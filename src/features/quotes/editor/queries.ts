import type { UseQueryOptions } from '@tanstack/react-query';
import {
  commands,
  where,
  type Client,
  type Quote,
  type QuoteHeader,
} from '../../../client/index.ts';
import { CUSTOMER_INPUT } from '../../../protocol/shapes/document.ts';

const { quotes } = commands;

const LOOK_AGAIN_MS = 30_000;

export interface QuoteStart {
  type?: string;
  customer?: string;
}

export function blankQuoteQuery(
  client: Client,
  { type, customer }: QuoteStart,
): UseQueryOptions<Quote> {
  const inputs = customer ? [{ name: CUSTOMER_INPUT, value: customer }] : [];
  const body = { data: { quote: { quoteType: type, inputs } } };
  return {
    queryKey: ['blank quote', type, customer],
    queryFn: ({ signal }) => client.call(quotes.price, { body, signal }),
    staleTime: 'static',
    gcTime: 0,
  };
}

export function openQuoteKey(name: string): readonly string[] {
  return ['open quote', name];
}

function standingOf({ version, quoteStatus, workflowStatus }: QuoteHeader): string {
  return [version, quoteStatus, workflowStatus].join();
}

/** It follows what colleagues do. The lines may be many, and are read again only if it has changed. */
export function openQuoteQuery(client: Client, name: string): UseQueryOptions<Quote> {
  async function isCurrent(held: Quote, signal: AbortSignal): Promise<boolean> {
    const body = { data: where.equals('uniqueName', held.uniqueName ?? name), noCount: true };
    const [header] = (await client.call(quotes.list, { body, signal })).rows;
    return header !== undefined && standingOf(header) === standingOf(held);
  }

  return {
    queryKey: openQuoteKey(name),
    async queryFn({ client: cache, queryKey, signal }) {
      const held = cache.getQueryData<Quote>(queryKey);
      if (held && (await isCurrent(held, signal))) return held;
      return client.call(quotes.fetch, { params: { quote: name }, signal });
    },
    refetchInterval: LOOK_AGAIN_MS,
    structuralSharing: false,
    gcTime: 0,
  };
}
