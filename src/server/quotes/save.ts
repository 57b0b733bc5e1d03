/** Storing drafts. Whatever is stored has just been priced by the server. */
import { draftOf } from '../../protocol/documents/draft.ts';
import { toText, type JsonObject } from '../../protocol/json.ts';
import { isEditable, quoteSchema, type QuoteDraft } from '../../protocol/shapes/quote.ts';
import { inTransaction, type Context } from '../context.ts';
import { insertDocument, updateDocument } from '../documents/store.ts';
import { invalid } from '../refusal.ts';
import { checkVersion, typedIdIn, type RowRequest } from '../tables/keys.ts';
import { priceQuote, type PricedQuote } from './price.ts';
import { getQuote, getQuoteHeader, type StoredQuote } from './read.ts';
import { QUOTES, quoteTable } from './table.ts';

function refuseUnlessEditable(quote: StoredQuote): void {
  if (isEditable(quote)) return;
  const message =
    quote.quoteStatus === 'DRAFT'
      ? `${quote.uniqueName} waits for approval. Withdraw it to change it.`
      : `${quote.uniqueName} is no longer a draft. Revise or copy it instead.`;
  throw invalid({ quoteStatus: message });
}

async function lockDraft(
  context: Context,
  name: string,
  request: RowRequest,
): Promise<StoredQuote> {
  const quote = await getQuoteHeader(context, name, { forUpdate: true });
  refuseUnlessEditable(quote);
  checkVersion(quoteTable(context), request, quote.row);
  return quote;
}

/** Call it in a transaction. It answers with the quote's id. */
export async function storeQuote(context: Context, priced: PricedQuote): Promise<number> {
  const { stored, document, facts } = priced;
  if (!stored) return insertDocument(context, QUOTES, document);
  const { id } = await lockDraft(context, stored.typedId, { data: facts });
  await updateDocument(context, QUOTES, id, document);
  return id;
}

/** The stored quote as the wire shows it, without reading its lines back. */
export async function describeStored(
  context: Context,
  id: number,
  { document }: PricedQuote,
): Promise<JsonObject> {
  const { row } = await getQuoteHeader(context, `${id}.${QUOTES.typeCode}`);
  return { ...document, documentType: undefined, ...row };
}

export async function saveQuote(outer: Context, draft: QuoteDraft): Promise<JsonObject> {
  const priced = await priceQuote(outer, draft);
  return inTransaction(outer, async (context) =>
    describeStored(context, await storeQuote(context, priced), priced),
  );
}

/** What was typed into a stored quote, as the draft of a new one that begins today. */
export async function freshDraftOf(context: Context, name: string): Promise<QuoteDraft> {
  const quote = quoteSchema.parse(await getQuote(context, name));
  const unsaved = { uniqueName: null, version: null, targetDate: null, expiryDate: null };
  return { ...draftOf(quote), ...unsaved, quoteType: quote.quoteType };
}

export function deleteQuote(outer: Context, request: RowRequest): Promise<JsonObject> {
  const name = typedIdIn(request) || toText(request.data.uniqueName);
  if (!name) throw invalid({ typedId: 'Name the quote by its typedId or its uniqueName.' });
  return inTransaction(outer, async (context) => {
    const { id, row } = await lockDraft(context, name, request);
    await context.db.deleteFrom('documents').where('id', '=', id).execute();
    return row;
  });
}
