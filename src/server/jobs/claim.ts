/** Taking a job from the queue, and writing to it for as long as it is held. */
import { sql, type UpdateObject } from 'kysely';
import type { JsonObject } from '../../protocol/json.ts';
import { jsonb, now, secondsFromNow, type Database } from '../db/database.ts';
import type { Schema } from '../db/schema.ts';
import type { JobOrder } from './job.ts';

export interface Claim extends JobOrder {
  id: number;
  /** Rises with each claim, so that a process that lost its job cannot write to it. */
  version: number;
  userId: number;
  checkpoint: JsonObject;
}

type Changes = UpdateObject<Schema, 'jobs'>;

const ABANDONED_AFTER_SECONDS = 60;
/** A job that has taken its process down this often is not tried again. */
const MAX_CRASHES = 3;
const INTERRUPTION = `The server went down ${MAX_CRASHES} times during this job, so it was given up.`;

/** Puts back the jobs that have not been heard from for so many seconds. */
export async function requeueSilentJobs(db: Database, seconds: number): Promise<void> {
  const isGivenUp = sql`crashes + 1 >= ${MAX_CRASHES}`;
  await db
    .updateTable('jobs')
    .set({
      crashes: sql`crashes + 1`,
      status: sql`case when ${isGivenUp} then 'INTERRUPTED' else 'WAITING_FOR_DISPATCH' end`,
      ended_at: sql`case when ${isGivenUp} then ${now} end`,
      messages: sql`messages || case when ${isGivenUp} then ${jsonb([INTERRUPTION])} else '[]' end`,
    })
    .where('status', '=', 'PROCESSING')
    .where('heartbeat_at', '<=', secondsFromNow(-seconds))
    .execute();
}

export async function claimNext(db: Database): Promise<Claim | undefined> {
  await requeueSilentJobs(db, ABANDONED_AFTER_SECONDS);
  const { rows } = await sql<Claim>`
    update jobs set status = 'PROCESSING', version = version + 1,
      started_at = coalesce(started_at, ${now}), heartbeat_at = ${now}
    where id = (
      select id from jobs as next
      where status = 'WAITING_FOR_DISPATCH' and not exists (
        select from jobs as earlier
        where earlier.target = next.target and earlier.id < next.id
          and earlier.status in ('WAITING_FOR_DISPATCH', 'PROCESSING'))
      order by id limit 1 for update skip locked)
    returning id, version, type, target, name, parameters, checkpoint, created_by as "userId"
  `.execute(db);
  return rows[0];
}

/** A resumed job may say something again, so each message is kept once. */
export function withMessage(message: string): Changes {
  const added = jsonb([message]);
  return {
    messages: sql`case when messages @> ${added} then messages else messages || ${added} end`,
  };
}

/** Answers whether this process still holds the job. */
export async function record(db: Database, claim: Claim, changes: Changes = {}): Promise<boolean> {
  const { numUpdatedRows } = await db
    .updateTable('jobs')
    .set({ ...changes, heartbeat_at: now })
    .where('id', '=', claim.id)
    .where('version', '=', claim.version)
    .where('status', '=', 'PROCESSING')
    .executeTakeFirstOrThrow();
  return numUpdatedRows > 0n;
}
