import { sql } from 'kysely';
import { BOM_LINES } from '../../protocol/detail-types.ts';
import type { Context } from '../context.ts';
import { detailTable } from '../master-data/detail-tables.ts';
import { column, defineTable, derived, type Table } from '../tables/table.ts';
import { VALID_AFTER } from '../tables/timed.ts';
import { checkLines } from './rules.ts';

/** The optional headers. Each starts a version of a product's bill of materials. */
export function billTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'PBOM',
    noun: 'bill',
    sqlName: 'bills',
    fields: [
      column('sku', 'text', { label: 'SKU', writable: 'onCreate' }),
      column('uniqueName', 'text'),
      column('label', 'text'),
      VALID_AFTER,
    ],
    businessKey: ['sku', 'validAfter'],
  });
}

const lineType = sql`(case when t.sub_component_sku is null then 'RAWMATERIAL' else 'SUBCOMPONENT' end)`;

export function billLineTable(context: Context): Table {
  const table = detailTable(context, BOM_LINES, [
    column('bomId', 'integer', { label: 'Bill', mayBeEmpty: true }),
    derived('type', 'text', lineType),
  ]);
  return { ...table, ignoredFields: ['type'], afterWrite: checkLines };
}
