import { describe, expect, test, vi } from 'vitest';
import { LoginIncorrectError, LoginRequiredError, memoryStore } from '../index.ts';
import { ANA, BEN, LIFETIME_SECONDS } from '../testing/accounts.ts';
import { success } from '../testing/answers.ts';
import { newClient, signedIn, startBackend, useFakeClock } from '../testing/backend.ts';
import { STORE_NAME, openBrowser } from '../testing/browser.ts';
import { editProduct, fetchProducts, serveProducts } from '../testing/products.ts';

const protocol = 'v1';

describe('in Node', () => {
  test('the password goes once, then the JWT from the cookie goes as a header', async () => {
    const store = memoryStore();
    const { backend, client } = await signedIn({ protocol, store });
    serveProducts(backend);
    await fetchProducts(client);

    const [{ headers, user }] = backend.sent('fetch/P');
    expect(user).toBe('ana');
    expect(headers.has('X-PriceFx-jwt')).toBe(true);
    expect(headers.has('Authorization') || headers.has('Pricefx-Key')).toBe(false);
    const basic = backend.sent('login')[0].headers.get('Authorization').split(' ')[1];
    expect(JSON.stringify(store.read())).not.toContain(basic);
    expect(JSON.stringify(store.read())).not.toContain(ANA.password);
  });

  test('a wrong password is named as such', async () => {
    startBackend();
    const client = newClient({ protocol });
    await expect(client.signIn({ ...ANA, password: 'no' })).rejects.toThrow(LoginIncorrectError);
    expect(client.session).toEqual({ status: 'signedOut' });
  });

  test('new tokens on an ordinary answer are taken up', async () => {
    const { backend, client } = await signedIn({ protocol });
    const headers = { 'X-PriceFx-jwt': 'newer' };
    backend.accounts.accessTokens.set('newer', 'ana');
    backend.on('fetch/P', () => Response.json(success([], { csrfToken: 'second' }), { headers }));
    await fetchProducts(client);
    await fetchProducts(client);

    expect(Object.fromEntries(backend.sent('fetch/P')[1].headers)).toMatchObject({
      'x-pricefx-jwt': 'newer',
      'x-pricefx-csrf-token': 'second',
    });
  });

  test("the JWT is renewed before it ends, whatever the server's clock says", async () => {
    useFakeClock();
    const backend = startBackend();
    backend.accounts.clockOffsetSeconds = -86_400;
    serveProducts(backend);
    const client = newClient({ protocol });
    await client.signIn(ANA);

    await vi.advanceTimersByTimeAsync((LIFETIME_SECONDS - 90) * 1000);
    await fetchProducts(client);
    expect(backend.sent('login')).toHaveLength(1);
    await vi.advanceTimersByTimeAsync(31_000);
    await vi.waitFor(() => expect(backend.sent('login')).toHaveLength(2));
  });

  test('after a 401 it signs in again by itself, but tries an outdated password once', async () => {
    const { backend, client } = await signedIn({ protocol });
    serveProducts(backend);
    backend.accounts.voidAllTokens();
    await fetchProducts(client);

    backend.accounts.voidAllTokens();
    backend.accounts.passwords.set('ana', 'changed');
    await expect(fetchProducts(client)).rejects.toThrow(LoginRequiredError);
    await expect(fetchProducts(client)).rejects.toThrow(LoginRequiredError);
    expect(backend.sent('login')).toHaveLength(3);
  });

  test("one user's password does not renew another's sign-in", async () => {
    const store = memoryStore();
    const { backend, client } = await signedIn({ protocol, store });
    await newClient({ protocol, store }).signIn(BEN);
    backend.accounts.voidAllTokens();

    await expect(fetchProducts(client)).rejects.toThrow(LoginRequiredError);
    expect(client.session).toMatchObject({ status: 'expired', user: { loginName: 'ben' } });
  });

  test('a server that issues no JWT gets Basic with each call', async () => {
    const backend = startBackend();
    backend.accounts.issuesJwt = false;
    serveProducts(backend);
    const client = newClient({ protocol });
    await client.signIn(ANA);
    await fetchProducts(client);
    expect(backend.sent('fetch/P').map((request) => request.user)).toEqual(['ana']);
  });
});

describe('in a browser', () => {
  async function signedInTab() {
    const backend = startBackend();
    const rows = serveProducts(backend);
    const browser = openBrowser();
    const tab = browser.openTab({ protocol });
    await tab.signIn(ANA);
    return { backend, rows, browser, tab };
  }

  test('calls go by cookie and CSRF token, and survive a reload', async () => {
    const { backend, browser } = await signedInTab();
    const reloaded = browser.openTab({ protocol });
    expect(await reloaded.resume()).toMatchObject({ loginName: 'ana' });
    await fetchProducts(reloaded);

    expect(backend.sent('fetch/P').map((request) => request.user)).toEqual(['ana']);
    expect(JSON.parse(browser.storage.getItem(STORE_NAME)).token).toBeNull();
  });

  test('an outdated CSRF token is fetched again, and the write repeated', async () => {
    const { backend, rows, tab } = await signedInTab();
    backend.accounts.csrfToken = 'rotated';
    await editProduct(tab, { price: 5 });
    expect(rows.get('1.P')).toMatchObject({ price: 5, version: 1 });
  });

  test('an idle page keeps its cookie alive', async () => {
    useFakeClock();
    const { backend } = await signedInTab();
    await vi.advanceTimersByTimeAsync(2 * 60_000);
    await vi.waitFor(() => expect(backend.sent('login')).toHaveLength(2));
    expect(backend.sent('login')[1].headers.has('Authorization')).toBe(false);
  });

  test('the password is not kept, so a dead cookie needs the user', async () => {
    const { backend, tab } = await signedInTab();
    backend.accounts.voidAllTokens();
    const edit = editProduct(tab, { price: 5 });
    await vi.waitUntil(() => tab.session.status === 'expired');
    await tab.signIn(ANA);
    expect((await edit).row).toMatchObject({ price: 5 });
  });

  test('signing out ends the sign-in on the server', async () => {
    const { backend, browser, tab } = await signedInTab();
    await tab.signOut();
    expect(backend.accounts.accessTokens.size).toBe(0);
    expect(browser.storage.getItem(STORE_NAME)).toBeNull();
  });
});
