import { sql } from 'kysely';
import { LOOKUP_VALUE_TYPES } from '../../protocol/lookup-value-types.ts';
import { lookupTableSchema } from '../../protocol/shapes/rows.ts';
import type { Context } from '../context.ts';
import { getRow } from '../tables/read.ts';
import { attribute, column, computed, defineTable, derived, type Table } from '../tables/table.ts';
import { TIMED_FIELDS, TIMED_KEY } from '../tables/timed.ts';

export function lookupTableTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'LT',
    noun: 'lookup table',
    sqlName: 'lookup_tables',
    fields: [
      ...TIMED_FIELDS,
      column('type', 'text', { writable: 'onCreate', options: ['SIMPLE'], fallback: 'SIMPLE' }),
      column('valueType', 'text', {
        writable: 'onCreate',
        options: [...LOOKUP_VALUE_TYPES.keys()],
        required: true,
      }),
      column('formatType', 'text'),
      column('hideWarnings', 'boolean', { fallback: false }),
    ],
    businessKey: TIMED_KEY,
  });
}

/** The values of one table. With no id, those of all tables, which is enough to find one's table. */
export async function lookupValueTable(context: Context, tableId?: number): Promise<Table> {
  const common = { typeCode: 'LTV', noun: 'lookup value', sqlName: 'lookup_values' };
  const owner = computed('lookupTable', 'integer', 'table_id');
  if (tableId === undefined) {
    return defineTable(context, { ...common, fields: [owner], businessKey: [] });
  }

  const header = lookupTableSchema.parse(await getRow(context, lookupTableTable(context), tableId));
  return defineTable(context, {
    ...common,
    scope: { table_id: tableId },
    fields: [
      owner,
      column('name', 'text', { label: 'Key' }),
      attribute('value', LOOKUP_VALUE_TYPES.get(header.valueType) ?? 'untyped', { label: 'Value' }),
      derived('rawValue', 'text', sql`(t.attributes ->> 'value')`),
      derived('type', 'text', sql`${sql.lit(header.type)}::text`),
      derived('valueType', 'text', sql`${sql.lit(header.valueType)}::text`),
    ],
    businessKey: ['name'],
    ignoredFields: ['rawValue'],
    allowsBulkChanges: true,
  });
}
