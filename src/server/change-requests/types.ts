import { allOf, noneOf, where } from '../../protocol/criteria.ts';
import { today } from '../../protocol/dates.ts';
import { quote } from '../../protocol/fields.ts';
import { toText } from '../../protocol/json.ts';
import { requestTypeSchema, type RequestType } from '../../protocol/shapes/change-request.ts';
import { requirePermission } from '../accounts/access.ts';
import type { Context } from '../context.ts';
import { getWorkflowLogic } from '../logics/find.ts';
import { invalid, Refusal } from '../refusal.ts';
import { countRows, findRows, type Query } from '../tables/read.ts';
import type { Change, Table } from '../tables/table.ts';
import { accessTo, openSource } from './source.ts';
import { allRequestsTable, requestTypeTable } from './tables.ts';

export async function getRequestType(
  context: Context,
  name: string | null,
  options: Pick<Query, 'forUpdate'> = {},
): Promise<RequestType> {
  const criteria = where.equals('uniqueName', name ?? '');
  const [row] = await findRows(context, requestTypeTable(context), { criteria, ...options });
  if (!row) throw invalid({ dcrTypeName: `There is no change request type ${quote(name)}.` });
  return requestTypeSchema.parse(row);
}

async function refuseIfInUse(context: Context, type: RequestType): Promise<void> {
  const criteria = allOf(
    where.equals('dcrTypeName', type.uniqueName),
    noneOf(where.equals('approvalState', 'APPROVED')),
  );
  if ((await countRows(context, allRequestsTable(context), { criteria })) === 0) return;
  const name = quote(type.label ?? type.uniqueName);
  throw new Refusal(`${name} has requests that are not applied. Finish or delete them first.`);
}

async function checkType(context: Context, { before, after }: Change): Promise<void> {
  const type = requestTypeSchema.parse(after ?? before);
  // A type lets others change its table, which only someone who may do so can allow.
  requirePermission(context.user, accessTo(type).edit);
  if (!after) return refuseIfInUse(context, type);
  if (!before) await openSource(context, type);
  const logicName = type.workflowFormulaName;
  if (logicName && logicName !== toText(before?.workflowFormulaName)) {
    await getWorkflowLogic(context, logicName, today());
  }
}

export function writableTypeTable(context: Context): Table {
  return { ...requestTypeTable(context), onChange: checkType };
}
