import { sql } from 'kysely';
import { outlineOfDocument } from '../../protocol/documents/outline.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { quoteSchema } from '../../protocol/shapes/quote.ts';
import { now, touchedBy } from '../db/database.ts';
import { viewOf } from '../documents/view.ts';
import { emitRows } from '../events/emit.ts';
import type { RunItem } from '../logic-runtime/contract.ts';
import type { Approvable } from '../workflows/approvable.ts';
import { isApproval } from '../workflows/store-verdict.ts';
import { getQuote } from './read.ts';
import { supersedeEarlier } from './revisions.ts';
import { QUOTES, quoteTable } from './table.ts';

export function toWorkflowQuote(state: JsonObject): RunItem {
  return { bindings: { [quoteApprovable.workflowType]: state } };
}

export const quoteApprovable: Approvable = {
  typeCode: QUOTES.typeCode,
  workflowType: 'quote',
  viewPermission: 'quotes.view',

  async runItemOf(context, id) {
    const stored = await getQuote(context, `${id}.${QUOTES.typeCode}`);
    return toWorkflowQuote(viewOf(stored, quoteSchema.parse(stored)));
  },

  outlineOf: (state) => outlineOfDocument(quoteSchema.parse(state)),

  async conclude(context, ids, verdict) {
    const { db, user } = context;
    const isApproved = isApproval(verdict);
    await db
      .updateTable('documents')
      .set({
        workflow_status: verdict,
        status: isApproved ? 'OFFER' : 'DRAFT',
        decided_by: user.id,
        decided_at: now,
        ...touchedBy(user.id),
      })
      .where('id', '=', sql<number>`any(${ids}::bigint[])`)
      .execute();
    if (!isApproved) return;
    for (const id of ids) await supersedeEarlier(context, id, ['OFFER']);
    await emitRows(context, { eventType: 'ITEM_APPROVED_Q' }, quoteTable(context), ids);
  },
};
