/** Workflows as logics see them. */
import { sql } from 'kysely';
import type { JsonObject } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import type { WorkflowsRequest } from '../logic-runtime/services.ts';
import { decisionsAt, describeHeader, describeStep } from './describe.ts';
import { loadVisible } from './details.ts';
import { loadDirectory, type Directory } from './directory.ts';
import { loadStates, type WorkflowRecord } from './records.ts';
import type { Step } from './steps.ts';

function userForLogic(directory: Directory, id: number): JsonObject {
  const user = directory.users.get(id);
  const groups = [...directory.groups.values()]
    .filter(({ memberIds }) => memberIds.includes(id))
    .map(({ uniqueName, label }) => ({ uniqueName, label }));
  const names = { loginName: user?.loginName, fullName: user?.name, email: user?.email };
  return { id, typedId: `${id}.U`, ...names, groups, allGroups: groups };
}

export function stepForLogic(
  directory: Directory,
  workflow: WorkflowRecord,
  step: Step,
): JsonObject {
  const decisions = decisionsAt(workflow, step);
  return {
    ...describeStep(directory, step, decisions),
    approvalStep: step.kind === 'approval',
    approved: step.status === 'EXECUTED_APPROVED',
    denied: step.status === 'EXECUTED_DENIED',
    withdrawn: step.status === 'EXECUTED_WITHDRAWN',
    alreadySatisfied: step.status === 'ALREADY_SATISFIED',
    // A delegate's decision counts as that of the approver.
    executedByUsers: decisions.map((decision) =>
      userForLogic(directory, decision.for_user_id ?? decision.user_id),
    ),
  };
}

export function workflowForLogic(directory: Directory, workflow: WorkflowRecord): JsonObject {
  const steps = workflow.steps.map((step) => stepForLogic(directory, workflow, step));
  return { ...describeHeader(directory, workflow), steps };
}

/** What was denied before the last approval has no bearing now, and must not satisfy a step. */
export async function findWorkflowsForLogic(
  context: Context,
  { typedIds, statuses, part }: WorkflowsRequest,
): Promise<JsonObject> {
  const hasStatus = sql`own.status = any(${statuses}::text[]) and not exists (
    select from workflows as later
    where later.approvable_typed_id = own.approvable_typed_id and later.id > own.id
      and later.status in ('APPROVED', 'NO_APPROVAL_REQUIRED'))`;
  const workflows = await loadVisible(
    context,
    sql`t.id = any(array(
      select max(own.id) from workflows as own
      where own.approvable_typed_id = any(${typedIds}::text[])
        and ${statuses.length > 0 ? hasStatus : sql`true`}
      group by own.approvable_typed_id))`,
  );
  if (workflows.length === 0) return {};

  if (part === 'state') {
    const states = await loadStates(context, workflows);
    return Object.fromEntries(
      workflows.map((each) => [each.approvable_typed_id, states.get(each.id)]),
    );
  }
  const directory = await loadDirectory(context);
  return Object.fromEntries(
    workflows.map((each) => [each.approvable_typed_id, workflowForLogic(directory, each)]),
  );
}
