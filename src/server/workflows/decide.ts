import { sql } from 'kysely';
import type { StepStatus } from '../../protocol/shapes/workflow.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { inTransaction, type Context } from '../context.ts';
import { touchedBy } from '../db/database.ts';
import { forbidden, Refusal } from '../refusal.ts';
import { approvableOf } from './approvables.ts';
import { awaitsUser, mayWithdraw } from './table.ts';

export type Decision = 'APPROVED' | 'DENIED' | 'WITHDRAWN';

/** The step that a workflow waits at. */
export interface OpenStep {
  id: string;
  workflowId: number;
  workflowType: string;
  typedId: string;
  nextStepId: string | null;
  approvalsMissing: number;
  /** Whether the caller may give the decision. */
  isAllowed: boolean;
}

/**
 * Those of the steps that still wait. The lock makes two people who act at once take turns; the
 * second finds the step gone.
 */
export async function lockOpenSteps(
  { db, user }: Context,
  stepIds: readonly string[],
  decision: Decision,
): Promise<OpenStep[]> {
  const waiting = sql`t.partition_id = ${user.partitionId} and t.current_step_id = any(${stepIds}::text[])`;
  await sql`select from workflows as t where ${waiting} order by t.id for update`.execute(db);
  const { rows } = await sql<OpenStep>`
    select step.id, t.id as "workflowId", t.type as "workflowType", t.approvable_typed_id as "typedId",
      (select id from workflow_steps where workflow_id = t.id and position = step.position + 1) as "nextStepId",
      step.min_approvals - (select count(*) from workflow_decisions where step_id = step.id) as "approvalsMissing",
      ${decision === 'WITHDRAWN' ? mayWithdraw(user) : awaitsUser(user)} as "isAllowed"
    from workflows as t join workflow_steps as step on step.id = t.current_step_id where ${waiting}
  `.execute(db);
  return rows;
}

async function setStatus({ db }: Context, stepIds: string[], status: StepStatus): Promise<void> {
  await sql`update workflow_steps set status = ${status} where id = any(${stepIds}::text[])`.execute(
    db,
  );
}

async function openNextSteps(context: Context, steps: OpenStep[]): Promise<void> {
  const nextIds = steps.flatMap(({ nextStepId }) => nextStepId ?? []);
  if (nextIds.length === 0) return;
  await setStatus(context, nextIds, 'PREEXECUTED');
  await context.db
    .updateTable('workflows')
    .from('workflow_steps as next')
    .set((joined) => ({
      current_step_id: joined.ref('next.id'),
      turn: sql`default`,
      ...touchedBy(context.user.id),
    }))
    .whereRef('next.workflow_id', '=', 'workflows.id')
    .where('next.id', 'in', nextIds)
    .execute();
}

async function endWorkflows(
  context: Context,
  steps: OpenStep[],
  verdict: Decision,
  comment: string | null,
): Promise<void> {
  for (const type of new Set(steps.map(({ workflowType }) => workflowType))) {
    const ofType = steps.filter(({ workflowType }) => workflowType === type);
    const ids = ofType.map(({ workflowId }) => workflowId);
    await context.db
      .updateTable('workflows')
      .set({ status: verdict, current_step_id: null, ...touchedBy(context.user.id) })
      .where('id', 'in', ids)
      .execute();
    await approvableOf(type).conclude(context, ofType.map(idOf), verdict, comment);
  }
}

/** Call it in the transaction that locked the steps, with those that the caller may decide. */
export async function recordDecision(
  context: Context,
  steps: OpenStep[],
  decision: Decision,
  comment: string | null,
): Promise<void> {
  if (steps.length === 0) return;
  const outcome: StepStatus = `EXECUTED_${decision}`;
  await context.db
    .insertInto('workflow_decisions')
    .values(steps.map(({ id }) => ({ step_id: id, user_id: context.user.id, outcome, comment })))
    .execute();

  const isApproval = decision === 'APPROVED';
  const settled = steps.filter(({ approvalsMissing }) => !isApproval || approvalsMissing <= 1);
  const settledIds = settled.map(({ id }) => id);
  await setStatus(context, settledIds, outcome);
  if (isApproval) await openNextSteps(context, settled);
  const ended = settled.filter(({ nextStepId }) => !isApproval || nextStepId === null);
  await endWorkflows(context, ended, decision, comment);
}

/** Records a decision on a workflow's current step, and answers with the workflow's id. */
export function decide(
  outer: Context,
  stepId: string,
  decision: Decision,
  comment: string | null,
): Promise<number> {
  return inTransaction(outer, async (context) => {
    const [step] = await lockOpenSteps(context, [stepId], decision);
    if (!step) {
      throw new Refusal('This step no longer waits for a decision. It was decided or withdrawn.');
    }
    if (!step.isAllowed) {
      throw forbidden(
        decision === 'WITHDRAWN'
          ? 'Only the submitter or a workflow admin can withdraw this.'
          : 'This step does not wait for your decision.',
      );
    }
    await recordDecision(context, [step], decision, comment);
    return step.workflowId;
  });
}
