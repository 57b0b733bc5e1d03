import type { Selectable } from 'kysely';
import type { StepStatus } from '../../protocol/shapes/workflow.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { may } from '../accounts/access.ts';
import { inTransaction, type Context } from '../context.ts';
import { touchedBy } from '../db/database.ts';
import type { Schema } from '../db/schema.ts';
import { forbidden, Refusal } from '../refusal.ts';
import { approvableOf } from './approvables.ts';
import { awaitsUser } from './table.ts';

export type Decision = 'APPROVED' | 'DENIED' | 'WITHDRAWN';

type Workflow = Selectable<Schema['workflows']>;

/** The lock makes two people who act at once take turns; the second finds the step gone. */
async function lockWorkflowAt({ db, user }: Context, stepId: string): Promise<Workflow> {
  const workflow = await db
    .selectFrom('workflows')
    .selectAll()
    .where('partition_id', '=', user.partitionId)
    .where('current_step_id', '=', stepId)
    .forUpdate()
    .executeTakeFirst();
  if (workflow) return workflow;
  throw new Refusal('This step no longer waits for a decision. It was decided or withdrawn.');
}

async function endWorkflow(context: Context, workflow: Workflow, verdict: Decision): Promise<void> {
  await context.db
    .updateTable('workflows')
    .set({ status: verdict, current_step_id: null, ...touchedBy(context.user.id) })
    .where('id', '=', workflow.id)
    .execute();
  const objectId = idOf({ typedId: workflow.approvable_typed_id });
  await approvableOf(workflow.type).conclude(context, [objectId], verdict);
}

/** Opens the step after `position`, and answers whether there was one. */
async function openNextStep(
  { db, user }: Context,
  workflow: Workflow,
  position: number,
): Promise<boolean> {
  const next = await db
    .updateTable('workflow_steps')
    .set({ status: 'PREEXECUTED' })
    .where('workflow_id', '=', workflow.id)
    .where('position', '=', position + 1)
    .returning('id')
    .executeTakeFirst();
  if (!next) return false;
  await db
    .updateTable('workflows')
    .set({ current_step_id: next.id, ...touchedBy(user.id) })
    .where('id', '=', workflow.id)
    .execute();
  return true;
}

/** Records a decision on a workflow's current step, and answers with the workflow's id. */
export function decide(
  outer: Context,
  stepId: string,
  decision: Decision,
  comment: string | null,
): Promise<number> {
  return inTransaction(outer, async (context) => {
    const { db, user } = context;
    const workflow = await lockWorkflowAt(context, stepId);
    const step = await db
      .selectFrom('workflow_steps as step')
      .select(['position', 'min_approvals', awaitsUser(user).as('awaitsCaller')])
      .where('id', '=', stepId)
      .executeTakeFirstOrThrow();

    if (decision !== 'WITHDRAWN') {
      if (!step.awaitsCaller) throw forbidden('This step does not wait for your decision.');
    } else if (workflow.created_by !== user.id && !may(user, 'workflows.administer')) {
      throw forbidden('Only the submitter or a workflow admin can withdraw this.');
    }

    const outcome: StepStatus = `EXECUTED_${decision}`;
    await db
      .insertInto('workflow_decisions')
      .values({ step_id: stepId, user_id: user.id, outcome, comment })
      .execute();
    const decisions = await db
      .selectFrom('workflow_decisions')
      .select('id')
      .where('step_id', '=', stepId)
      .execute();
    if (decision === 'APPROVED' && decisions.length < step.min_approvals) return workflow.id;

    await db
      .updateTable('workflow_steps')
      .set({ status: outcome })
      .where('id', '=', stepId)
      .execute();
    const goesOn =
      decision === 'APPROVED' && (await openNextStep(context, workflow, step.position));
    if (!goesOn) await endWorkflow(context, workflow, decision);
    return workflow.id;
  });
}
