import { availableParallelism } from 'node:os';
import type { ItemOutcome, LogicData, LogicEngine, RunRequest } from './contract.ts';
import { LogicWorker, type RunLimits } from './threads/logic-worker.ts';

export interface LogicEngineOptions extends RunLimits {
  /** How many runs can be under way at once. Further ones wait their turn. */
  workers: number;
}

const DEFAULTS: LogicEngineOptions = {
  // At least two, so that a long calculation does not hold up an edit.
  workers: Math.min(Math.max(availableParallelism(), 2), 4),
  timeLimitMs: 10_000,
  extraMsPerItem: 2,
  memoryLimitMb: 512,
  readsPerItem: 5000,
};

interface Waiter {
  series: string | undefined;
  resolve: (worker: LogicWorker) => void;
  reject: (error: Error) => void;
}

function closedError(): Error {
  return new Error('The logic engine is closed.');
}

/** Starts workers as they are needed, and replaces those that a limit has ended. */
class WorkerPool implements LogicEngine {
  private readonly options: LogicEngineOptions;
  private readonly busy = new Set<LogicWorker>();
  private idle: LogicWorker[] = [];
  private waiting: Waiter[] = [];
  /** The worker that holds what the runs of each series share. */
  private readonly homes = new Map<string, LogicWorker>();
  private isClosed = false;

  constructor(options: LogicEngineOptions) {
    this.options = options;
  }

  async run(request: RunRequest, data: LogicData): Promise<ItemOutcome[]> {
    if (this.isClosed) throw closedError();
    const worker = await new Promise<LogicWorker>((resolve, reject) => {
      this.waiting.push({ series: request.series, resolve, reject });
      this.dispatch();
    });
    try {
      if (this.isClosed) throw closedError();
      return await worker.run(request, data);
    } finally {
      this.busy.delete(worker);
      this.idle.push(worker);
      this.dispatch();
    }
  }

  endSeries(series: string): void {
    this.homes.get(series)?.endSeries(series);
    this.homes.delete(series);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const { reject } of this.waiting.splice(0)) reject(closedError());
    await Promise.all([...this.idle, ...this.busy].map((worker) => worker.end(closedError())));
  }

  /** Serves those who wait in order, passing over any whose own worker is busy. */
  private dispatch(): void {
    this.idle = this.idle.filter(({ isUsable }) => isUsable);
    const stillWaiting: Waiter[] = [];
    for (const waiter of this.waiting) {
      const worker = this.freeWorkerFor(waiter);
      if (worker) this.lend(worker, waiter);
      else stillWaiting.push(waiter);
    }
    this.waiting = stillWaiting;
  }

  private freeWorkerFor({ series }: Waiter): LogicWorker | null {
    const home = series === undefined ? undefined : this.homes.get(series);
    if (home?.isUsable) return this.busy.has(home) ? null : home;
    if (this.busy.size >= this.options.workers) return null;

    // A worker that a series lives in is the last choice, since the series will want it back.
    const homes = new Set(this.homes.values());
    const unclaimed = this.idle.findLast((worker) => !homes.has(worker));
    const hasRoom = this.busy.size + this.idle.length < this.options.workers;
    return unclaimed ?? (hasRoom ? new LogicWorker(this.options) : (this.idle.at(-1) ?? null));
  }

  private lend(worker: LogicWorker, { series, resolve }: Waiter): void {
    this.idle = this.idle.filter((other) => other !== worker);
    this.busy.add(worker);
    if (series !== undefined) this.homes.set(series, worker);
    resolve(worker);
  }
}

export function createLogicEngine(options: Partial<LogicEngineOptions> = {}): LogicEngine {
  return new WorkerPool({ ...DEFAULTS, ...options });
}
