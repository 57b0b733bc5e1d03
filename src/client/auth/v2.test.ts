import { expect, test, vi } from 'vitest';
import { LoginIncorrectError, LoginRequiredError, TooManyLoginAttemptsError } from '../index.ts';
import { ANA, LIFETIME_SECONDS } from '../testing/accounts.ts';
import { refusal, withHttpStatus } from '../testing/answers.ts';
import { newClient, signedIn, startBackend, useFakeClock } from '../testing/backend.ts';
import { fetchProducts, serveProducts } from '../testing/products.ts';

test('signing in, refreshing and signing out all carry the key', async () => {
  const { backend, client } = await signedIn({ key: 'desk-7' });
  expect(client.session).toMatchObject({ user: { loginName: 'ana', roleNames: ['PB_PRODUCTS'] } });
  serveProducts(backend);
  backend.accounts.accessTokens.clear();
  await fetchProducts(client);
  await client.signOut();

  expect(backend.requests.map(({ method, path }) => `${method} ${path}`)).toEqual([
    'POST token',
    'POST login',
    'POST fetch/P',
    'POST token/refresh',
    'POST fetch/P',
    'DELETE token',
  ]);
  const [token, login, , refresh] = backend.requests;
  expect(token.body).toEqual({ ...ANA, partition: 'acme' });
  expect(refresh.headers.get('Authorization')).toBe(login.headers.get('Authorization'));
  expect(backend.requests.every(({ headers }) => headers.get('Pricefx-Key') === 'desk-7')).toBe(
    true,
  );
  expect(backend.accounts.accessTokens.size).toBe(0);
});

test('a refused sign-in says why', async () => {
  const backend = startBackend();
  const client = newClient();
  await expect(client.signIn({ ...ANA, password: 'no' })).rejects.toThrow(LoginIncorrectError);
  backend.interceptNext('token', () => refusal(-6));
  await expect(client.signIn(ANA)).rejects.toThrow(TooManyLoginAttemptsError);
});

test('an idle client refreshes before the token ends, and keeps trying through an outage', async () => {
  useFakeClock();
  const { backend } = await signedIn();
  backend.interceptNext('token/refresh', () => Response.error());

  await vi.advanceTimersByTimeAsync((LIFETIME_SECONDS - 60) * 1000);
  await vi.waitUntil(() => backend.sent('token/refresh').length === 1 && vi.getTimerCount() === 1);
  await vi.advanceTimersByTimeAsync(15_000);
  await vi.waitFor(() => expect(backend.sent('token/refresh')).toHaveLength(2));
});

test('after the machine has slept, the refresh comes before the call', async () => {
  useFakeClock();
  const { backend, client } = await signedIn();
  serveProducts(backend);
  backend.requests = [];
  vi.setSystemTime(Date.now() + 2 * LIFETIME_SECONDS * 1000);

  await Promise.all([fetchProducts(client), fetchProducts(client)]);
  expect(backend.requests.map(({ path }) => path)).toEqual(['token/refresh', 'fetch/P', 'fetch/P']);
});

test('the refresh timer does not keep a process alive', async () => {
  const setTimer = vi.spyOn(globalThis, 'setTimeout');
  await signedIn();
  const index = setTimer.mock.calls.findIndex(([, delayMs]) => delayMs > 600_000);
  expect(setTimer.mock.results[index].value.hasRef()).toBe(false);
  setTimer.mockRestore();
});

test('a token with no lifetime and no refresh token is used until it is refused', async () => {
  const backend = startBackend();
  serveProducts(backend);
  backend.accounts.accessTokens.set('plain', 'ana');
  backend.interceptNext('token', () => ({ 'access-token': 'plain', 'token-type': 'Bearer' }));
  const client = newClient();
  await client.signIn(ANA);
  await fetchProducts(client);

  backend.accounts.voidAllTokens();
  await expect(fetchProducts(client)).rejects.toThrow(LoginRequiredError);
  expect(backend.sent('token/refresh')).toEqual([]);
});

test('a server that keeps login for v1 still signs the user in', async () => {
  const backend = startBackend();
  backend.on('login', () => withHttpStatus(404, refusal(-1)));
  expect(await newClient().signIn(ANA)).toMatchObject({ loginName: 'ana', roleNames: [] });
});
