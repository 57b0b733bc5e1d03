/** Approving, denying and withdrawing. Call these outside a transaction: they may run logics. */
import { randomUUID } from 'node:crypto';
import type { Decision } from '../../protocol/shapes/workflow.ts';
import { inTransaction, type Context } from '../context.ts';
import { attempt, valueOf, type Outcome } from '../outcomes.ts';
import { moveOn, storeMoves, withDecision, type DecisionOrder, type Move } from './advance.ts';
import { runAfterEnd, runBeforeApproval, type Insertions } from './decision-logics.ts';
import { holdForLogics, release } from './hold.ts';
import { checkDecision } from './may-decide.ts';
import { Held, lockWaiting, staleStep, whenNotHeld, type Waiting } from './waiting.ts';

export interface DecideOptions extends Pick<DecisionOrder, 'selectedStep'> {
  /** Runs first in the transaction that records the decision, and may refuse it. It is undone if nothing is decided. */
  alongside?: (transaction: Context) => Promise<unknown>;
}

type Order = DecisionOrder & DecideOptions;

/** What is known before the decisions are recorded. */
interface Preparation {
  holdId: string;
  inserted: Insertions;
}

/** Rolls back what `alongside` did. */
const NOTHING_DECIDED = new Error('Nothing was decided.');

function planMove(context: Context, workflow: Waiting, order: Order, ready: Preparation): Move {
  checkDecision(context, workflow, order);
  const needsHold = order.decision === 'APPROVED' && workflow.step.post_step_logic !== null;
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
