import { sql } from 'kysely';
import { now, touchedBy } from '../db/database.ts';
import type { Approvable } from '../workflows/approvable.ts';
import { recordVerdicts } from './history.ts';

export const gridItemApprovable: Approvable = {
  workflowType: 'pricegriditem',
  viewPermission: 'priceGrids.view',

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
      return;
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
  },
};
