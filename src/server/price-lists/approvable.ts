import { sql } from 'kysely';
import { PRICE_LISTS } from '../../protocol/list-types.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { now, touchedBy } from '../db/database.ts';
import { getHeader } from '../lists/list.ts';
import type { RunItem } from '../logic-runtime/contract.ts';
import type { Approvable } from '../workflows/approvable.ts';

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

  async conclude({ db, user }, ids, verdict) {
    const isApproved = verdict === 'APPROVED' || verdict === 'NO_APPROVAL_REQUIRED';
    const otherState = verdict === 'DENIED' ? 'DENIED' : 'NOT_APPROVED';
    await db
      .updateTable('lists')
      .set({
        workflow_status: verdict,
        approval_state: isApproved ? 'APPROVED' : otherState,
        approved_at: isApproved ? now : null,
        approved_by: verdict === 'APPROVED' ? user.id : null,
        ...touchedBy(user.id),
      })
      .where('id', '=', sql<number>`any(${ids}::bigint[])`)
      .execute();
  },
};
