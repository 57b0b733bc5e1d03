import type { JsonObject } from '../../protocol/json.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { inTransaction, type Context } from '../context.ts';
import { copyOwnedRows, headerOfCopy, META_COLUMNS } from '../tables/copy-version.ts';
import { addRow } from '../tables/write.ts';
import { lookupTableTable } from './tables.ts';

const CONTENT = [
  { sqlName: 'attribute_meta', owner: 'lookup_table_id', columns: META_COLUMNS },
  {
    sqlName: 'lookup_values',
    owner: 'table_id',
    columns: ['type_code', 'name', 'lower_bound', 'upper_bound', 'attributes'],
  },
];

export function copyLookupTable(
  outer: Context,
  tableId: number,
  changes: JsonObject,
): Promise<Row> {
  return inTransaction(outer, async (context) => {
    const tables = lookupTableTable(context);
    const header = await headerOfCopy(context, tables, tableId, changes);
    const copy = await addRow(context, tables, header);
    const ids = { from: tableId, to: idOf(copy) };
    for (const rows of CONTENT) await copyOwnedRows(context, rows, ids);
    return copy;
  });
}
