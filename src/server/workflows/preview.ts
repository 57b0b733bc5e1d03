/** The workflow that an object would get if it were submitted now. Nothing is stored. */
import { randomUUID } from 'node:crypto';
import type { JsonObject } from '../../protocol/json.ts';
import { displayNames } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import type { RunItem } from '../logic-runtime/contract.ts';
import type { Approvable } from './approvable.ts';
import { planSteps, type PlannedStep } from './plan.ts';

export type WorkflowPreview = JsonObject & { steps: JsonObject[] };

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

export async function describePlan(
  context: Context,
  { workflowType }: Approvable,
  approvableTypedId: string,
  planned: PlannedStep[],
): Promise<WorkflowPreview> {
  const steps = await describeSteps(context, planned);
  return {
    id: randomUUID(),
    type: workflowType,
    workflowStatus: 'DRAFT',
    approvableTypedId,
    submitterTypedId: null,
    currentStepId: steps[0]?.id ?? null,
    steps,
  };
}

export async function previewWorkflow(
  context: Context,
  approvable: Approvable,
  typedId: string,
  item: RunItem,
  logicName: string | null = null,
): Promise<WorkflowPreview> {
  const [plan] = await planSteps(context, approvable.workflowType, [item], () => item, logicName);
  return describePlan(context, approvable, typedId, plan?.steps ?? []);
}
