/** Getting hold of the workflows that wait at given steps, so that only one person acts at a time. */
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import type { Context } from '../context.ts';
import { Refusal } from '../refusal.ts';
import { maySee } from './details.ts';
import { loadRecords, withIds, type WorkflowRecord } from './records.ts';
import type { Step } from './steps.ts';

export interface Waiting extends WorkflowRecord {
  step: Step;
}

/**
 * By step id, the workflows that still wait there. The lock makes two people who act at once take
 * turns; the second finds the step gone.
 */
export async function lockWaiting(
  context: Context,
  stepIds: readonly string[],
): Promise<Map<string, Waiting>> {
  const { db, user } = context;
  const waits = sql<boolean>`t.current_step_id = any(${stepIds}::text[])`;
  const { rows } = await sql<{ id: number }>`
    select id from workflows as t where partition_id = ${user.partitionId} and ${waits}
    order by id for update
  `.execute(db);

  const records = await loadRecords(context, withIds(rows.map(({ id }) => id)));
  const waiting = new Map<string, Waiting>();
  for (const workflow of records.toReversed()) {
    const step = workflow.steps.find(({ id }) => id === workflow.current_step_id);
    if (step) waiting.set(step.id, { ...workflow, step });
  }
  return waiting;
}

const STALE = 'This step no longer waits for a decision.';

/** Says what has become of a step, to those who may know. */
export async function staleStep(context: Context, stepId: string): Promise<Refusal> {
  const [workflow] = await loadRecords(
    context,
    sql`t.id = (select workflow_id from workflow_steps where id = ${stepId})`,
  );
  if (!workflow || !(await maySee(context, workflow))) return new Refusal(STALE);

  const { approvable_typed_id: approvableTypedId, approvable_name: name } = workflow;
  const newer = await context.db
    .selectFrom('workflows')
    .select('id')
    .where('approvable_typed_id', '=', approvableTypedId)
    .where('id', '>', workflow.id)
    .orderBy('id', 'desc')
    .executeTakeFirst();
  const fate = workflow.status === 'WITHDRAWN' ? `${name} was withdrawn.` : 'It has been decided.';
  const message = `${STALE} ${newer ? `${name} has been submitted again.` : fate}`;
  const newerWorkflowTypedId = newer ? `${newer.id}.W` : null;
  return new Refusal(message, { data: [{ message, approvableTypedId, newerWorkflowTypedId }] });
}

/** A post-step logic is running for someone else's approval. */
export class Held extends Refusal {
  constructor() {
    super('Someone else is deciding this at the moment. Try again shortly.');
  }
}

const TRIES_WHILE_HELD = 20;
const PAUSE_MS = 150;

/** A hold is usually over in an instant, so a person's request waits a little for it. */
export async function whenNotHeld<Result>(work: () => Promise<Result>): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Held) || tries === TRIES_WHILE_HELD) throw error;
      await sleep(PAUSE_MS);
    }
  }
}
