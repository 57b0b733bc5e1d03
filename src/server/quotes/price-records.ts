/** What a deal has agreed on: one record for each of its lines. */
import { sql } from 'kysely';
import { allOf } from '../../protocol/criteria.ts';
import { stringifyJson, toDecimal } from '../../protocol/json.ts';
import type { EventOperation } from '../../protocol/shapes/events.ts';
import { valueInputs } from '../../protocol/shapes/inputs.ts';
import { quoteSchema } from '../../protocol/shapes/quote.ts';
import type { Context } from '../context.ts';
import { touchedBy } from '../db/database.ts';
import type { PriceRecordStatus } from '../db/schemas/documents.ts';
import { emitRows } from '../events/emit.ts';
import { currencyOf } from './price.ts';
import { getQuote, type StoredQuote } from './read.ts';
import { priceRecordTable } from './table.ts';
import { getQuoteType } from './types.ts';

function emitRecords(
  context: Context,
  operation: EventOperation,
  quoteIds: readonly number[],
): Promise<void> {
  const ofQuotes = sql<boolean>`t.document_id = any(${quoteIds}::bigint[])`;
  const records = { ...priceRecordTable(context), visibility: ofQuotes };
  return emitRows(context, { eventType: 'ITEM_UPDATE_PR', operation }, records, allOf());
}

export async function addPriceRecords(context: Context, quote: StoredQuote): Promise<void> {
  const { configuration } = await getQuoteType(context, quote.quoteType);
  const { lineItems } = quoteSchema.parse(await getQuote(context, quote.typedId));
  const records = lineItems
    .filter(({ folder }) => !folder)
    .map(({ lineId, sku, label, inputs, outputs }) => {
      const quantity = valueInputs(inputs).find(({ name }) => name === configuration.quantityInput);
      const price = outputs.find(({ resultName }) => resultName === configuration.priceResult);
      const simple = outputs.filter(({ resultType }) => resultType === 'SIMPLE');
      return {
        lineId,
        sku,
        label,
        quantity: toDecimal(quantity?.value),
        price: toDecimal(price?.result),
        currency: currencyOf(price) ?? quote.currency,
        results: Object.fromEntries(simple.map(({ resultName, result }) => [resultName, result])),
      };
    });

  const { db, user } = context;
  await sql`
    insert into price_records (partition_id, created_by, updated_by, document_id, source_id, status,
      customer_id, customer_name, valid_after, expiry_date,
      line_id, sku, label, quantity, price, currency, results)
    select partition_id, ${user.id}, ${user.id}, id, unique_name, 'ACTIVE',
      customer_id, customer_name, target_date, expiry_date, line.*
    from documents, json_to_recordset(${stringifyJson(records)}::text::json) as line(
      "lineId" text, sku text, label text, quantity numeric, price numeric, currency text, results jsonb)
    where id = ${quote.id}
  `.execute(db);
  await emitRecords(context, 'ADD', [quote.id]);
}

export async function setPriceRecordStatus(
  context: Context,
  quoteIds: readonly number[],
  status: PriceRecordStatus,
): Promise<void> {
  const { db, user } = context;
  await db
    .updateTable('price_records')
    .set({ status, ...touchedBy(user.id) })
    .where('document_id', '=', sql<number>`any(${quoteIds}::bigint[])`)
    .execute();
  await emitRecords(context, 'UPDATE', quoteIds);
}
