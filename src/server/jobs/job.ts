import type { JsonObject } from '../../protocol/json.ts';
import type { Context } from '../context.ts';

export interface JobOrder {
  /** Chooses the work, such as PRICEGRID. */
  type: string;
  /** The typed id of what it works on. Jobs with one target run one after the other. */
  target: string;
  /** What people call the target. */
  name: string;
  parameters: JsonObject;
}

export interface Progress {
  /** What the job is doing, such as "Pricing new products". */
  stage: string;
  done: number;
  total: number;
  /** What a later run needs to carry on from here. */
  checkpoint: JsonObject;
}

/** What long work reports to. */
export interface Tracker {
  /** Null for work that is no job. */
  readonly jobId: number | null;
  /** The latest that was recorded, also by a run that died. Empty at first. */
  readonly checkpoint: JsonObject;
  /**
   * Call it in the transaction that stores the work, so that a crash keeps both or neither. It
   * throws if the job is not to go on, which takes that work back.
   */
  advance: (context: Context, progress: Progress) => Promise<void>;
  /** Adds a message for the user. */
  say: (context: Context, message: string) => Promise<void>;
  /**
   * Ends the job in the transaction of its last work, for work that must not be done twice. It
   * throws as `advance` does. Other jobs end when their work returns.
   */
  finish: (context: Context) => Promise<void>;
}

export type JobWork = (context: Context, order: JobOrder, tracker: Tracker) => Promise<void>;

/** For work that is small enough to be done within its request. */
export const UNTRACKED: Tracker = {
  jobId: null,
  checkpoint: {},
  advance: () => Promise.resolve(),
  say: () => Promise.resolve(),
  finish: () => Promise.resolve(),
};
