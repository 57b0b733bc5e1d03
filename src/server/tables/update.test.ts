import { beforeEach, expect, it } from 'vitest';
import type { JsonObject, Row } from '../../client/index.ts';
import {
  add,
  addCostedProducts,
  fetchRows,
  load,
  pluck,
  setExtensions,
} from '../testing/fixtures.ts';
import { addGrid } from '../testing/lists.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';

const server = serverForTests();
let partition: TestPartition;

beforeEach(async () => {
  partition = await server.newPartition();
});

/** Sends one batch, and answers with each request's row or the message of its refusal. */
async function sendBatch(path: string, edits: [Row, JsonObject][]) {
  const body = edits.map(([{ typedId, version }, changes]) => ({
    data: { typedId, ...changes },
    oldValues: { typedId, version },
  }));
  const headers = await server.headersOf(partition.name);
  const { json } = await server.send(`${partition.name}/${path}`, { headers, body });
  return json.map(({ response }) => (response.status === 0 ? response.data[0] : response.data));
}

const refusal = (part: string) => expect.stringContaining(part);

it('gives each edit of a batch the outcome that it would have by itself', async () => {
  const { admin } = partition;
  await load(
    admin,
    'P',
    ['sku', 'label'],
    'ABCDEFGH'.split('').map((sku) => [sku, 'Old']),
  );
  const [a, b, c, d, e, f, g, h] = await fetchRows(admin, 'P');

  expect(
    await sendBatch('update/P', [
      [a, { label: 'New' }],
      [b, { attribute1: 7 }],
      [{ ...c, version: 9 }, { label: 'Stale' }],
      [d, { label: 'a\u0000b' }],
      [e, { sku: 'Z' }],
      [f, { sku: 'Z' }],
      [g, { sku: 'E' }],
      [h, { sku: 'A' }],
      [{ ...a, typedId: '999999.P' }, { label: 'Gone' }],
      [a, { label: 'Too late' }],
      [{ ...a, version: 1 }, { currency: 'EUR' }],
    ]),
  ).toMatchObject([
    { label: 'New', version: 1 },
    { label: 'Old', attribute1: 7 },
    refusal('changed by someone else'),
    refusal('NUL'),
    { sku: 'Z' },
    refusal('SKU "Z" already exists'),
    { sku: 'E' },
    refusal('SKU "A" already exists'),
    refusal('There is no product'),
    refusal('changed by someone else'),
    { label: 'New', currency: 'EUR', version: 2 },
  ]);
  expect(pluck(await fetchRows(admin, 'P'), 'version').join('')).toBe('21001010');
});

it('checks each row of a batch by the rules of its own extension', async () => {
  const { admin } = partition;
  await setExtensions(admin, { Costs: {}, Notes: {} });
  await add(admin, 'PXAM', { name: 'Costs', fieldName: 'attribute1', fieldType: 1 });
  const cost = await add(admin, 'PX', { name: 'Costs', sku: 'A' });
  const note = await add(admin, 'PX', { name: 'Notes', sku: 'A' });
  expect(
    await sendBatch('update/PX', [
      [cost, { attribute1: 'high' }],
      [note, { attribute1: 'high' }],
    ]),
  ).toMatchObject([refusal('not a number'), { attribute1: 'high' }]);
});

it('prices the items of a batch, and refuses only the bad edits', async () => {
  await addCostedProducts(partition.admin, { A: '1', B: '2', C: '3', D: '4', E: '5' });
  const grid = await addGrid(partition.admin);
  const [a, b, c, d, e] = await Promise.all('ABCDE'.split('').map(grid.item));
  expect(
    await sendBatch(`pricegridmanager.update/${grid.params.listId}`, [
      [a, { manualResultPrice: 9 }],
      [b, { manualResultPrice: -1 }],
      [c, { comment: 'Fine' }],
      [d, { manualResultPrice: 9, comment: '\u0000' }],
      [e, { manualResultPrice: 7 }],
    ]),
  ).toMatchObject([
    { resultPrice: 9, attribute3: 8 },
    refusal('negative'),
    { comment: 'Fine', resultPrice: 6 },
    refusal('NUL'),
    { resultPrice: 7, attribute3: 2 },
  ]);
});
