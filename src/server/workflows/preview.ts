/** The workflow that an object would get if it were submitted now. Nothing is stored. */
import { randomUUID } from 'node:crypto';
import type { JsonObject } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import type { RunItem } from '../logic-runtime/contract.ts';
import type { Approvable } from './approvable.ts';
import { describeStep } from './describe.ts';
import { loadDirectory } from './directory.ts';
import { planSteps, type PlannedStep } from './plan.ts';
import { newStep, progressOf } from './steps.ts';

/** `currentStepId` is null where no approval would be needed. */
export type WorkflowPreview = JsonObject & { steps: JsonObject[]; currentStepId: string | null };

export async function describePlan(
  context: Context,
  { workflowType }: Approvable,
  approvableTypedId: string,
  planned: PlannedStep[],
): Promise<WorkflowPreview> {
  const directory = await loadDirectory(context);
  const steps = planned.map(({ terms }, position) => newStep(terms, 0, position));
  const rules = planned[0]?.rules;
  return {
    id: randomUUID(),
    type: workflowType,
    workflowStatus: 'DRAFT',
    approvableTypedId,
    submitterTypedId: null,
    currentStepId: progressOf(steps).opened?.id ?? null,
    isSelectStepOnDeny: rules?.offersStepOnDeny ?? false,
    isAddStepRestrictedToWFAdmin: rules?.restrictsAdding ?? false,
    steps: steps.map((step) => describeStep(directory, step)),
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
