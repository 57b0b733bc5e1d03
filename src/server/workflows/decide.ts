/** Approving, denying and withdrawing. Call these outside a transaction: they may run logics. */
import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import type { Decision } from '../../protocol/shapes/workflow.ts';
import { inTransaction, type Context } from '../context.ts';
import { jsonb } from '../db/database.ts';
import { attempt, valueOf, type Outcome } from '../outcomes.ts';
import { asRefusal, calculationFailed, forbidden, invalid, Refusal } from '../refusal.ts';
import {
  isSettled,
  moveOn,
  storeMoves,
  withDecision,
  type DecisionOrder,
  type Move,
} from './advance.ts';
import { hold, release, stepsWithLogic } from './hold.ts';
import { runPostStepLogics } from './post-step.ts';
import type { Step } from './steps.ts';
import { Held, lockWaiting, staleStep, whenNotHeld, type Waiting } from './waiting.ts';

export interface DecideOptions extends Pick<DecisionOrder, 'selectedStep'> {
  /** Runs first in the transaction that records the decision, and may refuse it. */
  alongside?: (transaction: Context) => Promise<unknown>;
}

type Order = DecisionOrder & DecideOptions;

/** What is known before the decisions are recorded. */
interface Preparation {
  holdId: string;
  /** By step id, for the held workflows: the steps that their logic inserts, or why it failed. */
  inserted: Map<string, Outcome<Step[]>>;
}

/** Rolls back what `alongside` did. */
const NOTHING_DECIDED = new Error('Nothing was decided.');

function isAllowed(workflow: Waiting, decision: Decision): boolean {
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

async function holdForLogics(
  outer: Context,
  stepIds: readonly string[],
  holdId: string,
): Promise<Waiting[]> {
  const withLogic = await stepsWithLogic(outer, stepIds);
  if (withLogic.length === 0) return [];
  return inTransaction(outer, async (context) => {
    const waiting = [...(await lockWaiting(context, withLogic)).values()];
    const free = waiting.filter((each) => !each.isHeld && isAllowed(each, 'APPROVED'));
    await hold(
      context,
      free.map(({ id }) => id),
      holdId,
    );
    return free;
  });
}

function notApproved({ post_step_logic: name }: Step, error: Error): Error {
  if (!asRefusal(error)) return error;
  const cause = `the logic "${name}" that follows this step failed. ${error.message}`;
  return calculationFailed(`Your approval was not recorded, because ${cause}`);
}

async function runBeforeApproval(
  context: Context,
  held: Waiting[],
  order: Order,
): Promise<Preparation['inserted']> {
  const inserted: Preparation['inserted'] = new Map(held.map(({ step }) => [step.id, []]));
  const settled = held.map((workflow) => withDecision(context, workflow, order)).filter(isSettled);
  const outcomes = await runPostStepLogics(context, settled);
  for (const [index, { step }] of settled.entries()) {
    const outcome = attempt(() => valueOf(outcomes[index]));
    inserted.set(step.id, outcome instanceof Error ? notApproved(step, outcome) : outcome);
  }
  return inserted;
}

/** A faulty logic must not keep anyone from saying no, so it runs afterwards and is only noted. */
async function runAfterEnd(context: Context, moves: Move[]): Promise<void> {
  const ended = moves.flatMap(({ workflow }) => (workflow.step.post_step_logic ? [workflow] : []));
  const outcomes = await runPostStepLogics(context, ended);
  const failures = outcomes.flatMap((outcome, index) => {
    if (!(outcome instanceof Error)) return [];
    return [
      { id: ended[index]?.step.id, message: asRefusal(outcome)?.message ?? 'It did not run.' },
    ];
  });
  if (failures.length === 0) return;
  await sql`
    update workflow_steps as step set post_step_failure = failure.message
    from jsonb_to_recordset(${jsonb(failures)}) as failure(id text, message text)
    where step.id = failure.id
  `.execute(context.db);
}

function planMove(context: Context, workflow: Waiting, order: Order, ready: Preparation): Move {
  const { decision } = order;
  if (!isAllowed(workflow, decision)) throw notAllowed(context, workflow, decision);
  checkSelectedStep(workflow, order.selectedStep);
  const needsHold = decision === 'APPROVED' && workflow.step.post_step_logic !== null;
  if (needsHold ? workflow.hold_id !== ready.holdId : workflow.isHeld) throw new Held();
  const inserted = needsHold ? valueOf(ready.inserted.get(workflow.step.id)) : [];
  return moveOn(withDecision(context, workflow, order), inserted);
}

/**
 * Gives one decision on many steps, in a fixed number of statements. By step id, it answers with the
 * workflow as the decision left it, or with a refusal. A step that no longer waits is left out.
 */
export async function decideSteps(
  outer: Context,
  stepIds: readonly string[],
  order: Order,
): Promise<Map<string, Outcome<Waiting>>> {
  const holdId = randomUUID();
  const isApproval = order.decision === 'APPROVED';
  const held = isApproval ? await holdForLogics(outer, stepIds, holdId) : [];
  const heldIds = held.map(({ id }) => id);
  const outcomes = new Map<string, Outcome<Waiting>>();
  const moves: Move[] = [];

  try {
    const ready = { holdId, inserted: await runBeforeApproval(outer, held, order) };
    await inTransaction(outer, async (context) => {
      await order.alongside?.(context);
      for (const [stepId, workflow] of await lockWaiting(context, stepIds)) {
        const move = attempt(() => planMove(context, workflow, order, ready));
        outcomes.set(stepId, move instanceof Error ? move : move.workflow);
        if (!(move instanceof Error)) moves.push(move);
      }
      if (moves.length === 0 && order.alongside) throw NOTHING_DECIDED;
      await storeMoves(context, moves, order);
      await release(context, heldIds, holdId);
    });
  } catch (error) {
    await release(outer, heldIds, holdId);
    if (error !== NOTHING_DECIDED) throw error;
  }
  if (!isApproval) await runAfterEnd(outer, moves);
  return outcomes;
}

/** Records a decision on a workflow's current step, and answers with the workflow's id. */
export function decide(
  context: Context,
  stepId: string,
  decision: Decision,
  comment: string | null,
  options: DecideOptions = {},
): Promise<number> {
  return whenNotHeld(async () => {
    const outcomes = await decideSteps(context, [stepId], { decision, comment, ...options });
    return valueOf(outcomes.get(stepId) ?? (await staleStep(context, stepId))).id;
  });
}
