/** The main thread's side of one worker: it answers the reads and enforces the limits. */
import {
  MessageChannel,
  receiveMessageOnPort,
  Worker,
  type MessagePort,
} from 'node:worker_threads';
import { formatCount } from '../../../logic/index.ts';
import type { ItemOutcome, LogicData, RunRequest } from '../contract.ts';
import { stoppedOutcomes, toOutcomes } from '../run/results.ts';
import { answer } from './answers.ts';
import {
  isDelivery,
  packRequest,
  Shared,
  unpackResults,
  type FromWorker,
  type ToWorker,
  type WorkerSetup,
} from './messages.ts';

export interface RunLimits {
  /** How long one run may calculate. Time spent waiting for data does not count. */
  timeLimitMs: number;
  /** What each item of a run adds to that. */
  extraMsPerItem: number;
  /** The heap of one worker. */
  memoryLimitMb: number;
  /** How often one item may go to the database, which ends a loop that only waits for data. */
  readsPerItem: number;
}

interface ActiveRun {
  request: RunRequest;
  data: LogicData;
  resolve: (outcomes: ItemOutcome[]) => void;
  reject: (error: unknown) => void;
  reads: { itemIndex: number; count: number };
}

const IS_SOURCE = import.meta.url.endsWith('.ts');
const ENTRY_POINT = new URL(IS_SOURCE ? 'worker-from-source.js' : 'worker.js', import.meta.url);

/** One run of a data load's logic may go through a whole table, so it gets the limits many times over. */
function allowanceOf({ load }: RunRequest): number {
  return load && (load.isDistributed || load.stage !== 'row') ? 12 : 1;
}

export class LogicWorker {
  private readonly limits: RunLimits;
  private readonly thread: Worker;
  private readonly port: MessagePort;
  private readonly shared = new Int32Array(
    new SharedArrayBuffer(Object.keys(Shared).length * Int32Array.BYTES_PER_ELEMENT),
  );
  private readonly endedSeries: string[] = [];
  private active: ActiveRun | null = null;
  private deadline: NodeJS.Timeout | undefined;
  private ending: Promise<unknown> | null = null;

  constructor(limits: RunLimits) {
    const { port1, port2 } = new MessageChannel();
    this.limits = limits;
    this.port = port1.on('message', (message: FromWorker) => this.receive(message));
    this.thread = new Worker(ENTRY_POINT, {
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: limits.memoryLimitMb },
    });
    this.thread.on('error', (error) => this.crashed(error));
    this.thread.on('exit', () => this.crashed(new Error('A logic worker ended unexpectedly.')));
    this.thread.postMessage({ port: port2, shared: this.shared } satisfies WorkerSetup, [port2]);
    // Only the port is referenced, and only during a run, so an idle worker holds no process open.
    this.thread.unref();
    this.port.unref();
  }

  get isUsable(): boolean {
    return this.ending === null;
  }

  /** One run at a time. */
  run(request: RunRequest, data: LogicData): Promise<ItemOutcome[]> {
    return new Promise((resolve, reject) => {
      this.shared.fill(0, Shared.itemIndex);
      const endedSeries = this.endedSeries.splice(0);
      this.port.postMessage({
        kind: 'run',
        request: packRequest(request),
        endedSeries,
      } satisfies ToWorker);
      this.port.ref();
      this.active = { request, data, resolve, reject, reads: { itemIndex: 0, count: 0 } };
    });
  }

  /** The worker hears of it with its next run, since it takes no other message during one. */
  endSeries(series: string): void {
    this.endedSeries.push(series);
  }

  /** Ends the thread, and rejects a run that is under way with `reason`. */
  async end(reason: unknown): Promise<void> {
    this.release()?.reject(reason);
    this.ending ??= this.thread.terminate();
    await this.ending;
  }

  private release(): ActiveRun | null {
    const { active } = this;
    this.active = null;
    clearTimeout(this.deadline);
    this.port.unref();
    return active;
  }

  private receive(message: FromWorker): void {
    const { active } = this;
    if (!active) return;
    clearTimeout(this.deadline);
    if (message.kind === 'started') {
      this.startClock(active, 0);
    } else if (message.kind === 'question') {
      this.reply(active, message).catch(async (error: unknown) => {
        if (active === this.active) await this.end(error);
      });
    } else {
      this.release()?.resolve(toOutcomes(active.request, unpackResults(message.results)));
    }
  }

  private async reply(
    run: ActiveRun,
    { id, question, busyMs }: Extract<FromWorker, { kind: 'question' }>,
  ): Promise<void> {
    const itemIndex = Atomics.load(this.shared, Shared.itemIndex);
    run.reads = { itemIndex, count: itemIndex === run.reads.itemIndex ? run.reads.count + 1 : 1 };
    const allowedReads = this.limits.readsPerItem * allowanceOf(run.request);
    if (run.reads.count > allowedReads) {
      return this.stop(`read data more than ${formatCount(allowedReads)} times`);
    }
    if (busyMs > this.allowedMs(run)) return this.stopForTime(run);

    const message: ToWorker = { kind: 'answer', id, answer: await answer(question, run.data) };
    if (run !== this.active) return;
    this.port.postMessage(message);
    Atomics.add(this.shared, Shared.answerCount, 1);
    Atomics.notify(this.shared, Shared.answerCount);
    this.startClock(run, busyMs);
  }

  private allowedMs({ request }: ActiveRun): number {
    const { timeLimitMs, extraMsPerItem } = this.limits;
    return timeLimitMs * allowanceOf(request) + extraMsPerItem * request.items.length;
  }

  private startClock(run: ActiveRun, busyMs: number): void {
    clearTimeout(this.deadline);
    this.deadline = setTimeout(
      () => {
        // If this thread was busy itself, the worker may have been waiting for it all along.
        const delivery = receiveMessageOnPort(this.port);
        if (isDelivery<FromWorker>(delivery)) this.receive(delivery.message);
        else this.stopForTime(run);
      },
      this.allowedMs(run) - busyMs,
    );
  }

  private stopForTime(run: ActiveRun): void {
    this.stop(`ran for more than ${Math.round(this.allowedMs(run) / 100) / 10} seconds`);
  }

  private crashed(error: Error): void {
    if ('code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY') {
      this.stop(`needed more than ${this.limits.memoryLimitMb} MB of memory`);
    } else {
      void this.end(error);
    }
  }

  /** Ends a run that has hit a limit. `excess` finishes the sentence "The logic ...". */
  private stop(excess: string): void {
    const run = this.release();
    this.ending ??= this.thread.terminate();
    const itemIndex = Atomics.load(this.shared, Shared.itemIndex);
    const elementIndex = Atomics.load(this.shared, Shared.elementIndex);
    run?.resolve(stoppedOutcomes(run.request, { itemIndex, elementIndex }, excess));
  }
}
