import { where } from '../../protocol/criteria.ts';
import { toText } from '../../protocol/json.ts';
import type { LookupMetaType } from '../../protocol/lookup-layouts.ts';
import type { Context } from '../context.ts';
import { ATTRIBUTE_META_FIELDS, checkMetaChange } from '../master-data/attribute-meta.ts';
import { invalid } from '../refusal.ts';
import { countRows } from '../tables/read.ts';
import { convertStoredValues } from '../tables/retype.ts';
import { column, defineTable, fieldOf, type Change, type Table } from '../tables/table.ts';
import { refuseTooManyColumns } from './json-columns.ts';
import { getLookupTable, lookupValueTable } from './row-tables.ts';

async function checkRemoval(context: Context, rows: Table, fieldName: string): Promise<void> {
  // A key with no metadata is text again.
  if (rows.businessKey.includes(fieldName)) {
    await convertStoredValues(context, rows, { ...fieldOf(rows, fieldName), type: 'text' });
  }
  // A JSON column exists only through its metadata.
  if (!rows.otherField?.(fieldName)) return;
  const count = await countRows(context, rows, { criteria: where.notNull(fieldName) });
  if (count === 0) return;
  throw invalid({ fieldName: `${count} rows have a value in this column. Clear them first.` });
}

async function checkChange(
  context: Context,
  metaType: LookupMetaType,
  change: Change,
): Promise<void> {
  const meta = change.after ?? change.before;
  const tableId = Number(meta?.lookupTableId);
  const { header, layout } = await getLookupTable(context, tableId);
  if (layout.metaType !== metaType) {
    const kind = `${header.uniqueName} is a ${header.type} table`;
    throw invalid({ lookupTableId: `${kind}, whose columns ${metaType} does not describe.` });
  }

  const rows = await lookupValueTable(context, tableId);
  if (!change.after) return checkRemoval(context, rows, toText(meta?.fieldName));
  await checkMetaChange(context, rows, change);
  await refuseTooManyColumns(context, tableId);
}

/** Names and types the columns of MATRIX or of JSON tables. */
export function lookupColumnTable(context: Context, metaType: LookupMetaType): Table {
  return defineTable(context, {
    typeCode: metaType,
    noun: 'column',
    sqlName: 'attribute_meta',
    scope: { type_code: metaType },
    fields: [
      column('lookupTableId', 'integer', { writable: 'onCreate' }),
      ...ATTRIBUTE_META_FIELDS,
    ],
    businessKey: ['lookupTableId', 'fieldName'],
    onChange: (inner, change) => checkChange(inner, metaType, change),
  });
}
