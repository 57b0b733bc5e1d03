import type { UseQueryOptions } from '@tanstack/react-query';
import { anyOf, commands, fetchOf, where, type Client } from '../../client/index.ts';
import {
  DEFAULT_QUOTE_SETTINGS,
  DEFAULT_QUOTE_TYPE,
  quoteTypeSchema,
  type Quote,
  type QuoteHeader,
  type QuoteSettings,
  type QuoteType,
} from '../../protocol/shapes/quote.ts';
import { collectRows } from '../../tables/collect-rows.ts';

/** As it was saved. */
export function savedQuoteQuery(client: Client, quote: string): UseQueryOptions<Quote> {
  return {
    queryKey: ['saved quote', quote],
    queryFn: ({ signal }) => client.call(commands.quotes.fetch, { params: { quote }, signal }),
    // It is printed and compared, so a copy from before the last save must never show.
    gcTime: 0,
  };
}

/** Every revision of a quote's chain, from the first. */
export function revisionsQuery(client: Client, quote: QuoteHeader): UseQueryOptions<QuoteHeader[]> {
  const root = quote.rootUniqueName ?? quote.uniqueName ?? '';
  const data = anyOf(where.equals('rootUniqueName', root), where.equals('uniqueName', root));
  return {
    queryKey: ['quote revisions', root, quote.version],
    queryFn: ({ signal }) =>
      collectRows(client.pages(commands.quotes.list, { body: { data, sortBy: ['id'] }, signal })),
  };
}

export function quoteTypesQuery(client: Client): UseQueryOptions<QuoteType[]> {
  const body = { sortBy: ['id'] };
  return {
    queryKey: ['quote types'],
    queryFn: ({ signal }) =>
      collectRows(client.pages(fetchOf('QT', quoteTypeSchema), { body, signal })),
  };
}

export function settingsOf(types: readonly QuoteType[], { quoteType }: QuoteHeader): QuoteSettings {
  const type = types.find(({ uniqueName }) => uniqueName === (quoteType || DEFAULT_QUOTE_TYPE));
  return type?.configuration ?? DEFAULT_QUOTE_SETTINGS;
}

export function labelOfType({
  uniqueName,
  label,
}: Pick<QuoteType, 'uniqueName' | 'label'>): string {
  return label || (uniqueName === DEFAULT_QUOTE_TYPE ? 'Standard quote' : uniqueName);
}
