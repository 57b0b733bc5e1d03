/** Reads workflows with their steps and decisions, in a fixed number of queries. */
import { sql, type Selectable } from 'kysely';
import type { JsonObject } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import type { WorkflowTables } from '../db/schemas/workflows.ts';
import type { Sql } from '../tables/table.ts';
import { involvesUser, mayAddStep, mayWithdraw, ofCurrentStep, seatOf } from './access.ts';
import { loadSteps, type Step } from './steps.ts';

const HEADER_COLUMNS = [
  'id',
  'uuid',
  'type',
  'label',
  'approvable_typed_id',
  'approvable_name',
  'parent_typed_id',
  'parent_label',
  'status',
  'current_step_id',
  'submit_reason',
  'created_by',
  'created_at',
  'offers_step_on_deny',
  'selected_step_on_deny',
  'restricts_adding',
  'hold_id',
] as const;

export type WorkflowHeader = Pick<
  Selectable<WorkflowTables['workflows']>,
  (typeof HEADER_COLUMNS)[number]
>;

export type StoredDecision = Omit<Selectable<WorkflowTables['workflow_decisions']>, 'id'>;

export interface WorkflowRecord extends WorkflowHeader {
  steps: Step[];
  decisions: StoredDecision[];
  isHeld: boolean;
  /** Whose approval the caller would give now, or null. */
  callerSeat: number | null;
  involvesCaller: boolean;
  callerMayWithdraw: boolean;
  callerMayAddStep: boolean;
}

export function withIds(ids: readonly number[]): Sql<boolean> {
  return sql`t.id = any(${ids}::bigint[])`;
}

/** Newest first. In `condition`, `t` is the workflow. */
export async function loadRecords(
  context: Context,
  condition: Sql<boolean>,
): Promise<WorkflowRecord[]> {
  const { db, user } = context;
  const headers = await db
    .selectFrom('workflows as t')
    .select(HEADER_COLUMNS)
    .select([
      sql<boolean>`coalesce(held_until > now(), false)`.as('isHeld'),
      ofCurrentStep(seatOf(user)).as('callerSeat'),
      involvesUser(user).as('involvesCaller'),
      mayWithdraw(user).as('callerMayWithdraw'),
      mayAddStep(user).as('callerMayAddStep'),
    ])
    .where('partition_id', '=', user.partitionId)
    .where(condition)
    .orderBy('id', 'desc')
    .execute();
  if (headers.length === 0) return [];

  const ids = headers.map(({ id }) => id);
  const steps = await loadSteps(context, ids);
  const decisions = await db
    .selectFrom('workflow_decisions as decision')
    .innerJoin('workflow_steps', 'workflow_steps.id', 'step_id')
    .selectAll('decision')
    .select('workflow_id')
    .where('workflow_id', '=', sql<number>`any(${ids}::bigint[])`)
    .orderBy('decision.id')
    .execute();
  const decisionsOf = new Map<number, StoredDecision[]>(ids.map((id) => [id, []]));
  for (const decision of decisions) decisionsOf.get(decision.workflow_id)?.push(decision);

  return headers.map((header) => ({
    ...header,
    steps: steps.get(header.id) ?? [],
    decisions: decisionsOf.get(header.id) ?? [],
  }));
}

/** The objects as they were submitted, by workflow, each with its workflow's status. */
export async function loadStates(
  { db }: Context,
  workflows: readonly WorkflowHeader[],
): Promise<Map<number, JsonObject>> {
  const rows = await db
    .selectFrom('workflows as t')
    .select(['id', 'state'])
    .where(withIds(workflows.map(({ id }) => id)))
    .execute();
  const states = new Map(rows.map(({ id, state }) => [id, state]));
  return new Map(
    workflows.map(({ id, status, approvable_typed_id: typedId }) => [
      id,
      { ...states.get(id), typedId, workflowStatus: status },
    ]),
  );
}
