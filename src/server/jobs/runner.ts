/**
 * Runs the jobs in the database. A job whose process died is run again with its last checkpoint.
 */
import type { Logger } from 'pino';
import { loadActor } from '../accounts/users.ts';
import type { Services } from '../context.ts';
import { now } from '../db/database.ts';
import { toRefusal } from '../refusal.ts';
import { claimNext, record, withMessage, type Claim } from './claim.ts';
import type { JobWork } from './job.ts';
import { JobStopped, trackerFor } from './tracker.ts';

export interface JobRunner {
  wake: () => void;
  /** Hands the running jobs back to the queue. */
  stop: () => Promise<void>;
}

const POLL_MS = 500;
const HEARTBEAT_MS = 5000;
/** They take turns chunk by chunk, so that a short job need not wait for a long one to end. */
const JOBS_AT_ONCE = 8;

export function startJobRunner(
  services: Services,
  workByType: ReadonlyMap<string, JobWork>,
  log: Logger,
): JobRunner {
  const { db } = services;
  const shutdown = new AbortController();
  const running = new Set<Promise<void>>();
  let claiming = Promise.resolve();

  function logFault(error: unknown): void {
    log.error({ err: error }, 'The job runner cannot reach the database');
  }

  async function run(claim: Claim): Promise<void> {
    const heartbeat = setInterval(() => void record(db, claim).catch(logFault), HEARTBEAT_MS);
    try {
      const work = workByType.get(claim.type);
      if (!work) throw new Error(`No work is registered for jobs of the type ${claim.type}.`);
      const context = { ...services, user: await loadActor(db, claim.userId) };
      await work(context, claim, trackerFor(claim, shutdown.signal));
      await record(db, claim, { status: 'FINISHED', ended_at: now });
    } catch (error) {
      if (error instanceof JobStopped) {
        await record(db, claim, { status: 'WAITING_FOR_DISPATCH' });
      } else {
        const message = withMessage(toRefusal(error, log).message);
        await record(db, claim, { status: 'FAILED', ended_at: now, ...message });
      }
    } finally {
      clearInterval(heartbeat);
    }
  }

  async function startWaitingJobs(): Promise<void> {
    while (!shutdown.signal.aborted && running.size < JOBS_AT_ONCE) {
      const claim = await claimNext(db);
      if (!claim) return;
      const job: Promise<void> = run(claim)
        .catch(logFault)
        .finally(() => {
          running.delete(job);
          wake();
        });
      running.add(job);
    }
  }

  function wake(): void {
    claiming = claiming.then(startWaitingJobs).catch(logFault);
  }

  const poll = setInterval(wake, POLL_MS);
  return {
    wake,
    async stop() {
      shutdown.abort();
      clearInterval(poll);
      await claiming;
      await Promise.all(running);
    },
  };
}
