import { sql } from 'kysely';
import type { Context } from '../context.ts';
import { createdBy, jsonb, now } from '../db/database.ts';
import type { JobOrder } from './job.ts';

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

/** A job with the same order that has yet to start will do the same, so it stands in. */
export async function queueJobOnce(context: Context, order: JobOrder): Promise<number> {
  const waiting = await context.db
    .selectFrom('jobs')
    .select('id')
    .where((conditions) => conditions.and({ target: order.target, type: order.type }))
    .where('status', '=', 'WAITING_FOR_DISPATCH')
    .where('started_at', 'is', null)
    .where(sql<boolean>`parameters = ${jsonb(order.parameters)}`)
    // It must not start before the caller's changes are committed.
    .forUpdate()
    .executeTakeFirst();
  return waiting?.id ?? queueJob(context, order);
}

/** A running job stores nothing after this. */
export async function cancelJobs(
  { db, user }: Context,
  which: { target: string } | { id: number },
): Promise<void> {
  await db
    .updateTable('jobs')
    .set({ status: 'CANCELLED', ended_at: now })
    .where((conditions) => conditions.and({ ...which, partition_id: user.partitionId }))
    .where('status', 'in', ['WAITING_FOR_DISPATCH', 'PROCESSING'])
    .execute();
}
