/**
 * An approval counts only once its post-step logic has run, and no logic runs in a transaction. So
 * the workflow is held meanwhile: nobody else can act on it, and the logic runs for one approval.
 */
import { sql } from 'kysely';
import { inTransaction, type Context } from '../context.ts';
import { secondsFromNow } from '../db/database.ts';
import { isAllowed } from './may-decide.ts';
import { lockWaiting, type Waiting } from './waiting.ts';

/** After a crash, the step simply waits again once this has passed. */
const HOLD_SECONDS = 120;

async function stepsWithLogic({ db }: Context, stepIds: readonly string[]): Promise<string[]> {
  const steps = await db
    .selectFrom('workflow_steps')
    .select('id')
    .where('id', '=', sql<string>`any(${stepIds}::text[])`)
    .where('post_step_logic', 'is not', null)
    .execute();
  return steps.map(({ id }) => id);
}

async function hold({ db }: Context, ids: number[], holdId: string): Promise<void> {
  await db
    .updateTable('workflows')
    .set({ hold_id: holdId, held_until: secondsFromNow(HOLD_SECONDS) })
    .where('id', '=', sql<number>`any(${ids}::bigint[])`)
    .execute();
}

/** Holds those of the workflows whose step has a logic, and that the caller may approve. */
export async function holdForLogics(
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

export async function release({ db }: Context, ids: number[], holdId: string): Promise<void> {
  if (ids.length === 0) return;
  await db
    .updateTable('workflows')
    .set({ hold_id: null, held_until: null })
    .where('id', '=', sql<number>`any(${ids}::bigint[])`)
    .where('hold_id', '=', holdId)
    .execute();
}
