import { randomId } from '../random-id.ts';
import { ended, sleep } from '../waiting.ts';

/** Browsers pass a `localStorage` write on to other tabs a moment later, not at once. */
const PROPAGATION_MS = 50;
const LEASE_MS = 10_000;

function readLease(key: string): { holder: string; until: number } {
  const [holder = '', until = '0'] = localStorage.getItem(key)?.split(' ') ?? [];
  return { holder, until: Number(until) };
}

/** Stands in for Web Locks. A lease runs out, so a tab that crashes blocks nobody for long. */
async function withLease(key: string, task: () => Promise<void>): Promise<void> {
  const holder = randomId();
  const claim = (): void => localStorage.setItem(key, `${holder} ${Date.now() + LEASE_MS}`);

  // Of tabs that claim together, the one whose claim is still there after the pause has won.
  do {
    const isTaken = readLease(key).until > Date.now();
    if (!isTaken) claim();
    await sleep(PROPAGATION_MS);
  } while (readLease(key).holder !== holder);

  const extension = setInterval(claim, LEASE_MS / 4);
  try {
    await task();
  } finally {
    clearInterval(extension);
    if (readLease(key).holder === holder) localStorage.removeItem(key);
  }
}

/** Runs `task` while no other tab of this origin runs one under the same name. */
export function withTabLock<Result>(name: string, task: () => Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    let result: Promise<Result> | undefined;

    async function runAndLinger(): Promise<void> {
      result = task();
      result.then(resolve, reject);
      await ended(result);
      // The next holder has to see what this one stored.
      await sleep(PROPAGATION_MS);
    }

    const locked =
      'locks' in navigator
        ? navigator.locks.request(name, runAndLinger)
        : withLease(name, runAndLinger);
    // Where the browser grants no lock at all, going without is better than never signing in.
    locked.catch(() => (result ?? task()).then(resolve, reject));
  });
}
