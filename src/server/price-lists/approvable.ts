import { PRICE_LISTS } from '../../protocol/list-types.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { emitRows } from '../events/emit.ts';
import { headerTable } from '../lists/header-tables.ts';
import { getHeader } from '../lists/list.ts';
import type { RunItem } from '../logic-runtime/contract.ts';
import type { Approvable } from '../workflows/approvable.ts';
import { isApproval, storeVerdict } from '../workflows/store-verdict.ts';

export function toWorkflowList(header: Row): RunItem {
  return { currentItem: header, bindings: { [priceListApprovable.workflowType]: header } };
}

export const priceListApprovable: Approvable = {
  typeCode: PRICE_LISTS.code,
  workflowType: 'pricelist',
  viewPermission: 'priceLists.view',

  async runItemOf(context, id) {
    return toWorkflowList(await getHeader(context, { type: PRICE_LISTS, id }));
  },

  async conclude(context, ids, verdict) {
    await storeVerdict(context, 'lists', ids, verdict);
    if (!isApproval(verdict)) return;
    const lists = headerTable(context, PRICE_LISTS);
    await emitRows(context, { eventType: 'ITEM_APPROVED_PL' }, lists, ids);
  },
};
