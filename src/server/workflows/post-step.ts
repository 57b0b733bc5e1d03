/** Runs the logics that follow steps. Call it outside a transaction. */
import { today } from '../../protocol/dates.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import type { Context } from '../context.ts';
import type { ItemOutcome, RunItem } from '../logic-runtime/contract.ts';
import { getWorkflowLogic } from '../logics/find.ts';
import { runForEach, succeeded } from '../logics/run.ts';
import { attempt, inGroups, type Outcome } from '../outcomes.ts';
import { calculationFailed } from '../refusal.ts';
import { loadDirectory, type Directory } from './directory.ts';
import { stepForLogic, workflowForLogic } from './logic-view.ts';
import { loadStates } from './records.ts';
import { resolveStep } from './resolve.ts';
import { newStep, timestamp, type Step } from './steps.ts';
import type { Waiting } from './waiting.ts';

/** `workflow` is as its decision leaves it, and `workflow.step` is the step that was decided. */
export function postStepItem(
  directory: Directory,
  workflow: Waiting,
  state: JsonObject = {},
): RunItem {
  const workflowHistory = {
    ...workflowForLogic(directory, workflow),
    activeStep: stepForLogic(directory, workflow, workflow.step),
  };
  return {
    sku: typeof state.sku === 'string' ? state.sku : undefined,
    currentItem: state,
    bindings: { [workflow.type]: state, approvable: state, workflowHistory },
  };
}

export function refuseTooManySteps({ steps }: Waiting, addedCount: number): void {
  if (steps.length + addedCount <= Limits.workflowSteps) return;
  throw calculationFailed(`A workflow cannot have more than ${Limits.workflowSteps} steps.`);
}

/** The steps that a logic inserts after the decided one. Only an approval is followed by any. */
export function insertedSteps(
  directory: Directory,
  workflow: Waiting,
  outcome: ItemOutcome,
): Step[] {
  const { step, id, created_by: submitterId } = workflow;
  const declared = succeeded(outcome).workflow?.steps ?? [];
  if (step.status !== 'EXECUTED_APPROVED') return [];
  refuseTooManySteps(workflow, declared.length);
  return declared.map((each, index) => ({
    ...newStep(resolveStep(directory, each, submitterId), id, step.position + 1 + index),
    added_at: timestamp(),
    added_by_logic: step.post_step_logic,
  }));
}

/** For each workflow, the steps that its logic inserts, or why the logic failed. */
export async function runPostStepLogics(
  context: Context,
  workflows: readonly Waiting[],
): Promise<Outcome<Step[]>[]> {
  if (workflows.length === 0) return [];
  const directory = await loadDirectory(context);
  const states = await loadStates(context, workflows);
  const targetDate = today();

  return inGroups(
    workflows,
    ({ step }) => step.post_step_logic ?? '',
    async (group, name) => {
      const logic = await getWorkflowLogic(context, name, targetDate, 'post-step');
      const runs = await runForEach(
        context,
        { logic, mode: 'postStep', targetDate, inputs: {}, allowsWrites: true },
        group,
        (workflow) => postStepItem(directory, workflow, states.get(workflow.id)),
      );
      return runs.map(({ item, outcome }) =>
        attempt(() => insertedSteps(directory, item, outcome)),
      );
    },
  );
}
