import { describe, expect, test } from 'vitest';
import { ConflictError, NetworkError, ValidationError, commands } from '../index.ts';
import { BEN } from '../testing/accounts.ts';
import { failureOf, gate, success } from '../testing/answers.ts';
import { signedIn } from '../testing/backend.ts';
import { editProduct, serveProducts } from '../testing/products.ts';

function versionsSent(backend) {
  return backend.bodies('update/P').map((body) => body.oldValues.version);
}

describe.each([
  { answersWithRow: true, versionStep: 1 },
  { answersWithRow: true, versionStep: 2 },
  { answersWithRow: false, versionStep: 1 },
])('on a server with %o', (server) => {
  const step = server.versionStep;

  async function setUp() {
    const { backend, client } = await signedIn();
    const rows = serveProducts(backend, server);
    function colleagueSets(price) {
      const version = (rows.get('1.P')?.version ?? 0) + step;
      rows.set('1.P', { typedId: '1.P', price, version });
    }
    return { backend, client, colleagueSets, storedPrice: () => rows.get('1.P').price };
  }

  test('quick edits of one row go in order, each with the version before it', async () => {
    const { backend, client, storedPrice } = await setUp();
    await Promise.all([61, 62, 63].map((price) => editProduct(client, { price })));
    expect(versionsSent(backend)).toEqual([0, step, 2 * step]);
    expect(storedPrice()).toBe(63);
  });

  test('an edit built on any version that finished edits replaced carries the newest', async () => {
    const { backend, client } = await setUp();
    await editProduct(client, { price: 61 });
    await editProduct(client, { price: 62, version: step });
    await editProduct(client, { price: 63, version: 0 });
    await editProduct(client, { price: 64, version: step });
    expect(versionsSent(backend)).toEqual([0, step, 2 * step, 3 * step]);
  });

  test("a colleague's change after ours is a conflict", async () => {
    const { client, colleagueSets, storedPrice } = await setUp();
    await editProduct(client, { price: 61 });
    colleagueSets(62);
    await expect(editProduct(client, { price: 58 })).rejects.toThrow(ConflictError);
    expect(storedPrice()).toBe(62);
  });

  test("an edit from before a colleague's change is a conflict, even after a newer one", async () => {
    const { client, colleagueSets } = await setUp();
    await editProduct(client, { price: 61 });
    colleagueSets(62);
    await editProduct(client, { label: 'Reread', version: 2 * step });
    await expect(editProduct(client, { price: 58, version: step })).rejects.toThrow(ConflictError);
  });

  test("an edit that changed nothing does not hide a colleague's change", async () => {
    const { client, colleagueSets } = await setUp();
    await editProduct(client, { price: 61 });
    await editProduct(client, { price: 61 });
    colleagueSets(62);
    await expect(editProduct(client, { price: 58 })).rejects.toThrow(ConflictError);
  });

  test('after a conflict the next queued edit does not overwrite either', async () => {
    const { client, colleagueSets, storedPrice } = await setUp();
    colleagueSets(62);
    const edits = [58, 57].map((price) => failureOf(editProduct(client, { price })));
    expect(await Promise.all(edits)).toEqual([
      expect.any(ConflictError),
      expect.any(ConflictError),
    ]);
    expect(storedPrice()).toBe(62);
  });
});

test('a refused value does not hold up its correction', async () => {
  const { backend, client } = await signedIn();
  serveProducts(backend);
  const mistake = failureOf(editProduct(client, { price: -6 }));
  expect((await editProduct(client, { price: 6 })).row).toMatchObject({ price: 6, version: 1 });
  expect(await mistake).toBeInstanceOf(ValidationError);
});

test('no version is guessed when the answer was lost', async () => {
  const { backend, client } = await signedIn();
  serveProducts(backend);
  backend.interceptNext('update/P', (proceed) => proceed().then(() => Response.error()));
  const edits = [61, 62].map((price) => failureOf(editProduct(client, { price })));
  expect(await Promise.all(edits)).toEqual([expect.any(NetworkError), expect.any(ConflictError)]);
});

test('an edit that was cancelled on its way still counts', async () => {
  const { backend, client } = await signedIn();
  serveProducts(backend);
  const answer = gate();
  backend.interceptNext('update/P', (proceed) => answer.pass().then(proceed));
  const controller = new AbortController();
  const first = failureOf(editProduct(client, { price: 61 }, { signal: controller.signal }));
  await answer.reached;
  controller.abort();
  await first;

  const second = editProduct(client, { price: 62 });
  answer.open();
  expect((await second).row).toMatchObject({ price: 62, version: 2 });
});

test('second edits of many rows share a batch too', async () => {
  const { backend, client } = await signedIn();
  serveProducts(backend);
  await Promise.all(
    [1, 2, 3].flatMap((id) => [5, 6].map((price) => editProduct(client, { id, price }))),
  );
  const prices = backend.bodies('update/P').map((batch) => batch.map(({ data }) => data.price));
  expect(prices).toEqual([
    [5, 5, 5],
    [6, 6, 6],
  ]);
});

test('a delete waits for the edit before it, and carries its version', async () => {
  const { backend, client } = await signedIn();
  serveProducts(backend);
  backend.on('delete/P', () => success());
  const body = { data: { typedId: '1.P' }, oldValues: { version: 0 } };

  await Promise.all([
    editProduct(client, { price: 61 }),
    client.call(commands.data.delete, { params: { type: 'P' }, body }),
  ]);
  expect(backend.requests.at(-1)).toMatchObject({
    path: 'delete/P',
    body: { oldValues: { version: 1 } },
  });
});

test('the next user of the client does not inherit versions', async () => {
  const { backend, client } = await signedIn();
  serveProducts(backend);
  await editProduct(client, { price: 61 });
  await client.signIn(BEN);
  await expect(editProduct(client, { price: 58 })).rejects.toThrow(ConflictError);
});
