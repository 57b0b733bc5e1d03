/** The stored steps of workflows, and the order in which they are reached. */
import { randomUUID } from 'node:crypto';
import { sql, type Selectable } from 'kysely';
import { toDateTime } from '../../protocol/dates.ts';
import type { Context } from '../context.ts';
import { jsonb } from '../db/database.ts';
import type { WorkflowTables } from '../db/schemas/workflows.ts';

export type Step = Selectable<WorkflowTables['workflow_steps']>;

/** What a step asks of whom. It never changes once it is stored. */
export type StepTerms = Pick<
  Step,
  | 'kind'
  | 'name'
  | 'reasons'
  | 'user_ids'
  | 'group_ids'
  | 'emails'
  | 'min_approvals'
  | 'satisfied_comment'
  | 'post_step_logic'
>;

export function timestamp(): string {
  return `${toDateTime(Date.now())}Z`;
}

export function newStep(terms: StepTerms, workflowId: number, position: number): Step {
  return {
    ...terms,
    id: randomUUID(),
    workflow_id: workflowId,
    position,
    status: terms.satisfied_comment === null ? 'INITIALIZED' : 'ALREADY_SATISFIED',
    post_step_failure: null,
    reached_at: null,
    added_at: null,
    added_by: null,
    added_by_logic: null,
  };
}

export function needsDecision({ kind, satisfied_comment }: StepTerms): boolean {
  return kind === 'approval' && satisfied_comment === null;
}

export interface Progress {
  /** The watcher steps that are passed on the way. */
  watchers: Step[];
  /** The step that waits next. Null where the workflow has run to its end. */
  opened: Step | null;
}

/** How far a workflow gets from where it stands, when no step waits. */
export function progressOf(steps: readonly Step[]): Progress {
  const ahead = steps.filter(({ status }) => status === 'INITIALIZED');
  const opened = ahead.find(needsDecision) ?? null;
  return { watchers: opened ? ahead.slice(0, ahead.indexOf(opened)) : ahead, opened };
}

export function reached(step: Step): Step {
  const status = step.kind === 'watcher' ? 'EXECUTED_NOTIFIED' : 'PREEXECUTED';
  return { ...step, status, reached_at: timestamp() };
}

export async function insertSteps({ db }: Context, steps: readonly Step[]): Promise<void> {
  if (steps.length === 0) return;
  await sql`
    insert into workflow_steps
    select * from jsonb_populate_recordset(null::workflow_steps, ${jsonb(steps)})
  `.execute(db);
}

export async function storeStatuses({ db }: Context, steps: readonly Step[]): Promise<void> {
  if (steps.length === 0) return;
  const changes = steps.map(({ id, status }) => ({ id, status }));
  await sql`
    update workflow_steps as step
    set status = change.status, reached_at = coalesce(reached_at, date_trunc('second', now()))
    from jsonb_to_recordset(${jsonb(changes)}) as change(id text, status text)
    where step.id = change.id
  `.execute(db);
}

/** Each workflow's steps in their order. */
export async function loadSteps(
  { db }: Context,
  workflowIds: readonly number[],
): Promise<Map<number, Step[]>> {
  const steps = await db
    .selectFrom('workflow_steps')
    .selectAll()
    .where('workflow_id', '=', sql<number>`any(${workflowIds}::bigint[])`)
    .orderBy('position')
    .execute();
  const byWorkflow = new Map<number, Step[]>(workflowIds.map((id) => [id, []]));
  for (const step of steps) byWorkflow.get(step.workflow_id)?.push(step);
  return byWorkflow;
}

/** Stores runs of new steps, at most one for each workflow, and moves later steps down for them. */
export async function insertBetween(context: Context, runs: readonly Step[][]): Promise<void> {
  const gaps = runs.flatMap(([first, ...others]) =>
    first ? [{ id: first.workflow_id, start: first.position, size: others.length + 1 }] : [],
  );
  if (gaps.length === 0) return;
  await sql`
    update workflow_steps set position = position + gap.size
    from jsonb_to_recordset(${jsonb(gaps)}) as gap(id bigint, start integer, size integer)
    where workflow_id = gap.id and position >= gap.start
  `.execute(context.db);
  await insertSteps(context, runs.flat());
}
