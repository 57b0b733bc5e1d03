/** Stored quotes. Each is found by its unique name or its typed id. */
import { where } from '../../protocol/criteria.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { quoteHeaderSchema, type QuoteHeader } from '../../protocol/shapes/quote.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf, parseTypedId } from '../../protocol/typed-id.ts';
import { inTransaction, type Context } from '../context.ts';
import { readContent } from '../documents/store.ts';
import { missing } from '../refusal.ts';
import { findRows, type Query } from '../tables/read.ts';
import { QUOTES, quoteTable } from './table.ts';

export type StoredQuote = QuoteHeader & {
  id: number;
  uniqueName: string;
  revision: number;
  /** As the wire shows it. */
  row: Row;
};

type Locking = Pick<Query, 'forUpdate'>;

async function findRow(context: Context, name: string, locking: Locking): Promise<Row | undefined> {
  const typedId = parseTypedId(name);
  const criteria =
    typedId?.typeCode === QUOTES.typeCode
      ? where.equals('id', typedId.id)
      : where.equals('uniqueName', name);
  const [row] = await findRows(context, quoteTable(context), { criteria, ...locking });
  return row;
}

export async function getQuoteHeader(
  context: Context,
  name: string,
  locking: Locking = {},
): Promise<StoredQuote> {
  const row = await findRow(context, name, locking);
  if (!row) throw missing(`quote "${name}"`);
  const header = quoteHeaderSchema.parse(row);
  const uniqueName = header.uniqueName ?? name;
  return { ...header, id: idOf(row), uniqueName, revision: Number(row.revision), row };
}

/** With its lines, as the wire shows it. The lock keeps a save from coming between header and lines. */
export function findQuote(outer: Context, name: string): Promise<JsonObject | null> {
  return inTransaction(outer, async (context) => {
    const row = await findRow(context, name, { forUpdate: true });
    return row ? { ...row, ...(await readContent(context, QUOTES, idOf(row))) } : null;
  });
}

export async function getQuote(context: Context, name: string): Promise<JsonObject> {
  const quote = await findQuote(context, name);
  if (!quote) throw missing(`quote "${name}"`);
  return quote;
}
