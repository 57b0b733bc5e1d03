import { describe, expect, test, vi } from 'vitest';
import {
  CancelledError,
  HtmlPageError,
  LoginIncorrectError,
  LoginRequiredError,
  NetworkError,
  memoryStore,
} from '../index.ts';
import { ANA, BEN } from '../testing/accounts.ts';
import { failureOf, gate, htmlPage, refusal, withHttpStatus } from '../testing/answers.ts';
import { newClient, signedIn, useFakeClock } from '../testing/backend.ts';
import { editProduct, fetchProducts, serveProducts } from '../testing/products.ts';

async function withProducts(options = {}) {
  const store = memoryStore();
  const { backend, client } = await signedIn({ store, ...options });
  return { backend, client, store, rows: serveProducts(backend) };
}

describe('renewal', () => {
  test('four requests that get 401 together cause one renewal, and are repeated once', async () => {
    const { backend, client } = await withProducts();
    const listener = vi.fn();
    client.subscribe(listener);
    const before = client.session;
    backend.accounts.accessTokens.clear();

    await Promise.all([1, 2, 3, 4].map(() => fetchProducts(client)));
    expect(backend.sent('token/refresh')).toHaveLength(1);
    expect(backend.sent('fetch/P')).toHaveLength(8);
    expect(client.session).toBe(before);
    expect(listener).not.toHaveBeenCalled();
  });

  test('a 401 that arrives after the renewal does not cause another', async () => {
    const { backend, client } = await withProducts();
    backend.accounts.accessTokens.clear();
    const answer = gate();
    backend.interceptNext('fetch/P', (proceed) => answer.pass().then(proceed));
    const slow = fetchProducts(client);
    await answer.reached;
    await fetchProducts(client);
    answer.open();

    await slow;
    expect(backend.sent('token/refresh')).toHaveLength(1);
  });

  test.each([
    ['status -7 under HTTP 200', () => refusal(-7)],
    ['a web page under HTTP 401', () => htmlPage('Unauthorized', 401)],
  ])('%s causes a renewal too', async (_name, answer) => {
    const { backend, client } = await withProducts();
    backend.interceptNext('fetch/P', answer);
    await fetchProducts(client);
    expect(backend.sent('token/refresh')).toHaveLength(1);
  });

  test('a second 401 is passed on', async () => {
    const { backend, client } = await withProducts({ whenExpired: 'wait' });
    backend.on('fetch/P', () => withHttpStatus(401, refusal(-7)));
    await expect(fetchProducts(client)).rejects.toThrow(LoginRequiredError);
    expect(backend.sent('fetch/P')).toHaveLength(2);
  });

  test.each([
    [() => Response.error(), NetworkError],
    [() => htmlPage('Bad gateway', 502), HtmlPageError],
  ])('an outage during the renewal signs nobody out (%#)', async (answer, errorClass) => {
    const { backend, client } = await withProducts({ whenExpired: 'wait' });
    backend.accounts.accessTokens.clear();
    backend.interceptNext('token/refresh', answer);

    await expect(editProduct(client, { price: 5 })).rejects.toThrow(errorClass);
    expect(client.session.status).toBe('signedIn');
    expect((await editProduct(client, { price: 5 })).row).toMatchObject({ version: 1 });
  });

  test('a renewal that ends after a sign-out does not sign back in', async () => {
    const { backend, client, store } = await withProducts();
    backend.accounts.accessTokens.clear();
    const answer = gate();
    backend.interceptNext('token/refresh', (proceed) => answer.pass().then(proceed));
    const failure = failureOf(fetchProducts(client));
    await answer.reached;
    const signOut = client.signOut();
    answer.open();
    await signOut;

    expect(await failure).toBeInstanceOf(LoginRequiredError);
    expect(store.read()).toBeNull();
    expect(backend.accounts.accessTokens.size).toBe(0);
  });
});

describe('when the sign-in cannot be renewed', () => {
  async function withParkedEdit(controls = {}) {
    const context = await withProducts({ whenExpired: 'wait' });
    context.backend.accounts.voidAllTokens();
    const edit = editProduct(context.client, { price: 61 }, controls);
    await vi.waitUntil(() => context.client.session.status === 'expired');
    return { ...context, edit };
  }

  test('by default calls fail', async () => {
    const { backend, client } = await withProducts();
    backend.accounts.voidAllTokens();
    await expect(fetchProducts(client)).rejects.toThrow('The sign-in has expired.');
    expect(client.session).toMatchObject({ status: 'expired', user: { loginName: 'ana' } });
  });

  test('parked work outlasts its time-out and a wrong password, then goes in order', async () => {
    useFakeClock();
    const { backend, client, rows, edit } = await withParkedEdit({ timeoutMs: 60_000 });
    const later = [editProduct(client, { price: 62 }), fetchProducts(client)];
    await vi.advanceTimersByTimeAsync(3_600_000);
    vi.useRealTimers();
    await expect(client.signIn({ ...ANA, password: 'no' })).rejects.toThrow(LoginIncorrectError);
    expect(client.session.status).toBe('expired');

    await client.signIn(ANA);
    await Promise.all([edit, ...later]);
    expect(rows.get('1.P')).toMatchObject({ price: 62, version: 2 });
    expect(backend.sent('token/refresh')).toHaveLength(1);
  });

  test.each([
    ['another user signs in', (client) => client.signIn(BEN), LoginRequiredError],
    ['the user signs out', (client) => client.signOut(), LoginRequiredError],
    ['the client closes', (client) => client.close(), CancelledError],
  ])('parked work is rejected when %s', async (_name, act, errorClass) => {
    const { client, rows, edit } = await withParkedEdit();
    const calls = [
      edit,
      editProduct(client, { price: 62 }),
      editProduct(client, { id: 2 }),
      fetchProducts(client),
    ];
    const failures = Promise.all(calls.map(failureOf));
    await act(client);

    expect(await failures).toEqual(calls.map(() => expect.any(errorClass)));
    expect(rows.size).toBe(0);
  });

  test('parked work can be cancelled, and is then never sent', async () => {
    const controller = new AbortController();
    const controls = { signal: controller.signal };
    const { client, rows, edit } = await withParkedEdit(controls);
    const failures = Promise.all([edit, fetchProducts(client, controls)].map(failureOf));
    controller.abort();
    expect(await failures).toEqual([expect.any(CancelledError), expect.any(CancelledError)]);

    await client.signIn(ANA);
    await editProduct(client, { id: 2 });
    expect([...rows.keys()]).toEqual(['2.P']);
  });

  test('a page that loads meanwhile is signed out, and its sign-in frees the parked work', async () => {
    const { client, store, edit } = await withParkedEdit();
    const other = newClient({ store, whenExpired: 'wait' });
    const statuses = [];
    other.subscribe(() => statuses.push(other.session.status));

    expect(await other.resume()).toBeNull();
    expect(client.session.status).toBe('expired');
    await other.signIn(ANA);
    expect((await edit).row).toMatchObject({ price: 61 });
    expect(statuses).toEqual(['signedOut', 'signedIn']);
  });
});

describe('resuming and signing out', () => {
  test('with nothing stored, nothing is sent', async () => {
    const client = newClient({ whenExpired: 'wait' });
    expect(await client.resume()).toBeNull();
    await expect(fetchProducts(client)).rejects.toThrow('Nobody is signed in.');
  });

  test('resuming renews an old token and learns the current roles', async () => {
    const { backend, store } = await withProducts();
    backend.accounts.accessTokens.clear();
    const user = { typedId: '4.U', loginName: 'ana', roleNames: ['ADMIN'] };
    backend.on('login', () => ({ response: { status: -8, data: [user] } }));
    expect(await newClient({ store }).resume()).toMatchObject(user);
  });

  test('resuming without a network throws and keeps the sign-in', async () => {
    const { backend, store } = await withProducts();
    const client = newClient({ store });
    backend.interceptNext('login', () => Response.error());
    await expect(client.resume()).rejects.toThrow(NetworkError);
    expect(await client.resume()).toMatchObject({ loginName: 'ana' });
  });

  test('signing out works without a network', async () => {
    const { backend, client, store } = await withProducts();
    backend.interceptNext('token', () => Response.error());
    await client.signOut();
    expect([client.session, store.read()]).toEqual([{ status: 'signedOut' }, null]);
  });
});
