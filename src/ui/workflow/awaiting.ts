import type { User, Workflow, WorkflowStep } from '../../client/index.ts';

/** The step that this user may decide now. */
export function stepAwaiting(user: User, workflow: Workflow): WorkflowStep | undefined {
  const step = workflow.steps.find(({ id }) => id === workflow.currentStepId);
  if (!step) return undefined;
  // An older server does not say. Its step names one user, or else a group that it checks itself.
  const mayDecide = step.isUserApprover ?? (step.userTypedId ?? user.typedId) === user.typedId;
  return mayDecide ? step : undefined;
}
