import { sql } from 'kysely';
import type { Context } from '../context.ts';
import type { DocumentKind } from '../documents/model.ts';
import { headerTable } from '../documents/tables.ts';
import { computed, defineTable, derived, type Table } from '../tables/table.ts';

export const QUOTES: DocumentKind = {
  typeCode: 'Q',
  lineTypeCode: 'QLI',
  noun: 'quote',
  prefix: 'P',
  processor: 'quoteProcessor',
};

export function quoteTable(context: Context): Table {
  return headerTable(context, QUOTES, [
    computed('quoteType', 'text', 'document_type'),
    computed('quoteStatus', 'text', 'status'),
    computed('lostReason', 'text'),
    computed('lostReasonComment', 'text'),
  ]);
}

export function priceRecordTable(context: Context): Table {
  const texts = ['sourceId', 'lineId', 'status', 'sku', 'label', 'customerId', 'customerName'];
  return defineTable(context, {
    typeCode: 'PR',
    noun: 'price record',
    sqlName: 'price_records',
    fields: [
      ...texts.map((name) => computed(name, 'text')),
      derived('sourceTypedId', 'text', sql`(t.document_id || '.Q')`),
      computed('quantity', 'decimal'),
      computed('price', 'decimal'),
      computed('currency', 'text'),
      computed('validAfter', 'date'),
      computed('expiryDate', 'date'),
      computed('results', 'json'),
    ],
    businessKey: [],
  });
}
