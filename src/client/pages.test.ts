import { expect, test } from 'vitest';
import { CancelledError, commands } from './index.ts';
import { success } from './testing/answers.ts';
import { signedIn } from './testing/backend.ts';

function numbersBelow(count) {
  return Array.from({ length: count }, (_, index) => index);
}

async function listOf({ count, cap = Infinity, counts = true, ignoresRange = false }) {
  const { backend, client } = await signedIn();
  const rows = numbersBelow(count).map((number) => ({ number }));
  backend.on('fetch/P', ({ body: { startRow, endRow } }) => {
    const data = ignoresRange ? rows : rows.slice(startRow, Math.min(endRow, startRow + cap));
    return success(data.length > 0 ? data : null, counts ? { startRow, totalRows: count } : {});
  });
  const pages = (options = {}) =>
    client.pages(commands.data.fetch, { params: { type: 'P' }, pageSize: 10, ...options });
  return { backend, pages };
}

async function numbersIn(pages) {
  const numbers = [];
  for await (const page of pages) numbers.push(...page.rows.map((row) => row.number));
  return numbers;
}

test.each([
  { count: 0, requests: 1 },
  { count: 25, requests: 3 },
  { count: 20, requests: 2 },
  { count: 20, counts: false, requests: 3 },
  { count: 25, counts: false, requests: 4 },
  { count: 25, cap: 4, requests: 7 },
  { count: 25, cap: 4, counts: false, requests: 8 },
  { count: 7, ignoresRange: true, counts: false, requests: 2 },
  { count: 25, ignoresRange: true, requests: 1 },
])('every row comes once from %o', async ({ requests, ...list }) => {
  const { backend, pages } = await listOf(list);
  expect(await numbersIn(pages())).toEqual(numbersBelow(list.count));
  expect(backend.sent('fetch/P')).toHaveLength(requests);
});

test('the range, filter and order of the body apply to every page', async () => {
  const { backend, pages } = await listOf({ count: 50 });
  const query = { data: { currency: 'EUR' }, sortBy: ['sku'] };
  const numbers = await numbersIn(pages({ body: { ...query, startRow: 5, endRow: 18 } }));

  expect(numbers).toEqual(numbersBelow(18).slice(5));
  expect(backend.bodies('fetch/P')).toEqual([
    { ...query, startRow: 5, endRow: 15 },
    { ...query, startRow: 15, endRow: 18 },
  ]);
});

test('a page is fetched only when it is asked for, and a signal ends the reading', async () => {
  const { backend, pages } = await listOf({ count: 50 });
  const controller = new AbortController();
  const iterator = pages({ signal: controller.signal })[Symbol.asyncIterator]();

  expect((await iterator.next()).value).toMatchObject({ startRow: 0, totalRows: 50 });
  controller.abort();
  await expect(iterator.next()).rejects.toThrow(CancelledError);
  expect(backend.sent('fetch/P')).toHaveLength(1);
});

test('a bad page size or range is named', async () => {
  const { pages } = await listOf({ count: 5 });
  await expect(numbersIn(pages({ pageSize: 0 }))).rejects.toThrow('pageSize must be');
  await expect(numbersIn(pages({ body: { startRow: -1 } }))).rejects.toThrow('startRow and endRow');
});
