import { CancelledError } from './errors.ts';

/** `setTimeout` fires at once when it is given more than this. */
export const LONGEST_DELAY_MS = 2 ** 31 - 1;

const abortListeners = new WeakMap<AbortSignal, Set<() => void>>();

export function cancellation(signal: AbortSignal | undefined): CancelledError {
  return new CancelledError('The call was cancelled.', { cause: signal?.reason });
}

export function throwIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw cancellation(signal);
}

// One real listener serves all calls: Node warns of a leak once eleven share a signal.
function listenersOf(signal: AbortSignal): Set<() => void> {
  const known = abortListeners.get(signal);
  if (known) return known;

  const listeners = new Set<() => void>();
  abortListeners.set(signal, listeners);
  signal.addEventListener('abort', () => listeners.forEach((listener) => listener()));
  return listeners;
}

/** Returns the function that stops listening. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal?.aborted) listener();
  const listeners = signal && listenersOf(signal).add(listener);
  return () => listeners?.delete(listener);
}

/** Stops waiting when the signal aborts. The work itself goes on. */
export function cancellable<Result>(
  work: Promise<Result>,
  signal: AbortSignal | undefined,
): Promise<Result> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const stopListening = onAbort(signal, () => reject(cancellation(signal)));
    work.finally(stopListening).then(resolve, reject);
  });
}

export async function sleep(milliseconds: number, signal?: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await cancellable(
      new Promise((resolve) => (timer = setTimeout(resolve, milliseconds))),
      signal,
    );
  } finally {
    clearTimeout(timer);
  }
}

/** Resolves when `work` has ended, whichever way. */
export async function ended(work: Promise<unknown>): Promise<void> {
  await Promise.allSettled([work]);
}
