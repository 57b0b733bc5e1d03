/**
 * Runs the jobs in the database, one at a time. A job whose process died is run again from its
 * start, so its work must be safe to repeat.
 */
import { sql, type Updateable } from 'kysely';
import type { Logger } from 'pino';
import { loadActor } from '../accounts/users.ts';
import type { Context, Services } from '../context.ts';
import { jsonb, now, secondsFromNow, type Database } from '../db/database.ts';
import type { Schema } from '../db/schema.ts';
import { toRefusal } from '../refusal.ts';
import type { JobOrder } from './queue.ts';

export interface RunningJob extends JobOrder {
  /** Records progress, and answers whether to go on. */
  report: (done: number, total: number) => Promise<boolean>;
}

export type JobWork = (context: Context, job: RunningJob) => Promise<void>;

export interface JobRunner {
  wake: () => void;
  /** Hands the running job back to the queue. */
  stop: () => Promise<void>;
}

interface Claim extends JobOrder {
  id: number;
  /** Rises with each claim, so that a process that lost its job cannot write to it. */
  version: number;
  userId: number;
}

const POLL_MS = 1000;
const HEARTBEAT_MS = 5000;
const ABANDONED_AFTER_SECONDS = 60;

/** Puts back the jobs that have not been heard from for so many seconds. */
export async function requeueSilentJobs(db: Database, seconds: number): Promise<void> {
  await db
    .updateTable('jobs')
    .set({ status: 'WAITING_FOR_DISPATCH' })
    .where('status', '=', 'PROCESSING')
    .where('heartbeat_at', '<=', secondsFromNow(-seconds))
    .execute();
}

async function claimNext(db: Database): Promise<Claim | undefined> {
  await requeueSilentJobs(db, ABANDONED_AFTER_SECONDS);
  const { rows } = await sql<Claim>`
    update jobs set status = 'PROCESSING', version = version + 1, started_at = ${now}, heartbeat_at = ${now}
    where id = (
      select id from jobs as next
      where status = 'WAITING_FOR_DISPATCH' and not exists (
        select from jobs as earlier
        where earlier.target = next.target and earlier.id < next.id
          and earlier.status in ('WAITING_FOR_DISPATCH', 'PROCESSING'))
      order by id limit 1 for update skip locked)
    returning id, version, type, target, parameters, created_by as "userId"
  `.execute(db);
  return rows[0];
}

/** Answers whether this process still holds the job. */
async function record(
  db: Database,
  claim: Claim,
  changes: Pick<Updateable<Schema['jobs']>, 'status' | 'progress'>,
  messages: string[] = [],
): Promise<boolean> {
  const hasEnded = changes.status === 'FINISHED' || changes.status === 'FAILED';
  const { numUpdatedRows } = await db
    .updateTable('jobs')
    .set({
      ...changes,
      messages: jsonb(messages),
      heartbeat_at: now,
      ended_at: hasEnded ? now : null,
    })
    .where('id', '=', claim.id)
    .where('version', '=', claim.version)
    .where('status', '=', 'PROCESSING')
    .executeTakeFirstOrThrow();
  return numUpdatedRows > 0n;
}

export function startJobRunner(
  services: Services,
  workByType: ReadonlyMap<string, JobWork>,
  log: Logger,
): JobRunner {
  const { db } = services;
  let isStopping = false;
  let draining: Promise<void> | null = null;

  function logFault(error: unknown): void {
    log.error({ err: error }, 'The job runner cannot reach the database');
  }

  async function run(claim: Claim): Promise<void> {
    const heartbeat = setInterval(() => void record(db, claim, {}).catch(logFault), HEARTBEAT_MS);
    async function report(done: number, total: number): Promise<boolean> {
      const progress = `${Math.min(100, Math.floor((100 * done) / Math.max(total, 1)))}%`;
      const status = isStopping ? 'WAITING_FOR_DISPATCH' : 'PROCESSING';
      return (await record(db, claim, { progress, status })) && status === 'PROCESSING';
    }

    try {
      const work = workByType.get(claim.type);
      if (!work) throw new Error(`No work is registered for jobs of the type ${claim.type}.`);
      await work({ ...services, user: await loadActor(db, claim.userId) }, { ...claim, report });
      await record(db, claim, { status: 'FINISHED', progress: '100%' });
    } catch (error) {
      await record(db, claim, { status: 'FAILED' }, [toRefusal(error, log).message]);
    } finally {
      clearInterval(heartbeat);
    }
  }

  async function drain(): Promise<void> {
    while (!isStopping) {
      const claim = await claimNext(db);
      if (!claim) return;
      await run(claim);
    }
  }

  function wake(): void {
    draining ??= drain()
      .catch(logFault)
      .finally(() => (draining = null));
  }

  const poll = setInterval(wake, POLL_MS);
  return {
    wake,
    async stop() {
      isStopping = true;
      clearInterval(poll);
      await draining;
    },
  };
}
