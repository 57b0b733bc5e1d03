import { sql } from 'kysely';
import type { JsonObject } from '../../protocol/json.ts';
import { may } from '../accounts/access.ts';
import { displayNames } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import { forbidden } from '../refusal.ts';
import { approvableOf } from './approvables.ts';
import { awaitsUser, involvesUser } from './table.ts';

async function describeSteps({ db, user }: Context, workflowId: number): Promise<JsonObject[]> {
  const steps = await db
    .selectFrom('workflow_steps as step')
    .selectAll()
    .select(awaitsUser(user).as('awaitsCaller'))
    .select(
      sql<string[]>`array(
        select label from user_groups where id = any(step.group_ids) order by label
      )`.as('groupNames'),
    )
    .where('workflow_id', '=', workflowId)
    .orderBy('position')
    .execute();
  const decisions = await db
    .selectFrom('workflow_decisions as decision')
    .innerJoin('workflow_steps', 'workflow_steps.id', 'step_id')
    .selectAll('decision')
    .where('workflow_id', '=', workflowId)
    .orderBy('decision.id')
    .execute();
  const names = await displayNames(db, [
    ...steps.flatMap((step) => step.user_ids),
    ...decisions.map((decision) => decision.user_id),
  ]);

  return steps.map((step) => {
    const own = decisions.filter((decision) => decision.step_id === step.id);
    const last = own.at(-1);
    const shownUserId = last?.user_id ?? step.user_ids[0];
    return {
      id: step.id,
      type: 'ApprovalWorkflowStep',
      uniqueName: step.name,
      executionStatus: step.status,
      reason: step.reasons.join(' ') || null,
      reasons: step.reasons,
      comment: last?.comment ?? null,
      lastAccess: last?.decided_at ?? null,
      userTypedId: shownUserId === undefined ? null : `${shownUserId}.U`,
      userName: names.get(shownUserId ?? 0) ?? null,
      userNames: step.user_ids.flatMap((id) => names.get(id) ?? []),
      userGroupNames: step.groupNames,
      minApprovalsNeeded: step.min_approvals,
      isUserApprover: step.awaitsCaller,
      subSteps: own.map((decision) => ({
        executionStatus: decision.outcome,
        lastExecutedByName: names.get(decision.user_id),
        lastExecutionDate: decision.decided_at,
        comment: decision.comment,
      })),
    };
  });
}

/** The latest workflow that matches, with its steps, or null if there is none. */
export async function describeWorkflow(
  context: Context,
  which: { id: number } | { approvable_typed_id: string },
): Promise<JsonObject | null> {
  const { db, user } = context;
  const workflow = await db
    .selectFrom('workflows as t')
    .selectAll()
    .select(involvesUser(user).as('involvesCaller'))
    .where((conditions) => conditions.and({ ...which, partition_id: user.partitionId }))
    .orderBy('id', 'desc')
    .limit(1)
    .executeTakeFirst();
  if (!workflow) return null;
  if (!workflow.involvesCaller && !may(user, approvableOf(workflow.type).viewPermission)) {
    throw forbidden('You take no part in this workflow.');
  }

  const submitterId = workflow.created_by ?? 0;
  return {
    resultType: 'WORKFLOW',
    workflow: {
      id: workflow.uuid,
      typedId: `${workflow.id}.W`,
      type: workflow.type,
      label: workflow.label,
      workflowStatus: workflow.status,
      approvableTypedId: workflow.approvable_typed_id,
      approvableUniqueName: workflow.approvable_name,
      parentTypedId: workflow.parent_typed_id,
      parentLabel: workflow.parent_label,
      submitterTypedId: `${submitterId}.U`,
      submitterUserName: (await displayNames(db, [submitterId])).get(submitterId),
      submitReason: workflow.submit_reason,
      createDate: workflow.created_at,
      currentStepId: workflow.current_step_id,
      keyFigures: workflow.key_figures,
      steps: await describeSteps(context, workflow.id),
    },
  };
}
