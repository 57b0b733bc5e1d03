import { commands } from '../../protocol/commands/index.ts';
import type { JsonObject } from '../../protocol/json.ts';
import type { DraftLine } from '../../protocol/shapes/document.ts';
import type { QuoteDraft } from '../../protocol/shapes/quote.ts';
import type { Context } from '../context.ts';
import { explainLine } from '../documents/price.ts';
import { handle, NO_DATA } from '../http/handler.ts';
import { productsWith } from '../lists/products.ts';
import { fetchPage } from '../tables/fetch.ts';
import { choicesFor } from './choices.ts';
import { convertQuote, loseQuote, reopenQuote, restoreDeal, revokeQuote } from './outcomes.ts';
import { describeQuote, priceQuote, pricingOf } from './price.ts';
import { getQuote } from './read.ts';
import { reviseQuote } from './revisions.ts';
import { deleteQuote, freshDraftOf, saveQuote } from './save.ts';
import { previewQuote, submitQuote } from './submit.ts';
import { quoteTable } from './table.ts';

const { quotes } = commands;

const SKUS_IN_MESSAGE = 50;

function newLine(sku: string, parentId: string | null): DraftLine {
  const blank = { lineId: null, label: null, fingerprint: null, inputs: [], outputs: [] };
  return { ...blank, sku, parentId, folder: false };
}

function unknownMessages(skus: string[]): string[] {
  if (skus.length === 0) return [];
  const more = skus.length - SKUS_IN_MESSAGE;
  const listed = skus.slice(0, SKUS_IN_MESSAGE).join(', ') + (more > 0 ? ` and ${more} more` : '');
  return [`These products do not exist, and were left out: ${listed}.`];
}

async function withProducts(
  context: Context,
  { quote, skus, parent }: { quote: QuoteDraft; skus: string[]; parent: string | null },
): Promise<JsonObject> {
  const products = await productsWith(context, skus);
  const known = new Set(products.map(({ sku }) => sku));
  const added = skus.filter((sku) => known.has(sku)).map((sku) => newLine(sku, parent));
  const priced = await priceQuote(context, { ...quote, lineItems: [...quote.lineItems, ...added] });
  const unknown = unknownMessages(skus.filter((sku) => !known.has(sku)));
  return {
    ...describeQuote(priced),
    serverMessages: [...unknown, ...priced.document.serverMessages],
  };
}

async function repriced(context: Context, draft: QuoteDraft): Promise<JsonObject> {
  const priced = await priceQuote(context, draft);
  const held = new Set(draft.lineItems.map(({ fingerprint }) => fingerprint));
  const changedLines = priced.document.lineItems.filter(
    ({ fingerprint }) => !held.has(fingerprint),
  );
  return { ...describeQuote(priced), lineItems: undefined, changedLines };
}

export const quoteHandlers = [
  handle(quotes.list, (context, { body }) => fetchPage(context, quoteTable(context), body)),

  handle(quotes.fetch, async (context, { params }) => ({
    data: [await getQuote(context, params.quote)],
  })),

  handle(quotes.price, async (context, { body }) => ({
    data: [describeQuote(await priceQuote(context, body.data.quote))],
  })),

  handle(quotes.reprice, async (context, { body }) => ({
    data: [await repriced(context, body.data.quote)],
  })),

  handle(quotes.addProducts, async (context, { body }) => ({
    data: [await withProducts(context, body.data)],
  })),

  handle(quotes.explainLine, async (context, { body: { data } }) => ({
    data: await explainLine(context, await pricingOf(context, data.quote), data.lineId),
  })),

  handle(quotes.previewWorkflow, async (context, { body }) => ({
    data: [{ resultType: 'WORKFLOW', workflow: await previewQuote(context, body.data.quote) }],
  })),

  handle(quotes.save, async (context, { body }) => ({
    data: [await saveQuote(context, body.data.quote)],
  })),

  handle(quotes.submit, async (context, { body: { data } }) => ({
    data: [await submitQuote(context, data.quote, data.submitReason?.trim() || null)],
  })),

  handle(quotes.copy, async (context, { params }) => {
    const copy = await saveQuote(context, await freshDraftOf(context, params.quote));
    return { data: [{ ...copy, lineItems: undefined }] };
  }),

  handle(quotes.revise, async (context, { params }) => ({
    data: [await reviseQuote(context, params.quote)],
  })),

  handle(quotes.convert, async (context, { params }) => ({
    data: [await convertQuote(context, params.quote)],
  })),

  handle(quotes.revoke, async (context, { params }) => {
    await revokeQuote(context, params.quote);
    return NO_DATA;
  }),

  handle(quotes.undoRevoke, async (context, { params }) => ({
    data: [await restoreDeal(context, params.quote)],
  })),

  handle(quotes.changeStatus, async (context, { params, body }) => {
    const change = body.data.targetStatus === 'LOST' ? loseQuote : reopenQuote;
    return { data: [await change(context, params.quote)] };
  }),

  handle(quotes.markLost, async (context, { params, body }) => ({
    data: [await loseQuote(context, params.quote, body.data)],
  })),

  handle(commands.quoteTypes.choices, async (context, { body }) => ({
    data: [await choicesFor(context, body.data)],
  })),

  handle(quotes.delete, async (context, { body }) => ({
    data: [await deleteQuote(context, body)],
  })),
];
