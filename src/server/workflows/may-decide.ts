/** Whether the caller may give a decision, and if not, why. */
import type { Decision } from '../../protocol/shapes/workflow.ts';
import type { Context } from '../context.ts';
import { forbidden, invalid, type Refusal } from '../refusal.ts';
import type { DecisionOrder } from './advance.ts';
import type { Waiting } from './waiting.ts';

export function isAllowed(workflow: Waiting, decision: Decision): boolean {
  return decision === 'WITHDRAWN' ? workflow.callerMayWithdraw : workflow.callerSeat !== null;
}

function notAllowed({ user }: Context, workflow: Waiting, decision: Decision): Refusal {
  if (decision === 'WITHDRAWN') {
    return forbidden('Only the submitter or a workflow admin can withdraw this.');
  }
  const hasDecided = workflow.decisions.some(
    (each) =>
      each.step_id === workflow.step.id && [each.user_id, each.for_user_id].includes(user.id),
  );
  if (hasDecided) return forbidden('Your approval of this step is already counted.');
  if (workflow.created_by === user.id)
    return forbidden('You cannot decide on your own submission.');
  return forbidden('This step does not wait for your decision.');
}

function checkSelectedStep(workflow: Waiting, name: string | null | undefined): void {
  if (name == null) return;
  if (!workflow.offers_step_on_deny) {
    throw invalid({ selectedStepOnDeny: 'This workflow does not offer going back to a step.' });
  }
  const soFar = workflow.steps.slice(0, workflow.step.position + 1);
  if (soFar.some((step) => step.kind === 'approval' && step.name === name)) return;
  throw invalid({
    selectedStepOnDeny: `"${name}" is neither this approval step nor an earlier one.`,
  });
}

export function checkDecision(context: Context, workflow: Waiting, order: DecisionOrder): void {
  if (!isAllowed(workflow, order.decision)) throw notAllowed(context, workflow, order.decision);
  checkSelectedStep(workflow, order.selectedStep);
}
