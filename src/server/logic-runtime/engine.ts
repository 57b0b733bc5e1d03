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

function closedError(): Error {
  return new Error('The logic engine is closed.');
}

/** Starts workers as they are needed, and replaces those that a limit has ended. */
class WorkerPool implements LogicEngine {
  private readonly options: LogicEngineOptions;
  private readonly busy = new Set<LogicWorker>();
  private idle: LogicWorker[] = [];
  private readonly waiting: (() => void)[] = [];
  private freeTurns: number;
  private isClosed = false;

  constructor(options: LogicEngineOptions) {
    this.options = options;
    this.freeTurns = options.workers;
  }

  async run(request: RunRequest, data: LogicData): Promise<ItemOutcome[]> {
    await this.takeTurn();
    try {
      if (this.isClosed) throw closedError();
      return await this.runOnWorker(request, data);
    } finally {
      this.passTurn();
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.idle, ...this.busy].map((worker) => worker.end(closedError())));
  }

  private async runOnWorker(request: RunRequest, data: LogicData): Promise<ItemOutcome[]> {
    this.idle = this.idle.filter(({ isUsable }) => isUsable);
    const worker = this.idle.pop() ?? new LogicWorker(this.options);
    this.busy.add(worker);
    try {
      return await worker.run(request, data);
    } finally {
      this.busy.delete(worker);
      this.idle.push(worker);
    }
  }

  private async takeTurn(): Promise<void> {
    if (this.freeTurns > 0) this.freeTurns -= 1;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  private passTurn(): void {
    const next = this.waiting.shift();
    if (next) next();
    else this.freeTurns += 1;
  }
}

export function createLogicEngine(options: Partial<LogicEngineOptions> = {}): LogicEngine {
  return new WorkerPool({ ...DEFAULTS, ...options });
}
