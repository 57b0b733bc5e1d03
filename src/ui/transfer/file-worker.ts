import { wrap, type Remote } from 'comlink';
import type { FileTasks } from './file-tasks.ts';

interface Running {
  worker: Worker;
  tasks: Remote<FileTasks>;
  /** Rejects when the worker cannot answer any more. */
  end: Promise<never>;
  fail: (error: Error) => void;
}

function start(): Running {
  const worker = new Worker(new URL('./file-tasks.worker.ts', import.meta.url), { type: 'module' });
  let fail: Running['fail'] = () => {};
  const end = new Promise<never>((_, reject) => {
    fail = reject;
  });
  // Nobody may be waiting when it ends.
  end.catch(() => null);
  return { worker, tasks: wrap<FileTasks>(worker), end, fail };
}

/** A worker that starts with its first task. */
export class FileWorker {
  private running: Running | null = null;

  run<Result>(work: (tasks: Remote<FileTasks>) => Promise<Result>): Promise<Result> {
    if (!this.running) {
      this.running = start();
      this.running.worker.addEventListener('error', () => {
        this.stop('Files cannot be handled right now. Check your connection and try again.');
      });
    }
    return Promise.race([work(this.running.tasks), this.running.end]);
  }

  /** Frees its memory, and ends the task that it is on. */
  stop(reason = 'The work on the file was cancelled.'): void {
    this.running?.worker.terminate();
    this.running?.fail(new Error(reason));
    this.running = null;
  }
}

export async function withFileWorker<Result>(
  work: (tasks: Remote<FileTasks>) => Promise<Result>,
): Promise<Result> {
  const worker = new FileWorker();
  try {
    return await worker.run(work);
  } finally {
    worker.stop();
  }
}
