import { today } from '../../protocol/dates.ts';
import type { Context } from '../context.ts';
import type { DeclaredWorkflow, RunItem } from '../logic-runtime/contract.ts';
import { findWorkflowLogic, getWorkflowLogic } from '../logics/find.ts';
import { runForEach, succeeded } from '../logics/run.ts';
import { loadDirectory, type Directory } from './directory.ts';
import { resolveStep } from './resolve.ts';
import { needsDecision, type StepTerms } from './steps.ts';

/** Each carries the rules of its workflow, so that a list of steps is a whole plan. */
export interface PlannedStep {
  terms: StepTerms;
  rules: Pick<DeclaredWorkflow, 'offersStepOnDeny' | 'restrictsAdding'>;
}

/** Watchers and satisfied steps hold nothing up. */
export function needsApproval(steps: readonly PlannedStep[]): boolean {
  return steps.some(({ terms }) => needsDecision(terms));
}

export function resolvePlan(
  directory: Directory,
  declared: DeclaredWorkflow | null,
): PlannedStep[] {
  if (!declared) return [];
  const { steps, defaultPostStepLogic, ...rules } = declared;
  return steps.map((step) => {
    const postStepLogic = step.postStepLogic ?? defaultPostStepLogic;
    return { terms: resolveStep(directory, { ...step, postStepLogic }, null), rules };
  });
}

/** The submitter should learn of it, not an approver whose approval then fails. */
export async function refuseUnknownLogics(
  context: Context,
  steps: readonly PlannedStep[],
): Promise<void> {
  for (const name of new Set(steps.flatMap(({ terms }) => terms.post_step_logic ?? []))) {
    await getWorkflowLogic(context, name, today(), 'post-step');
  }
}

/** Asks the logic of that name, or else that of the type, who must approve each object. With no logic, nobody must. */
export async function planSteps<Item>(
  context: Context,
  workflowType: string,
  items: readonly Item[],
  toRunItem: (item: Item) => RunItem,
  logicName: string | null = null,
): Promise<{ item: Item; steps: PlannedStep[] }[]> {
  const targetDate = today();
  const logic = logicName
    ? await getWorkflowLogic(context, logicName, targetDate)
    : await findWorkflowLogic(context, workflowType, targetDate);
  if (!logic) return items.map((item) => ({ item, steps: [] }));

  const request = { logic, mode: 'workflow', targetDate, inputs: {} } as const;
  const runs = await runForEach(context, request, items, toRunItem);
  const directory = await loadDirectory(context);
  const plans = runs.map(({ item, outcome }) => ({
    item,
    steps: resolvePlan(directory, succeeded(outcome).workflow),
  }));
  await refuseUnknownLogics(
    context,
    plans.flatMap(({ steps }) => steps),
  );
  return plans;
}
