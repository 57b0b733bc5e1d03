/** What a quote's type adds to the pricing of a document. */
import { daysAfter, today } from '../../protocol/dates.ts';
import { toDecimal, toText, type JsonObject } from '../../protocol/json.ts';
import type { QuoteDraft, QuoteType } from '../../protocol/shapes/quote.ts';
import { displayName } from '../../protocol/shapes/session.ts';
import type { Context } from '../context.ts';
import { currentLull } from '../db/lull.ts';
import type { Output } from '../documents/model.ts';
import { priceDocument, type Pricing } from '../documents/price.ts';
import type { Storable } from '../documents/store.ts';
import { getQuoteHeader, type StoredQuote } from './read.ts';
import { QUOTES } from './table.ts';
import { getQuoteType } from './types.ts';

export interface QuotePricing extends Pricing {
  type: QuoteType;
  /** The quote that the draft would replace. */
  stored: StoredQuote | null;
}

export interface PricedQuote extends QuotePricing {
  document: Storable;
}

function factsOfNew({ user }: Context): JsonObject {
  return {
    typedId: `null.${QUOTES.typeCode}`,
    uniqueName: null,
    quoteStatus: 'DRAFT',
    workflowStatus: 'DRAFT',
    createdBy: user.id,
    createdByName: displayName(user),
  };
}

export async function pricingOf(context: Context, draft: QuoteDraft): Promise<QuotePricing> {
  const { uniqueName, version, quoteType, inputs, lineItems, ...typed } = draft;
  const stored = uniqueName ? await getQuoteHeader(context, uniqueName) : null;
  const type = await getQuoteType(context, quoteType ?? stored?.quoteType ?? null);
  const targetDate = typed.targetDate ?? today();
  const expiryDate = typed.expiryDate ?? daysAfter(targetDate, type.configuration.validityDays);
  return {
    kind: QUOTES,
    type,
    stored,
    lineLogicName: type.formulaName,
    headerLogicName: type.headerFormulaName,
    fields: { ...typed, targetDate, expiryDate },
    // The caller's version goes back, since the stored one would hide a colleague's save from them.
    facts: { ...(stored?.row ?? factsOfNew(context)), quoteType: type.uniqueName, version },
    draft: { inputs, lineItems },
  };
}

/** A suffix such as EUR, or a format such as MONEY_EUR. */
export function currencyOf(output: JsonObject | undefined): string | null {
  const names = [toText(output?.suffix), toText(output?.formatType).replace(/^MONEY_/, '')];
  return names.find((name) => /^[A-Z]{3}$/.test(name)) ?? null;
}

function totalIn(outputs: readonly Output[], { configuration }: QuoteType): Output | undefined {
  return outputs.find(({ resultName }) => resultName === configuration.totalResult);
}

export async function priceQuote(outer: Context, draft: QuoteDraft): Promise<PricedQuote> {
  const context = { ...outer, lull: await currentLull(outer.db) };
  const pricing = await pricingOf(context, draft);
  const priced = await priceDocument(context, pricing);
  const total = totalIn(priced.outputs, pricing.type);
  const isBackwards = priced.expiryDate < priced.targetDate;
  const document = {
    ...priced,
    failure: isBackwards ? 'The quote expires before it begins.' : priced.failure,
    documentType: pricing.type.uniqueName,
    total: toDecimal(total?.result),
    currency: currencyOf(total),
    numberOfLines: priced.lineItems.filter(({ folder }) => !folder).length,
  };
  return { ...pricing, document };
}

/** As the wire shows it. */
export function describeQuote({ facts, document }: PricedQuote): JsonObject {
  return { ...facts, ...document, documentType: undefined };
}
