import type { JsonObject } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { createdBy, jsonb, now } from '../db/database.ts';

export interface JobOrder {
  /** Chooses the work, such as PRICEGRID. */
  type: string;
  /** The typed id of what it works on. Jobs with one target run one after the other. */
  target: string;
  parameters: JsonObject;
}

/** Answers with the job's id. It runs as the user who queued it. */
export async function queueJob(context: Context, order: JobOrder): Promise<number> {
  const { id } = await context.db
    .insertInto('jobs')
    .values({ ...createdBy(context.user), ...order, parameters: jsonb(order.parameters) })
    .returning('id')
    .executeTakeFirstOrThrow();
  context.wakeJobs();
  return id;
}

/** A running job stops at its next report of progress. */
export async function cancelJobs({ db, user }: Context, target: string): Promise<void> {
  await db
    .updateTable('jobs')
    .set({ status: 'CANCELLED', ended_at: now })
    .where('partition_id', '=', user.partitionId)
    .where('target', '=', target)
    .where('status', 'in', ['WAITING_FOR_DISPATCH', 'PROCESSING'])
    .execute();
}
