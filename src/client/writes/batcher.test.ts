import { expect, test, vi } from 'vitest';
import {
  CancelledError,
  ForbiddenError,
  MalformedResponseError,
  ValidationError,
  commands,
} from '../index.ts';
import { failureOf, gate, refusal, success, withHttpStatus } from '../testing/answers.ts';
import { signedIn, useFakeClock } from '../testing/backend.ts';
import { editProduct, serveProducts } from '../testing/products.ts';

function idsSent(backend) {
  return backend
    .bodies('update/P')
    .map((body) => [body].flat().map(({ data }) => parseInt(data.typedId)));
}

test('a lone write goes as a plain object', async () => {
  const { backend, client } = await signedIn();
  serveProducts(backend);
  await editProduct(client, { price: 5 });
  expect(backend.bodies('update/P')).toEqual([
    { data: { typedId: '1.P', price: 5 }, oldValues: { typedId: '1.P', version: 0 } },
  ]);
});

test('writes within the delay share a batch, and each gets its own outcome', async () => {
  useFakeClock();
  const { backend, client } = await signedIn({ batchDelayMs: 20 });
  serveProducts(backend);
  const first = editProduct(client, { id: 1, price: 5 });
  await vi.advanceTimersByTimeAsync(19);
  const second = failureOf(editProduct(client, { id: 2, price: -1 }));
  const third = editProduct(client, { id: 3, price: 7 });
  await vi.advanceTimersByTimeAsync(1);

  expect((await first).row).toMatchObject({ typedId: '1.P', price: 5 });
  expect(await second).toBeInstanceOf(ValidationError);
  expect((await third).row).toMatchObject({ typedId: '3.P', price: 7 });
  expect(idsSent(backend)).toEqual([[1, 2, 3]]);
});

test('each URL has its own batch', async () => {
  const { backend, client } = await signedIn();
  serveProducts(backend);
  backend.on('update/C', () => success());
  const customer = { params: { type: 'C' }, body: { data: { typedId: '1.C' } } };

  await Promise.all([
    editProduct(client, { id: 1 }),
    client.call(commands.data.update, customer),
    editProduct(client, { id: 2 }),
  ]);
  expect(idsSent(backend)).toEqual([[1, 2]]);
  expect(backend.bodies('update/C')).toEqual([customer.body]);
});

test.each([
  ['count', { batchSize: 2 }, ''],
  ['length', {}, 'x'.repeat(400_000)],
])('batches are bounded by %s', async (_bound, options, label) => {
  const { backend, client } = await signedIn(options);
  serveProducts(backend);
  await Promise.all([1, 2, 3, 4, 5].map((id) => editProduct(client, { id, label })));
  expect(idsSent(backend)).toEqual([[1, 2], [3, 4], [5]]);
});

test('a write goes as it was when it was called', async () => {
  const { backend, client } = await signedIn();
  backend.on('integrate/P', ({ body }) => body.map(() => success()));
  const data = { sku: '' };
  const calls = ['A', 'B'].map((sku) => {
    data.sku = sku;
    return client.call(commands.data.integrate, { params: { type: 'P' }, body: { data } });
  });
  await Promise.all(calls);
  expect(backend.bodies('integrate/P')).toEqual([[{ data: { sku: 'A' } }, { data: { sku: 'B' } }]]);
});

test.each([
  ['one refusal', () => withHttpStatus(403, refusal(-1)), ForbiddenError],
  ['one success', () => success(), MalformedResponseError],
  ['too few envelopes', () => [success()], MalformedResponseError],
  ['too many envelopes', () => [success(), success(), success()], MalformedResponseError],
])('a batch answered by %s fails for everyone', async (_name, answer, errorClass) => {
  const { backend, client } = await signedIn();
  backend.on('update/P', answer);
  const errors = await Promise.all([1, 2].map((id) => failureOf(editProduct(client, { id }))));

  expect(errors).toEqual([expect.any(errorClass), expect.any(errorClass)]);
  expect(backend.sent('update/P')).toHaveLength(1);
});

test('one malformed envelope spoils only its own write', async () => {
  const { backend, client } = await signedIn();
  backend.on('update/P', () => ['oops', success()]);
  const outcomes = [failureOf(editProduct(client, { id: 1 })), editProduct(client, { id: 2 })];
  expect(await Promise.all(outcomes)).toEqual([
    expect.any(MalformedResponseError),
    { row: null, oldRow: null },
  ]);
});

test('a batch refused with 401 is repeated once after the renewal', async () => {
  const { backend, client } = await signedIn();
  const rows = serveProducts(backend);
  backend.accounts.accessTokens.clear();
  await Promise.all([1, 2].map((id) => editProduct(client, { id })));

  expect(idsSent(backend)).toEqual([
    [1, 2],
    [1, 2],
  ]);
  expect(rows.size).toBe(2);
});

test('when the sign-in ends halfway through a batch, only the rest is repeated', async () => {
  const { backend, client } = await signedIn();
  serveProducts(backend);
  backend.interceptNext('update/P', () => [success(), refusal(-7), refusal(-7)]);
  await Promise.all([1, 2, 3].map((id) => editProduct(client, { id })));
  expect(idsSent(backend)).toEqual([
    [1, 2, 3],
    [2, 3],
  ]);
});

test('a cancelled write is left out, or if it has gone does not disturb its batch', async () => {
  const { backend, client } = await signedIn();
  serveProducts(backend);
  const answer = gate();
  backend.interceptNext('update/P', (proceed) => answer.pass().then(proceed));
  const [early, late] = [new AbortController(), new AbortController()];

  const first = failureOf(editProduct(client, { id: 1 }, { signal: early.signal }));
  const second = failureOf(editProduct(client, { id: 2 }, { signal: late.signal }));
  const third = editProduct(client, { id: 3 });
  early.abort();
  await answer.reached;
  late.abort();
  expect([await first, await second]).toEqual([
    expect.any(CancelledError),
    expect.any(CancelledError),
  ]);

  answer.open();
  expect((await third).row).toMatchObject({ typedId: '3.P' });
  expect(idsSent(backend)).toEqual([[2, 3]]);
});
