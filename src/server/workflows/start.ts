import { randomUUID } from 'node:crypto';
import type { JsonObject } from '../../protocol/json.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { chunksOf } from '../chunks.ts';
import type { Context } from '../context.ts';
import { createdBy, jsonb } from '../db/database.ts';
import type { Approvable } from './approvable.ts';
import type { PlannedStep } from './plan.ts';

export interface Submission {
  typedId: string;
  uniqueName: string;
  label: string;
  parent: { typedId: string; label: string } | null;
  reason: string | null;
  /** Results, kept as they are now so that the history shows what was decided on. */
  keyFigures: JsonObject[];
  /** The object as its workflow logic saw it. */
  state: JsonObject;
  /** What a first submission is compared with, such as the revision before. */
  predecessorTypedId?: string | null;
  steps: PlannedStep[];
}

/** Keeps a statement well under the limit on parameters. */
const ROWS_PER_INSERT = 500;

/** Call it in the transaction that locks the objects. Those with no steps are approved at once. */
export async function startWorkflows(
  context: Context,
  approvable: Approvable,
  submissions: readonly Submission[],
): Promise<void> {
  const { db, user } = context;
  const started = submissions.map((submission) => ({
    ...submission,
    uuid: randomUUID(),
    steps: submission.steps.map((step) => ({ ...step, id: randomUUID() })),
  }));

  for (const chunk of chunksOf(started, ROWS_PER_INSERT)) {
    const workflows = chunk.map((workflow) => ({
      ...createdBy(user),
      uuid: workflow.uuid,
      type: approvable.workflowType,
      label: workflow.label,
      approvable_typed_id: workflow.typedId,
      approvable_name: workflow.uniqueName,
      parent_typed_id: workflow.parent?.typedId,
      parent_label: workflow.parent?.label,
      status:
        workflow.steps.length > 0 ? ('SUBMITTED' as const) : ('NO_APPROVAL_REQUIRED' as const),
      current_step_id: workflow.steps[0]?.id,
      submit_reason: workflow.reason,
      key_figures: jsonb(workflow.keyFigures),
    }));
    await db.insertInto('workflows').values(workflows).execute();
  }

  const steps = started.flatMap((workflow) =>
    workflow.steps.map((step, position) => ({
      id: step.id,
      workflow_id: db.selectFrom('workflows').select('id').where('uuid', '=', workflow.uuid),
      position,
      name: step.name,
      reasons: step.reasons,
      user_ids: step.userIds,
      group_ids: step.groupIds,
      min_approvals: step.minApprovals,
      status: position === 0 ? ('PREEXECUTED' as const) : ('INITIALIZED' as const),
    })),
  );
  for (const chunk of chunksOf(steps, ROWS_PER_INSERT)) {
    await db.insertInto('workflow_steps').values(chunk).execute();
  }

  const unguarded = submissions.filter((submission) => submission.steps.length === 0);
  await approvable.conclude(context, unguarded.map(idOf), 'NO_APPROVAL_REQUIRED');
}
