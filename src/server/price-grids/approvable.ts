import { sql } from 'kysely';
import type { JsonObject } from '../../protocol/json.ts';
import { PRICE_GRIDS } from '../../protocol/list-types.ts';
import type { ListItem } from '../../protocol/shapes/list.ts';
import { now, touchedBy } from '../db/database.ts';
import { emitGridItems, itemTable, reportGridItems } from '../lists/item-tables.ts';
import { getItems, resultsOf } from '../lists/items.ts';
import { getList, type List } from '../lists/list.ts';
import type { RunItem } from '../logic-runtime/contract.ts';
import { withDecimals } from '../logics/logic-data.ts';
import { getRow } from '../tables/read.ts';
import type { Approvable } from '../workflows/approvable.ts';
import { recordVerdicts } from './history.ts';

export function stateOfItem(grid: List, item: ListItem): JsonObject {
  const fields = withDecimals(grid.items, item);
  return { ...resultsOf(fields, grid.columns), ...fields };
}

export function toWorkflowItem(grid: List, item: ListItem): RunItem {
  return {
    sku: item.sku,
    key2: item.key2 ?? undefined,
    bindings: { [gridItemApprovable.workflowType]: stateOfItem(grid, item) },
  };
}

export const gridItemApprovable: Approvable = {
  typeCode: PRICE_GRIDS.itemCode,
  workflowType: 'pricegriditem',
  viewPermission: 'priceGrids.view',

  async runItemOf(context, id) {
    const { priceGridId } = await getRow(context, await itemTable(context, PRICE_GRIDS), id);
    const grid = await getList(context, PRICE_GRIDS, Number(priceGridId));
    const [item] = await getItems(context, grid, [id]);
    return toWorkflowItem(grid, item);
  },

  async conclude(context, ids, verdict, comment = null) {
    const { db, user } = context;
    await recordVerdicts(context, ids, verdict, comment);
    const update = db
      .updateTable('list_items')
      .set({ workflow_status: verdict, ...touchedBy(user.id) })
      .where('id', '=', sql<number>`any(${ids}::bigint[])`);

    if (verdict === 'DENIED' || verdict === 'WITHDRAWN') {
      await update
        .set({ approval_state: verdict === 'DENIED' ? 'DENIED' : 'NOT_APPROVED' })
        .execute();
      return reportGridItems(context, 'UPDATE', ids);
    }
    await update
      .set((item) => ({
        approval_state: 'APPROVED',
        approved_at: now,
        previous_price: item.ref('active_price'),
        previous_price_at: item.ref('active_price_at'),
        active_price: item.ref('result_price'),
        active_price_at: now,
      }))
      .execute();
    await reportGridItems(context, 'UPDATE', ids);
    await emitGridItems(context, { eventType: 'ITEM_APPROVED_PGI' }, ids);
  },
};
