import * as z from 'zod';
import { Limits } from '../limits.ts';
import { documentSchema, draftSchema, headerSchema } from './document.ts';
import { identity } from './rows.ts';
import { embeddedJson, integer, json, listOf, orNull, text, withDefault } from './tolerant.ts';

/** A quote stays a DRAFT while it waits for approval, and is then an OFFER. */
export type QuoteStatus = 'DRAFT' | 'OFFER' | 'DEAL' | 'LOST' | 'REVOKED' | 'SUPERSEDED';

/** A lost or revoked quote cannot come back while a later revision has one of these statuses. */
export const REPLACED_BY: Record<'LOST' | 'REVOKED', readonly QuoteStatus[]> = {
  LOST: ['OFFER', 'DEAL'],
  REVOKED: ['DEAL'],
};

/** The type of a quote that names none. */
export const DEFAULT_QUOTE_TYPE = '__DEFAULT__';

const ofQuotes = {
  quoteType: text,
  quoteStatus: withDefault(z.string(), 'DRAFT'),
  lostReason: text,
  lostReasonComment: text,
};

export const quoteHeaderSchema = headerSchema.extend(ofQuotes);
export type QuoteHeader = z.output<typeof quoteHeaderSchema>;

export const quoteSchema = documentSchema.extend(ofQuotes);
export type Quote = z.output<typeof quoteSchema>;

export const quoteDraftSchema = draftSchema.extend({
  quoteType: orNull(z.string().max(Limits.keyLength)),
});
export type QuoteDraft = z.output<typeof quoteDraftSchema>;

export function isEditable(quote: Pick<QuoteHeader, 'quoteStatus' | 'workflowStatus'>): boolean {
  return quote.quoteStatus === 'DRAFT' && quote.workflowStatus !== 'SUBMITTED';
}

export const MAX_VALIDITY_DAYS = 3660;
const names = listOf(z.string().max(Limits.keyLength));

/** Says what a type's inputs and results mean, since no screen knows their names. */
export const quoteSettingsSchema = z.object({
  /** The line input that a pasted quantity goes into. */
  quantityInput: withDefault(z.string(), 'Quantity'),
  /** The line result that is the price of a unit. Price records hold it. */
  priceResult: text,
  /** The header result that is the quote's value. Its suffix is the currency. */
  totalResult: text,
  validityDays: withDefault(
    integer.refine(
      (days) => days >= 0 && days <= MAX_VALIDITY_DAYS,
      `Expected 0 to ${MAX_VALIDITY_DAYS} days`,
    ),
    30,
  ),
  /** The inputs and results of a line that the customer may see, in order. All others stay hidden. */
  customerColumns: names,
  /** The same for those of the header. */
  customerFields: names,
  /** With none, any text is a reason. */
  lostReasons: names,
});
export type QuoteSettings = z.output<typeof quoteSettingsSchema>;

export const DEFAULT_QUOTE_SETTINGS: QuoteSettings = quoteSettingsSchema.parse({});

/** With the settings that Pricedesk does not act on, so that writing it back loses none. */
export const wholeQuoteSettingsSchema = quoteSettingsSchema.catchall(json.optional());

export const quoteTypeSchema = z.object({
  ...identity,
  uniqueName: z.string(),
  label: text,
  /** Prices the lines. With none, each product's own logic does, or else the default one. */
  formulaName: text,
  headerFormulaName: text,
  /** With none, the workflow logic of the type `quote`. */
  workflowFormulaName: text,
  configuration: withDefault(embeddedJson(wholeQuoteSettingsSchema), DEFAULT_QUOTE_SETTINGS),
});
export type QuoteType = z.output<typeof quoteTypeSchema>;
