/** What a decision does to a workflow: first worked out, then stored for many at once. */
import { sql } from 'kysely';
import type { Decision } from '../../protocol/shapes/workflow.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { jsonb, now } from '../db/database.ts';
import { announce, happeningsOf, type Happening } from './announce.ts';
import { approvableOf } from './approvables.ts';
import { decisionsAt } from './describe.ts';
import {
  insertBetween,
  progressOf,
  reached,
  storeStatuses,
  timestamp,
  type Progress,
  type Step,
} from './steps.ts';
import type { Waiting } from './waiting.ts';

export interface DecisionOrder {
  decision: Decision;
  comment: string | null;
  /** For a denial: the name of the step that the next submission should go back to. */
  selectedStep?: string | null | undefined;
}

/** With the caller's decision added. Its step still waits if it needs more approvals. */
export function withDecision({ user }: Context, workflow: Waiting, order: DecisionOrder): Waiting {
  const { decision, comment, selectedStep = null } = order;
  const isApproval = decision === 'APPROVED';
  const isOwn = decision === 'WITHDRAWN' || workflow.callerSeat === user.id;
  const given = {
    step_id: workflow.step.id,
    user_id: user.id,
    for_user_id: isOwn ? null : workflow.callerSeat,
    outcome: `EXECUTED_${decision}` as const,
    comment,
    decided_at: timestamp(),
  };
  const count = decisionsAt(workflow, workflow.step).length + 1;
  const isSettled = !isApproval || count >= workflow.step.min_approvals;
  const step = isSettled ? { ...workflow.step, status: given.outcome } : workflow.step;
  return {
    ...workflow,
    step,
    steps: workflow.steps.map((each) => (each.id === step.id ? step : each)),
    decisions: [...workflow.decisions, given],
    status: isApproval ? workflow.status : decision,
    selected_step_on_deny: selectedStep,
  };
}

export function isSettled({ step }: Waiting): boolean {
  return step.status !== 'PREEXECUTED';
}

export interface Move {
  /** As the move leaves it. `step` is the step that was decided. */
  workflow: Waiting;
  inserted: Step[];
  progress: Progress;
}

const NO_PROGRESS: Progress = { watchers: [], opened: null };

/** Takes a decided workflow on to its next waiting step, or to its end. */
export function moveOn(workflow: Waiting, inserted: Step[]): Move {
  if (!isSettled(workflow)) return { workflow, inserted, progress: NO_PROGRESS };
  if (workflow.status !== 'SUBMITTED') {
    return { workflow: { ...workflow, current_step_id: null }, inserted, progress: NO_PROGRESS };
  }
  const progress = progressOf([...inserted, ...workflow.steps]);
  const { opened } = progress;
  const status = opened ? 'SUBMITTED' : 'APPROVED';
  return {
    workflow: { ...workflow, status, current_step_id: opened?.id ?? null },
    inserted,
    progress,
  };
}

async function storeDecisions({ db }: Context, moves: readonly Move[]): Promise<void> {
  const decisions = moves.map(({ workflow }) => workflow.decisions.at(-1));
  const columns = sql`step_id, user_id, for_user_id, outcome, comment`;
  await sql`
    insert into workflow_decisions (${columns})
    select ${columns} from jsonb_populate_recordset(null::workflow_decisions, ${jsonb(decisions)})
  `.execute(db);
}

async function storeHeaders({ db, user }: Context, moves: readonly Move[]): Promise<void> {
  if (moves.length === 0) return;
  const headers = moves.map(({ workflow }) => {
    const { id, status, current_step_id, selected_step_on_deny } = workflow;
    return { id, status, current_step_id, selected_step_on_deny };
  });
  await sql`
    update workflows as t
    set status = moved.status, current_step_id = moved.current_step_id, turn = default,
      selected_step_on_deny = moved.selected_step_on_deny,
      version = t.version + 1, updated_at = ${now}, updated_by = ${user.id}
    from jsonb_populate_recordset(null::workflows, ${jsonb(headers)}) as moved where t.id = moved.id
  `.execute(db);
}

function happeningsOfMove(move: Move, { decision, comment }: DecisionOrder): Happening[] {
  const { workflow, inserted, progress } = move;
  const added = inserted.map((step): Happening => ({ kind: 'stepAdded', workflow, step }));
  const ended: Happening[] = [{ kind: 'ended', workflow, verdict: decision, comment }];
  return [...added, ...happeningsOf(workflow, progress), ...(progress.opened ? [] : ended)];
}

/** Call it in the transaction that locked the workflows. */
export async function storeMoves(
  context: Context,
  moves: readonly Move[],
  order: DecisionOrder,
): Promise<void> {
  if (moves.length === 0) return;
  await storeDecisions(context, moves);

  const settled = moves.filter(({ workflow }) => isSettled(workflow));
  await insertBetween(
    context,
    settled.map(({ inserted }) => inserted),
  );
  const changedSteps = settled.flatMap(({ workflow, progress: { watchers, opened } }) => [
    workflow.step,
    ...[...watchers, ...(opened ? [opened] : [])].map(reached),
  ]);
  await storeStatuses(context, changedSteps);
  await storeHeaders(context, settled);

  const ended = settled.flatMap(({ workflow, progress }) => (progress.opened ? [] : [workflow]));
  for (const type of new Set(ended.map((workflow) => workflow.type))) {
    const ids = ended
      .filter((workflow) => workflow.type === type)
      .map((workflow) => idOf({ typedId: workflow.approvable_typed_id }));
    await approvableOf(type).conclude(context, ids, order.decision, order.comment);
  }
  await announce(
    context,
    settled.flatMap((move) => happeningsOfMove(move, order)),
  );
}
