import { describe, expect, test, vi } from 'vitest';
import { browserStore } from '../index.ts';
import { ANA, BEN } from '../testing/accounts.ts';
import { gate, refusal, withHttpStatus } from '../testing/answers.ts';
import { startBackend } from '../testing/backend.ts';
import { STORE_NAME, openBrowser } from '../testing/browser.ts';
import { fetchProducts, serveProducts } from '../testing/products.ts';

describe.each([{ hasLocks: true }, { hasLocks: false }])('two tabs with %o', (features) => {
  async function twoTabs() {
    const backend = startBackend();
    serveProducts(backend);
    const browser = openBrowser(features);
    const tabs = [browser.openTab(), browser.openTab()];
    await tabs[0].signIn(ANA);
    return { backend, browser, tabs };
  }

  test('requests that get 401 in both cause one renewal, and nobody is signed out', async () => {
    const { backend, tabs } = await twoTabs();
    backend.accounts.accessTokens.clear();
    await Promise.all(tabs.flatMap((tab) => [1, 2, 3, 4].map(() => fetchProducts(tab))));

    expect(backend.sent('token/refresh')).toHaveLength(1);
    expect(backend.sent('fetch/P')).toHaveLength(16);
    expect(tabs.map((tab) => tab.session.status)).toEqual(['signedIn', 'signedIn']);
  });

  test('a late failure does not erase newer credentials', async () => {
    const { backend, tabs } = await twoTabs();
    const store = browserStore(STORE_NAME);
    const answer = gate();
    backend.accounts.accessTokens.clear();
    backend.interceptNext('token/refresh', async () => {
      await answer.pass();
      return withHttpStatus(401, refusal(-7));
    });
    const call = fetchProducts(tabs[0]);
    await answer.reached;

    // As a tab would that took over the lock from one that seemed to have hung.
    backend.accounts.accessTokens.set('newer', 'ana');
    store.write({ ...store.read(), generation: 'newer', token: 'Bearer newer' });
    answer.open();

    await call;
    expect(store.read().token).toBe('Bearer newer');
    expect(tabs.map((tab) => tab.session.status)).toEqual(['signedIn', 'signedIn']);
  });

  test('each hears when the other signs in or out', async () => {
    const { tabs } = await twoTabs();
    const [first, second] = tabs;
    await vi.waitUntil(() => second.session.status === 'signedIn');
    const heard = [];
    second.subscribe(() => heard.push(second.session.user?.loginName ?? 'nobody'));

    await first.signIn(BEN);
    await vi.waitUntil(() => heard.length === 1);
    await first.signOut();
    await vi.waitFor(() => expect(heard).toEqual(['ben', 'nobody']));
  });

  test('a sign-in in one frees the work that is parked in the other', async () => {
    const { backend, tabs } = await twoTabs();
    backend.accounts.voidAllTokens();
    const call = fetchProducts(tabs[0]);
    await vi.waitUntil(() => tabs[0].session.status === 'expired', { timeout: 30_000 });
    await tabs[1].signIn(ANA);
    expect((await call).rows).toEqual([]);
  });
});

test('the lease of a crashed tab runs out', async () => {
  startBackend();
  const { storage, openTab } = openBrowser({ hasLocks: false });
  storage.setItem(`${STORE_NAME}.lock`, `crashed ${Date.now() - 1}`);
  expect(await openTab().signIn(ANA)).toMatchObject({ loginName: 'ana' });
});

test.each(['not JSON', '{"token":7}'])('a stored value like %s counts as none', async (text) => {
  const { storage, openTab } = openBrowser();
  storage.setItem(STORE_NAME, text);
  expect(await openTab().resume()).toBeNull();
});

test('with storage blocked, the sign-in lasts as long as the page', async () => {
  serveProducts(startBackend());
  const { storage, openTab } = openBrowser({ hasLocks: false });
  storage.setItem = () => {
    throw new DOMException('Blocked', 'SecurityError');
  };
  const tab = openTab();
  await tab.signIn(ANA);

  expect((await fetchProducts(tab)).rows).toEqual([]);
  expect(openTab().session.status).toBe('signedOut');
});
