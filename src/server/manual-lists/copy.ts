import { allOf } from '../../protocol/criteria.ts';
import { toText, type JsonObject } from '../../protocol/json.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { inTransaction, type Context } from '../context.ts';
import { copyOwnedRows, headerOfCopy, META_COLUMNS } from '../tables/copy-version.ts';
import { getRow, matchingIds } from '../tables/read.ts';
import { refreshStatistics } from '../tables/statistics.ts';
import { reportRows } from '../tables/table.ts';
import { addRow } from '../tables/write.ts';
import { manualItemTable, manualListTable } from './tables.ts';

const ITEM_COLUMNS = [
  'sku',
  'label',
  'unit_of_measure',
  'currency',
  'result_price',
  'comment',
  'calculation_message',
  'attributes',
];

const CONTENT = [
  { sqlName: 'attribute_meta', owner: 'owner', typeCode: 'MPLAM', columns: META_COLUMNS },
  { sqlName: 'manual_list_items', owner: 'list_id', columns: ITEM_COLUMNS },
];

/** The copy is inactive, so that its prices can be worked on before anyone gets them. */
export function copyManualList(outer: Context, listId: number, changes: JsonObject): Promise<Row> {
  return inTransaction(outer, async (context) => {
    const lists = manualListTable(context);
    const header = await headerOfCopy(context, lists, listId, changes);
    const hasEnded = toText(header.expiryDate) < toText(header.validAfter);
    const expiryDate = hasEnded ? null : header.expiryDate;
    const copy = await addRow(context, lists, { ...header, expiryDate, status: 'INACTIVE' });

    const ids = { from: listId, to: idOf(copy) };
    for (const rows of CONTENT) await copyOwnedRows(context, rows, ids);
    const items = await manualItemTable(context, ids.to);
    await refreshStatistics(context, items);
    await reportRows(context, items, 'ADD', await matchingIds(context, items, allOf()));
    return getRow(context, lists, ids.to);
  });
}
