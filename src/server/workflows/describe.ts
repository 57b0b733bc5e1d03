/** Workflows and steps as the wire shows them. */
import type { JsonObject } from '../../protocol/json.ts';
import { STEP_TYPES } from '../../protocol/shapes/workflow.ts';
import type { Directory } from './directory.ts';
import type { StoredDecision, WorkflowRecord } from './records.ts';
import type { Step } from './steps.ts';

function describeDecision(directory: Directory, decision: StoredDecision): JsonObject {
  const approverId = decision.for_user_id ?? decision.user_id;
  return {
    executionStatus: decision.outcome,
    approverTypedId: `${approverId}.U`,
    approverLoginName: directory.users.get(approverId)?.loginName,
    lastExecutedByName: directory.nameOf(decision.user_id),
    onBehalfOfName: directory.nameOf(decision.for_user_id),
    lastExecutionDate: decision.decided_at,
    comment: decision.comment,
  };
}

export function decisionsAt({ decisions }: WorkflowRecord, step: Step): StoredDecision[] {
  return decisions.filter((decision) => decision.step_id === step.id);
}

export function describeStep(
  directory: Directory,
  step: Step,
  decisions: readonly StoredDecision[] = [],
): JsonObject {
  const users = step.user_ids.flatMap((id) => directory.users.get(id) ?? []);
  const groups = step.group_ids.flatMap((id) => directory.groups.get(id) ?? []);
  const last = decisions.at(-1);
  const shownUserId = last?.user_id ?? step.user_ids[0];
  return {
    id: step.id,
    type: STEP_TYPES[step.kind],
    uniqueName: step.name,
    executionStatus: step.status,
    reason: step.reasons.join(' ') || null,
    reasons: step.reasons,
    comment: last?.comment ?? step.satisfied_comment,
    lastAccess: last?.decided_at ?? step.reached_at,
    userTypedId: shownUserId === undefined ? null : `${shownUserId}.U`,
    userName: directory.nameOf(shownUserId),
    userNames: users.map(({ name }) => name),
    userLoginNames: users.map(({ loginName }) => loginName),
    userGroupNames: groups.map(({ label }) => label).toSorted(),
    emails: step.emails,
    minApprovalsNeeded: step.min_approvals,
    executedByNames: decisions.map((decision) => directory.nameOf(decision.user_id)),
    subSteps: decisions.map((decision) => describeDecision(directory, decision)),
    addedDate: step.added_at,
    addedByName: directory.nameOf(step.added_by),
    addedByLogic: step.added_by_logic,
    postStepLogicName: step.post_step_logic,
    isPostStepLogicFailed: step.post_step_failure !== null,
    postStepLogicFailure: step.post_step_failure,
  };
}

/** All but the steps. */
export function describeHeader(directory: Directory, workflow: WorkflowRecord): JsonObject {
  return {
    id: workflow.uuid,
    typedId: `${workflow.id}.W`,
    type: workflow.type,
    label: workflow.label,
    workflowStatus: workflow.status,
    approvableTypedId: workflow.approvable_typed_id,
    approvableUniqueName: workflow.approvable_name,
    parentTypedId: workflow.parent_typed_id,
    parentLabel: workflow.parent_label,
    submitterTypedId: `${workflow.created_by}.U`,
    submitterUserName: directory.nameOf(workflow.created_by),
    submitReason: workflow.submit_reason,
    createDate: workflow.created_at,
    currentStepId: workflow.current_step_id,
    isSelectStepOnDeny: workflow.offers_step_on_deny,
    selectedStepOnDeny: workflow.selected_step_on_deny,
    isAddStepRestrictedToWFAdmin: workflow.restricts_adding,
  };
}
