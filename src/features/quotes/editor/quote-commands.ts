/** The editor's commands, as a quote has them. */
import { commands, type Client, type Quote } from '../../../client/index.ts';
import type { DocumentCommands, Sent } from '../../../ui/document/commands.ts';

const { quotes } = commands;

/** A long quote with a slow logic takes longer than other calls may. */
const timeoutMs = 300_000;

interface Setting {
  client: Client;
  quoteType: string | null;
  /** Whether the server has Pricedesk's own commands for quotes. */
  canReprice: boolean;
  /** Hears of each stored state that a command brings. */
  onStored: (quote: Quote) => void;
}

export function quoteCommands({
  client,
  quoteType,
  canReprice,
  onStored,
}: Setting): DocumentCommands {
  function request<More extends object>(
    document: Sent,
    more: More,
  ): { body: { data: { quote: Sent & { quoteType: string | null } } & More }; timeoutMs: number } {
    return { body: { data: { quote: { ...document, quoteType }, ...more } }, timeoutMs };
  }

  function noted(quote: Quote): Quote {
    onStored(quote);
    return quote;
  }

  const common: DocumentCommands = {
    fetch: (quote) => client.call(quotes.fetch, { params: { quote } }).then(noted),
    price: (document) => client.call(quotes.price, request(document, {})),
    addProducts: (document, skus) => client.call(quotes.addProducts, request(document, { skus })),
    save: (document) => client.call(quotes.save, request(document, {})).then(noted),
    submit: (document, submitReason) =>
      client.call(quotes.submit, request(document, { submitReason })).then(noted),
    previewWorkflow: (document, signal) =>
      client.call(quotes.previewWorkflow, { ...request(document, {}), signal }),
  };
  if (!canReprice) return common;
  return {
    ...common,
    reprice: (draft) => client.call(quotes.reprice, request(draft, {})),
    explainLine: (document, lineId, signal) =>
      client.call(quotes.explainLine, { ...request(document, { lineId }), signal }),
  };
}
