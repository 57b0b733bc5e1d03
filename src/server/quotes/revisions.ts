/** Revisions form one chain, and only the last of it can be revised. */
import { sql } from 'kysely';
import type { QuoteStatus } from '../../protocol/shapes/quote.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { inTransaction, type Context } from '../context.ts';
import { touchedBy } from '../db/database.ts';
import { insertDocument } from '../documents/store.ts';
import { invalid } from '../refusal.ts';
import { getRow } from '../tables/read.ts';
import { priceQuote } from './price.ts';
import { getQuoteHeader, type StoredQuote } from './read.ts';
import { freshDraftOf } from './save.ts';
import { QUOTES, quoteTable } from './table.ts';

export function laterRevisions(
  { db, user }: Context,
  quote: StoredQuote,
): Promise<{ uniqueName: string; status: QuoteStatus }[]> {
  return db
    .selectFrom('documents')
    .select(['unique_name as uniqueName', 'status'])
    .where('partition_id', '=', user.partitionId)
    .where('type_code', '=', QUOTES.typeCode)
    .where('root_unique_name', '=', quote.rootUniqueName)
    .where('revision', '>', quote.revision)
    .orderBy('revision', 'desc')
    .execute();
}

async function refuseUnlessRevisable(context: Context, quote: StoredQuote): Promise<void> {
  const { uniqueName } = quote;
  if (quote.quoteStatus === 'DRAFT') {
    throw invalid({ quoteStatus: `${uniqueName} is still a draft, so it needs no revision.` });
  }
  const [latest] = await laterRevisions(context, quote);
  if (!latest) return;
  throw invalid({
    prevRev: `${uniqueName} has a later revision, ${latest.uniqueName}. Go on with that one.`,
  });
}

/** The new draft is priced for today. The quote that it revises stays in force meanwhile. */
export async function reviseQuote(outer: Context, name: string): Promise<Row> {
  const { document } = await priceQuote(outer, await freshDraftOf(outer, name));
  return inTransaction(outer, async (context) => {
    const quote = await getQuoteHeader(context, name, { forUpdate: true });
    await refuseUnlessRevisable(context, quote);
    const id = await insertDocument(context, QUOTES, document, {
      rootUniqueName: quote.rootUniqueName ?? quote.uniqueName,
      number: quote.revision + 1,
      prevRev: quote.uniqueName,
    });
    return getRow(context, quoteTable(context), id);
  });
}

/** Ends the earlier revisions that have one of the statuses, and answers with their ids. */
export async function supersedeEarlier(
  { db, user }: Context,
  id: number,
  statuses: readonly QuoteStatus[],
): Promise<number[]> {
  const ended = await db
    .updateTable('documents')
    .from('documents as later')
    .set((joined) => ({
      ...touchedBy(user.id),
      version: sql`documents.version + 1`,
      status: 'SUPERSEDED',
      superseded_by: joined.ref('later.unique_name'),
    }))
    .where('later.id', '=', id)
    .whereRef('documents.partition_id', '=', 'later.partition_id')
    .whereRef('documents.type_code', '=', 'later.type_code')
    .whereRef('documents.root_unique_name', '=', 'later.root_unique_name')
    .whereRef('documents.revision', '<', 'later.revision')
    .where('documents.status', 'in', statuses)
    .returning('documents.id')
    .execute();
  return ended.map((row) => row.id);
}
