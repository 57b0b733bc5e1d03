import { sql } from 'kysely';
import type { JsonObject } from '../../protocol/json.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { may } from '../accounts/access.ts';
import type { Context } from '../context.ts';
import { forbidden } from '../refusal.ts';
import type { Sql } from '../tables/table.ts';
import { approvableOf } from './approvables.ts';
import { decisionsAt, describeHeader, describeStep } from './describe.ts';
import { loadDirectory } from './directory.ts';
import { loadRecords, withIds, type WorkflowRecord } from './records.ts';

export async function maySee(context: Context, workflow: WorkflowRecord): Promise<boolean> {
  if (workflow.involvesCaller) return true;
  const { viewPermission, mayRead } = approvableOf(workflow.type);
  if (!may(context.user, viewPermission)) return false;
  return mayRead?.(context, idOf({ typedId: workflow.approvable_typed_id })) ?? true;
}

/** Those that match and that the caller may see. It is refused if they may see none of them. */
export async function loadVisible(
  context: Context,
  condition: Sql<boolean>,
): Promise<WorkflowRecord[]> {
  const records = await loadRecords(context, condition);
  const visible: WorkflowRecord[] = [];
  for (const workflow of records) if (await maySee(context, workflow)) visible.push(workflow);
  if (records.length > 0 && visible.length === 0) {
    throw forbidden('You take no part in this workflow.');
  }
  return visible;
}

/** What only people read, by workflow. */
async function loadBackground({ db }: Context, ids: number[]): Promise<Map<number, JsonObject>> {
  const siblings = sql`workflows where approvable_typed_id = t.approvable_typed_id`;
  const rows = await db
    .selectFrom('workflows as t')
    .select(['id', 'key_figures as keyFigures', 'changes'])
    .select([
      sql<number>`(select count(*) from ${siblings} and id < t.id)`.as('earlierWorkflowCount'),
      sql<string | null>`(select max(id) || '.W' from ${siblings} and id > t.id)`.as(
        'newerWorkflowTypedId',
      ),
    ])
    .where(withIds(ids))
    .execute();
  return new Map(rows.map(({ id, ...background }) => [id, background]));
}

async function describeWorkflows(context: Context, condition: Sql<boolean>): Promise<JsonObject[]> {
  const records = await loadVisible(context, condition);
  if (records.length === 0) return [];
  const directory = await loadDirectory(context);
  const background = await loadBackground(
    context,
    records.map(({ id }) => id),
  );

  return records.map((record) => {
    const { callerSeat, current_step_id: currentStepId } = record;
    const workflow = {
      ...describeHeader(directory, record),
      ...background.get(record.id),
      standsInForName: callerSeat === context.user.id ? null : directory.nameOf(callerSeat),
      canUserWithdraw: currentStepId !== null && record.callerMayWithdraw,
      canUserAddStep: currentStepId !== null && record.callerMayAddStep,
      steps: record.steps.map((step) => ({
        ...describeStep(directory, step, decisionsAt(record, step)),
        isUserApprover: step.id === currentStepId && callerSeat !== null,
      })),
    };
    return { resultType: 'WORKFLOW', workflow };
  });
}

export function isLatestOf(typedId: string): Sql<boolean> {
  return sql`t.id = (select max(id) from workflows where approvable_typed_id = ${typedId})`;
}

/** The latest workflow that matches, with its steps, or null if there is none. */
export async function describeWorkflow(
  context: Context,
  which: { id: number } | { approvable_typed_id: string },
): Promise<JsonObject | null> {
  const condition = 'id' in which ? withIds([which.id]) : isLatestOf(which.approvable_typed_id);
  const [details] = await describeWorkflows(context, condition);
  return details ?? null;
}

/** Newest first. */
export function describeHistory(context: Context, typedId: string): Promise<JsonObject[]> {
  return describeWorkflows(context, sql`t.approvable_typed_id = ${typedId}`);
}
