import { sql } from 'kysely';
import { now, touchedBy } from '../db/database.ts';
import type { Approvable } from '../workflows/approvable.ts';

export const priceListApprovable: Approvable = {
  workflowType: 'pricelist',
  viewPermission: 'priceLists.view',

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
