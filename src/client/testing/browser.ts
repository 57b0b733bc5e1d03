import { onTestFinished, vi } from 'vitest';
import { browserStore, type ClientOptions } from '../index.ts';
import { newClient } from './backend.ts';

export const STORE_NAME = 'desk.acme';

function fakeStorage(window: EventTarget) {
  const items = new Map<string, string>();
  const announce = (key: string) =>
    setImmediate(() => window.dispatchEvent(Object.assign(new Event('storage'), { key })));
  return {
    getItem: (key: string) => items.get(key) ?? null,
    setItem(key: string, value: string) {
      items.set(key, value);
      announce(key);
    },
    removeItem(key: string) {
      items.delete(key);
      announce(key);
    },
  };
}

function fakeLocks() {
  let last: Promise<unknown> = Promise.resolve();
  return { request: (_name: string, task: () => Promise<void>) => (last = last.then(task)) };
}

/** Keeps the JWT cookie, and hides it from the page. */
function fetchWithCookies(): typeof fetch {
  let cookie: string | undefined;
  return async (url, init) => {
    const headers = new Headers(init?.headers);
    if (cookie && init?.credentials === 'include') headers.set('Cookie', cookie);
    const response = await fetch(url, { ...init, headers });
    const received = response.headers.getSetCookie().find((line) => line.startsWith('X-PriceFx'));
    cookie = received?.split(';')[0] ?? cookie;
    return new Response(response.body, { status: response.status });
  };
}

/** A browser whose tabs share storage, cookies and, if it has them, Web Locks. */
export function openBrowser({ hasLocks = true } = {}) {
  const window = new EventTarget();
  const storage = fakeStorage(window);
  const fetch = fetchWithCookies();
  vi.stubGlobal('window', window);
  vi.stubGlobal('document', {});
  vi.stubGlobal('localStorage', storage);
  vi.stubGlobal('navigator', hasLocks ? { locks: fakeLocks() } : {});

  // A lock lingers after its task, and needs the storage until it is released.
  onTestFinished(async () => {
    vi.useRealTimers();
    if (!hasLocks) await vi.waitUntil(() => storage.getItem(`${STORE_NAME}.lock`) === null);
    vi.unstubAllGlobals();
  });

  return {
    storage,
    openTab: (options: Partial<ClientOptions> = {}) =>
      newClient({ store: browserStore(STORE_NAME), whenExpired: 'wait', fetch, ...options }),
  };
}
