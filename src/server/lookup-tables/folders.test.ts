import { beforeEach, expect, it } from 'vitest';
import { commands, type Client, type JsonObject } from '../../client/index.ts';
import { addLookupTable } from '../testing/fixtures.ts';
import { serverForTests } from '../testing/test-server.ts';

const server = serverForTests();
const { trees, lookupTables } = commands;
const params = { type: 'LTT' } as const;
let admin: Client;
let [outer, middle, inner] = [0, 0, 0];

async function addFolder(data: JsonObject, client = admin) {
  return (await client.call(trees.add, { params, body: { data } })).nodeId;
}

const change = (data: JsonObject) => admin.call(trees.update, { params, body: { data } });

beforeEach(async () => {
  ({ admin } = await server.newPartition());
  outer = await addFolder({ label: 'A' });
  middle = await addFolder({ label: 'B', parentId: outer });
  inner = await addFolder({ label: 'C', parentId: middle });
});

it('moves what a deleted folder held up one level', async () => {
  await addLookupTable(admin, 'Rates', {}, { nodeId: middle });
  await admin.call(trees.delete, { params, body: { data: { nodeId: middle } } });
  expect(await admin.call(trees.fetch, { params })).toMatchObject([
    { nodeId: 0, parentId: null },
    { nodeId: outer, parentId: 0 },
    { nodeId: inner, parentId: outer },
  ]);
  expect((await admin.call(lookupTables.fetch)).rows).toMatchObject([{ nodeId: outer }]);
});

it('renames and moves a folder, but not into itself', async () => {
  await expect(change({ nodeId: outer, parentId: inner })).rejects.toThrow('into itself');
  await expect(change({ nodeId: outer, parentId: outer })).rejects.toThrow('into itself');
  await expect(change({ nodeId: 0, label: 'Mine' })).rejects.toThrow('root folder');
  expect(await change({ nodeId: inner, parentId: 0, label: 'D' })).toMatchObject({
    parentId: 0,
    label: 'D',
  });
});

it("knows no other partition's folders", async () => {
  const stranger = (await server.newPartition()).admin;
  await expect(addFolder({ parentId: outer }, stranger)).rejects.toThrow('There is no folder');
  await expect(addLookupTable(stranger, 'Rates', {}, { nodeId: outer })).rejects.toThrow(
    'There is no folder',
  );
});
