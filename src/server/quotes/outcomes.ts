/** What becomes of an approved quote: it is won, lost or revoked. */
import { today } from '../../protocol/dates.ts';
import { REPLACED_BY, type QuoteStatus } from '../../protocol/shapes/quote.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { inTransaction, type Context } from '../context.ts';
import { touchedBy } from '../db/database.ts';
import { invalid } from '../refusal.ts';
import { getRow } from '../tables/read.ts';
import { addPriceRecords, setPriceRecordStatus } from './price-records.ts';
import { getQuoteHeader, type StoredQuote } from './read.ts';
import { laterRevisions, supersedeEarlier } from './revisions.ts';
import { quoteTable } from './table.ts';
import { getQuoteType } from './types.ts';

export interface Loss {
  lostReason: string | null;
  lostReasonComment: string | null;
}

interface Transition {
  from: QuoteStatus;
  to: QuoteStatus;
  /** Finishes "P-7 is ..., and only ...". */
  rule: string;
  loss?: Loss;
  /** Runs in the same transaction, and may refuse. */
  alongWith?: (context: Context, quote: StoredQuote) => Promise<void>;
}

const STATUS_WORDS: ReadonlyMap<string, string> = new Map([
  ['DRAFT', 'not approved'],
  ['OFFER', 'an offer'],
  ['DEAL', 'a deal'],
  ['LOST', 'lost'],
  ['REVOKED', 'revoked'],
  ['SUPERSEDED', 'superseded'],
]);

function move(outer: Context, name: string, transition: Transition): Promise<Row> {
  const { from, to, rule, loss, alongWith } = transition;
  return inTransaction(outer, async (context) => {
    const quote = await getQuoteHeader(context, name, { forUpdate: true });
    if (quote.quoteStatus !== from) {
      const status = STATUS_WORDS.get(quote.quoteStatus);
      throw invalid({ quoteStatus: `${quote.uniqueName} is ${status}, and only ${rule}.` });
    }
    await alongWith?.(context, quote);
    await context.db
      .updateTable('documents')
      .set({
        status: to,
        lost_reason: loss?.lostReason ?? null,
        lost_reason_comment: loss?.lostReasonComment ?? null,
        ...touchedBy(context.user.id),
      })
      .where('id', '=', quote.id)
      .execute();
    return getRow(context, quoteTable(context), quote.id);
  });
}

/** Two revisions of one quote must not both be on offer, or both be a deal. */
async function refuseIfReplaced(
  context: Context,
  quote: StoredQuote,
  by: readonly QuoteStatus[],
): Promise<void> {
  const later = (await laterRevisions(context, quote)).find(({ status }) => by.includes(status));
  if (!later) return;
  throw invalid({ quoteStatus: `${later.uniqueName} has taken the place of ${quote.uniqueName}.` });
}

async function endEarlierDeals(context: Context, { id }: StoredQuote): Promise<void> {
  await setPriceRecordStatus(context, await supersedeEarlier(context, id, ['DEAL']), 'SUPERSEDED');
}

export function convertQuote(outer: Context, name: string): Promise<Row> {
  return move(outer, name, {
    from: 'OFFER',
    to: 'DEAL',
    rule: 'an offer can become a deal',
    async alongWith(context, quote) {
      const { uniqueName, expiryDate } = quote;
      if (expiryDate !== null && expiryDate < today()) {
        throw invalid({ expiryDate: `${uniqueName} expired on ${expiryDate}. Revise it first.` });
      }
      await endEarlierDeals(context, quote);
      await addPriceRecords(context, quote);
    },
  });
}

export function revokeQuote(outer: Context, name: string): Promise<Row> {
  return move(outer, name, {
    from: 'DEAL',
    to: 'REVOKED',
    rule: 'a deal can be revoked',
    alongWith: (context, { id }) => setPriceRecordStatus(context, [id], 'REVOKED'),
  });
}

export function restoreDeal(outer: Context, name: string): Promise<Row> {
  return move(outer, name, {
    from: 'REVOKED',
    to: 'DEAL',
    rule: 'a revoked deal can be restored',
    async alongWith(context, quote) {
      await refuseIfReplaced(context, quote, REPLACED_BY.REVOKED);
      await endEarlierDeals(context, quote);
      await setPriceRecordStatus(context, [quote.id], 'ACTIVE');
    },
  });
}

export function loseQuote(outer: Context, name: string, loss?: Loss): Promise<Row> {
  return move(outer, name, {
    from: 'OFFER',
    to: 'LOST',
    rule: 'an offer can be lost',
    loss,
    async alongWith(context, { quoteType }) {
      const { lostReasons } = (await getQuoteType(context, quoteType)).configuration;
      if (!loss?.lostReason || lostReasons.length === 0) return;
      if (lostReasons.includes(loss.lostReason)) return;
      throw invalid({ lostReason: `The reason must be one of: ${lostReasons.join(', ')}.` });
    },
  });
}

export function reopenQuote(outer: Context, name: string): Promise<Row> {
  return move(outer, name, {
    from: 'LOST',
    to: 'OFFER',
    rule: 'a lost quote can be reopened',
    async alongWith(context, quote) {
      await refuseIfReplaced(context, quote, REPLACED_BY.LOST);
      await supersedeEarlier(context, quote.id, ['OFFER']);
    },
  });
}
