/** Trying a draft of a workflow logic, or of a post-step logic, on a real object. */
import type { JsonObject } from '../../protocol/json.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { requirePermission } from '../accounts/access.ts';
import type { Context } from '../context.ts';
import type { ItemOutcome, RunItem } from '../logic-runtime/contract.ts';
import { invalid } from '../refusal.ts';
import { withDecision } from '../workflows/advance.ts';
import { approvableWith } from '../workflows/approvables.ts';
import { decisionsAt, describeHeader, describeStep } from '../workflows/describe.ts';
import { isLatestOf, loadVisible } from '../workflows/details.ts';
import { loadDirectory } from '../workflows/directory.ts';
import { refuseUnknownLogics, resolvePlan } from '../workflows/plan.ts';
import { insertedSteps, postStepItem } from '../workflows/post-step.ts';
import { describePlan } from '../workflows/preview.ts';
import { loadStates } from '../workflows/records.ts';
import { needsDecision } from '../workflows/steps.ts';
import type { Waiting } from '../workflows/waiting.ts';

export interface WorkflowTrial {
  mode: 'workflow' | 'postStep';
  item: RunItem;
  /** The workflow that results from a run. */
  workflowAfter: (outcome: ItemOutcome) => Promise<JsonObject>;
}

export async function planningTrial(context: Context, typedId: string): Promise<WorkflowTrial> {
  const approvable = approvableWith(typedId);
  requirePermission(context.user, approvable.viewPermission);
  return {
    mode: 'workflow',
    item: await approvable.runItemOf(context, idOf({ typedId })),
    async workflowAfter({ workflow }) {
      const planned = resolvePlan(await loadDirectory(context), workflow);
      await refuseUnknownLogics(context, planned);
      return describePlan(context, approvable, typedId, planned);
    },
  };
}

/** The step that was decided last or, as if the caller's approval settled it, the one that waits. */
async function decidedWorkflow(context: Context, typedId: string): Promise<Waiting> {
  const [workflow] = await loadVisible(context, isLatestOf(typedId));
  const step = workflow?.steps.findLast(
    (each) => needsDecision(each) && each.status !== 'INITIALIZED',
  );
  if (!workflow || !step) {
    throw invalid({
      approvable:
        'This has no approval step for the logic to follow. Choose one that was submitted.',
    });
  }
  if (step.status !== 'PREEXECUTED') return { ...workflow, step };
  const lastApproval = {
    ...workflow,
    callerSeat: context.user.id,
    step: { ...step, min_approvals: 1 },
  };
  return withDecision(context, lastApproval, { decision: 'APPROVED', comment: null });
}

export async function postStepTrial(context: Context, typedId: string): Promise<WorkflowTrial> {
  requirePermission(context.user, approvableWith(typedId).viewPermission);
  const workflow = await decidedWorkflow(context, typedId);
  const directory = await loadDirectory(context);
  const states = await loadStates(context, [workflow]);
  return {
    mode: 'postStep',
    item: postStepItem(directory, workflow, states.get(workflow.id)),
    async workflowAfter(outcome) {
      const inserted = insertedSteps(directory, workflow, outcome);
      const steps = workflow.steps
        .toSpliced(workflow.step.position + 1, 0, ...inserted)
        .map((step) => describeStep(directory, step, decisionsAt(workflow, step)));
      return { ...describeHeader(directory, workflow), currentStepId: null, steps };
    },
  };
}

/** The last entry of a workflow logic's trace. */
export function traceEntryOf(workflow: JsonObject): JsonObject {
  return {
    elementName: 'workflow',
    elementLabel: 'workflow',
    displayType: 'INTERNAL',
    resultType: 'WORKFLOW',
    elementResult: { resultType: 'WORKFLOW', workflow },
  };
}
