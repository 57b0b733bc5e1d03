import type { Decision } from '../../protocol/shapes/workflow.ts';
import type { Context } from '../context.ts';
import { decide } from '../workflows/decide.ts';

/** Decides the step at which an object waits. */
export async function decideOn(
  context: Context,
  typedId: string,
  decision: Decision,
  comment: string | null,
): Promise<void> {
  const { current_step_id: stepId } = await context.db
    .selectFrom('workflows')
    .select('current_step_id')
    .where('approvable_typed_id', '=', typedId)
    .where('status', '=', 'SUBMITTED')
    .executeTakeFirstOrThrow();
  await decide(context, stepId ?? '', decision, comment);
}
