/** When a decision's post-step logic runs, and what its failure means. */
import { sql } from 'kysely';
import type { Context } from '../context.ts';
import { jsonb } from '../db/database.ts';
import { attempt, valueOf, type Outcome } from '../outcomes.ts';
import { asRefusal, calculationFailed } from '../refusal.ts';
import { isSettled, withDecision, type DecisionOrder, type Move } from './advance.ts';
import { runPostStepLogics } from './post-step.ts';
import type { Step } from './steps.ts';
import type { Waiting } from './waiting.ts';

/** By step id: the steps that its logic inserts, or why the logic failed. */
export type Insertions = Map<string, Outcome<Step[]>>;

function notApproved({ post_step_logic: name }: Step, error: Error): Error {
  if (!asRefusal(error)) return error;
  const cause = `the logic "${name}" that follows this step failed. ${error.message}`;
  return calculationFailed(`Your approval was not recorded, because ${cause}`);
}

export async function runBeforeApproval(
  context: Context,
  held: Waiting[],
  order: DecisionOrder,
): Promise<Insertions> {
  const inserted: Insertions = new Map(held.map(({ step }) => [step.id, []]));
  const settled = held.map((workflow) => withDecision(context, workflow, order)).filter(isSettled);
  const outcomes = await runPostStepLogics(context, settled);
  for (const [index, { step }] of settled.entries()) {
    const outcome = attempt(() => valueOf(outcomes[index]));
    inserted.set(step.id, outcome instanceof Error ? notApproved(step, outcome) : outcome);
  }
  return inserted;
}

/** A faulty logic must not keep anyone from saying no, so it runs afterwards and is only noted. */
export async function runAfterEnd(context: Context, moves: Move[]): Promise<void> {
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
