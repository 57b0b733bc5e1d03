import { where } from '../../protocol/criteria.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { changeRequestSchema, type ChangeRequest } from '../../protocol/shapes/change-request.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { may } from '../accounts/access.ts';
import { loadActor } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import { emitRows } from '../events/emit.ts';
import type { RunItem } from '../logic-runtime/contract.ts';
import { Refusal } from '../refusal.ts';
import { countRows, getRow } from '../tables/read.ts';
import type { Approvable } from '../workflows/approvable.ts';
import { isApproval, storeVerdict } from '../workflows/store-verdict.ts';
import { applyRequest } from './apply.ts';
import {
  describeItems,
  descriptionSchema,
  largestChangeOf,
  outlineOf,
  type Description,
} from './describe.ts';
import { openSandbox } from './sandbox.ts';
import { accessTo } from './source.ts';
import { allRequestsTable, requestTable } from './tables.ts';
import { getRequestType } from './types.ts';

export function stateOf(header: Row, description: Description): JsonObject {
  const largestChangePct = largestChangeOf(description)?.fraction ?? null;
  return { ...header, ...description, largestChangePct };
}

export function toRunItem(state: JsonObject): RunItem {
  return { bindings: { [changeRequestApprovable.workflowType]: state } };
}

/** Otherwise a missing or lax workflow logic would turn the right to propose into the right to edit. */
export async function refuseUnapproved(context: Context, request: ChangeRequest): Promise<void> {
  if (may(context.user, accessTo(request).edit)) return;
  if ((await getRequestType(context, request.dcrTypeName)).appliesUnapproved) return;
  const cause = `Nobody is set to approve this request, and you may not edit ${request.sourceLabel} yourself.`;
  throw new Refusal(`${cause} Ask an admin to give its type an approval step.`);
}

/** The table's rows then name the author as the one who changed them. */
async function apply(context: Context, id: number, isUnapproved: boolean): Promise<void> {
  const header = await getRow(context, allRequestsTable(context), id, { forUpdate: true });
  const request = changeRequestSchema.parse(header);
  if (isUnapproved) await refuseUnapproved(context, request);
  const author = await loadActor(context.db, request.createdBy ?? context.user.id);
  const asAuthor = { ...context, user: author };
  await applyRequest(asAuthor, await openSandbox(asAuthor, request));
}

export const changeRequestApprovable: Approvable = {
  typeCode: 'DCR',
  workflowType: 'dcr',
  viewPermission: 'changeRequests.view',

  async mayRead(context, id) {
    const criteria = where.equals('id', id);
    return (await countRows(context, requestTable(context), { criteria })) > 0;
  },

  async runItemOf(context, id) {
    const header = await getRow(context, requestTable(context), id);
    const description = await describeItems(context, changeRequestSchema.parse(header));
    return toRunItem(stateOf(header, description));
  },

  outlineOf: (state) => outlineOf(descriptionSchema.parse(state)),

  async conclude(context, ids, verdict) {
    if (isApproval(verdict)) {
      for (const id of ids) await apply(context, id, verdict === 'NO_APPROVAL_REQUIRED');
    }
    await storeVerdict(context, 'change_requests', ids, verdict);
    if (!isApproval(verdict)) return;
    await emitRows(context, { eventType: 'ITEM_APPROVED_DCR' }, allRequestsTable(context), ids);
  },
};
