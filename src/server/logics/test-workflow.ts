/** Trying a draft of a workflow logic on a real object. */
import type { JsonObject } from '../../protocol/json.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { requirePermission } from '../accounts/access.ts';
import type { Context } from '../context.ts';
import type { ApprovalStep, RunItem } from '../logic-runtime/contract.ts';
import { approvableWith } from '../workflows/approvables.ts';
import { loadDirectory, resolveStep } from '../workflows/plan.ts';
import { describePlan } from '../workflows/preview.ts';

export function approvableItem(context: Context, typedId: string): Promise<RunItem> {
  const approvable = approvableWith(typedId);
  requirePermission(context.user, approvable.viewPermission);
  return approvable.runItemOf(context, idOf({ typedId }));
}

/** The last entry of a workflow logic's trace. */
export async function plannedWorkflow(
  context: Context,
  typedId: string,
  approvalSteps: readonly ApprovalStep[],
): Promise<JsonObject> {
  const directory = await loadDirectory(context);
  const planned = approvalSteps.map((step) => resolveStep(directory, step));
  const workflow = await describePlan(context, approvableWith(typedId), typedId, planned);
  return {
    elementName: 'workflow',
    elementLabel: 'workflow',
    displayType: 'INTERNAL',
    resultType: 'WORKFLOW',
    elementResult: { resultType: 'WORKFLOW', workflow },
  };
}
