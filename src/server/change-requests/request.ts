/** Creating, finding and locking a change request. */
import { sql } from 'kysely';
import {
  changeRequestSchema,
  isApplied,
  isEditable,
  type ChangeRequest,
} from '../../protocol/shapes/change-request.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { may, requirePermission } from '../accounts/access.ts';
import { inTransaction, type Context } from '../context.ts';
import { titleOfTable } from '../objects/titles.ts';
import { forbidden, Refusal } from '../refusal.ts';
import { getRow } from '../tables/read.ts';
import { addRow } from '../tables/write.ts';
import { accessTo, sourceTypeOf } from './source.ts';
import { allRequestsTable, requestTable } from './tables.ts';
import { getRequestType } from './types.ts';

/** One that the caller may see. */
export async function getRequest(context: Context, id: number): Promise<ChangeRequest> {
  return changeRequestSchema.parse(await getRow(context, requestTable(context), id));
}

export function createRequest(
  outer: Context,
  typeName: string,
  label: string | null,
): Promise<Row> {
  return inTransaction(outer, async (context) => {
    // The lock keeps the type from being deleted under its new request.
    const type = await getRequestType(context, typeName, { forUpdate: true });
    requirePermission(context.user, accessTo(type).view);
    const { sourceTable } = type;
    const typeCode = sourceTypeOf(type);
    return addRow(context, allRequestsTable(context), {
      label: label?.trim() || (type.label ?? type.uniqueName),
      dcrTypeName: type.uniqueName,
      sourceTypeCode: typeCode,
      sourceTable,
      sourceLabel: await titleOfTable(context, { typeCode, table: sourceTable ?? undefined }),
    });
  });
}

/** Whoever submits a request vouches for all of it, so colleagues cannot slip changes in. */
export function refuseUnlessEditable({ user }: Context, request: ChangeRequest): void {
  requirePermission(user, accessTo(request).view);
  if (request.createdBy !== user.id && !may(user, 'changeRequests.administer')) {
    throw forbidden('Only its author or a change request admin can change this request.');
  }
  if (isEditable(request)) return;
  throw new Refusal(
    isApplied(request)
      ? `${request.uniqueName} has been applied, so it can no longer be changed.`
      : `${request.uniqueName} is waiting for approval. Withdraw it to change it.`,
  );
}

export async function revisionOf({ db }: Context, request: ChangeRequest): Promise<number> {
  const { revision } = await db
    .selectFrom('change_requests')
    .select('revision')
    .where('id', '=', idOf(request))
    .executeTakeFirstOrThrow();
  return revision;
}

/** Every change to a request or to its items goes through here, so its writers take turns. */
export function changeRequest<Result>(
  outer: Context,
  id: number,
  change: (context: Context, request: ChangeRequest) => Promise<Result>,
): Promise<Result> {
  return inTransaction(outer, async (context) => {
    await sql`
      select from change_requests
      where id = ${id} and partition_id = ${context.user.partitionId} for update
    `.execute(context.db);
    const request = await getRequest(context, id);
    refuseUnlessEditable(context, request);
    return change(context, request);
  });
}
