import { jsonb, now } from '../db/database.ts';
import { record, withMessage, type Claim } from './claim.ts';
import type { Progress, Tracker } from './job.ts';

/** The job was cancelled, another process took it over, or this one is shutting down. */
export class JobStopped extends Error {
  override name = 'JobStopped';
}

/** Judges by the pace of this run in the current stage. Null until there is a pace. */
function timeEstimator(): (progress: Progress) => number | null {
  let start: { stage: string; done: number; at: number } | null = null;
  return ({ stage, done, total }) => {
    if (start?.stage !== stage) start = { stage, done, at: performance.now() };
    if (done <= start.done) return null;
    const secondsPerItem = (performance.now() - start.at) / 1000 / (done - start.done);
    return Math.ceil(secondsPerItem * Math.max(total - done, 0));
  };
}

export function trackerFor(claim: Claim, shutdown: AbortSignal): Tracker {
  const secondsLeft = timeEstimator();
  let { checkpoint } = claim;
  return {
    jobId: claim.id,
    get checkpoint() {
      return checkpoint;
    },
    async advance({ db }, progress) {
      const isHeld = await record(db, claim, {
        stage: progress.stage,
        items_done: progress.done,
        items_total: Math.max(progress.total, progress.done),
        seconds_left: secondsLeft(progress),
        checkpoint: jsonb(progress.checkpoint),
      });
      if (!isHeld || shutdown.aborted) throw new JobStopped();
      ({ checkpoint } = progress);
    },
    async say({ db }, message) {
      await record(db, claim, withMessage(message));
    },
    async finish({ db }) {
      if (!(await record(db, claim, { status: 'FINISHED', ended_at: now }))) throw new JobStopped();
    },
  };
}
