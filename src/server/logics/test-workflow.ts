/** The workflow that an object would get if it were submitted now. Nothing is stored. */
import { randomUUID } from 'node:crypto';
import type { JsonObject } from '../../protocol/json.ts';
import { parseTypedId } from '../../protocol/typed-id.ts';
import { requirePermission } from '../accounts/access.ts';
import { displayNames } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import type { ApprovalStep, RunItem } from '../logic-runtime/contract.ts';
import { gridItemApprovable } from '../price-grids/approvable.ts';
import { readColumns } from '../price-grids/columns.ts';
import { getItems } from '../price-grids/items.ts';
import { toWorkflowItem } from '../price-grids/submit.ts';
import { itemTable } from '../price-grids/tables.ts';
import { invalid } from '../refusal.ts';
import { getRow } from '../tables/read.ts';
import { loadDirectory, resolveStep, type PlannedStep } from '../workflows/plan.ts';

export async function approvableItem(context: Context, typedId: string): Promise<RunItem> {
  const named = parseTypedId(typedId);
  if (named?.typeCode !== 'PGI') {
    throw invalid({ approvable: `${typedId} cannot be approved. Name a price grid item.` });
  }
  requirePermission(context.user, gridItemApprovable.viewPermission);
  const { priceGridId } = await getRow(context, await itemTable(context), named.id);
  const gridId = Number(priceGridId);
  const table = await itemTable(context, gridId);
  const [item] = await getItems(context, table, [named.id]);
  return toWorkflowItem(table, await readColumns(context, gridId), item);
}

async function describeSteps({ db, user }: Context, steps: PlannedStep[]): Promise<JsonObject[]> {
  const names = await displayNames(
    db,
    steps.flatMap((step) => step.userIds),
  );
  const groups = await db
    .selectFrom('user_groups')
    .select(['id', 'label'])
    .where('partition_id', '=', user.partitionId)
    .orderBy('label')
    .execute();

  return steps.map(({ name, reasons, userIds, groupIds, minApprovals }) => {
    const userNames = userIds.flatMap((id) => names.get(id) ?? []);
    return {
      id: randomUUID(),
      uniqueName: name,
      executionStatus: 'INITIALIZED',
      reason: reasons.join(' ') || null,
      comment: null,
      userTypedId: userIds[0] === undefined ? null : `${userIds[0]}.U`,
      userName: userNames[0] ?? null,
      userNames,
      userGroupNames: groups.filter(({ id }) => groupIds.includes(id)).map(({ label }) => label),
      minApprovalsNeeded: minApprovals,
    };
  });
}

/** The last entry of a workflow logic's trace. */
export async function plannedWorkflow(
  context: Context,
  approvableTypedId: string,
  approvalSteps: readonly ApprovalStep[],
): Promise<JsonObject> {
  const directory = await loadDirectory(context);
  const planned = approvalSteps.map((step) => resolveStep(directory, step));
  const steps = await describeSteps(context, planned);
  const workflow = {
    id: randomUUID(),
    type: gridItemApprovable.workflowType,
    workflowStatus: 'DRAFT',
    approvableTypedId,
    submitterTypedId: null,
    currentStepId: steps[0]?.id ?? null,
    steps,
  };
  return {
    elementName: 'workflow',
    elementLabel: 'workflow',
    displayType: 'INTERNAL',
    resultType: 'WORKFLOW',
    elementResult: { resultType: 'WORKFLOW', workflow },
  };
}
