import { beforeEach, expect, it } from 'vitest';
import { commands, idOf, type Client, type JsonObject } from '../../client/index.ts';
import { today } from '../../protocol/dates.ts';
import { addLogic } from '../testing/fixtures.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';

const server = serverForTests();
const { todos } = commands;
let partition: TestPartition;
let ana: Client;
let ben: Client;

beforeEach(async () => {
  partition = await server.newPartition();
  ana = await partition.addUser('ana', []);
  ben = await partition.addUser('ben', []);
});

const userId = async (client: Client) => idOf(await client.call(commands.session.login));
const give = (client: Client, data: JsonObject) => client.call(todos.add, { body: { data } });
const ownOf = async (client: Client) => (await client.call(todos.fetchOwn)).rows;
const updateOwn = (client: Client, data: JsonObject) =>
  client.call(todos.updateOwn, { body: { data } });

it('shows a to-do to whoever has it or gave it, and lets only the first finish it', async () => {
  const assignedTo = await userId(ben);
  const { typedId } = await give(ana, { description: 'Call', dueDate: '2031-07-01', assignedTo });

  expect(await ownOf(ana)).toEqual([]);
  expect((await ana.call(todos.fetch)).rows).toMatchObject([{ typedId }]);
  expect((await partition.admin.call(todos.fetch)).rows).toEqual([]);
  expect(await ownOf(ben)).toMatchObject([
    { status: 'OPEN', dueDate: '2031-07-01', createdByName: 'ana', assignedToName: 'ben' },
  ]);

  const finish = { typedId, status: 'DONE' };
  await expect(updateOwn(ana, finish)).rejects.toThrow('There is no to-do');
  await expect(partition.admin.call(todos.update, { body: { data: finish } })).rejects.toThrow(
    'There is no to-do',
  );
  expect(await updateOwn(ben, finish)).toMatchObject({ status: 'DONE', completedDate: today() });
});

it('changes a finished to-do only by reopening it', async () => {
  const { typedId } = await give(ana, { description: 'Call', status: 'DONE' });
  await expect(updateOwn(ana, { typedId, description: 'Write' })).rejects.toThrow('already done');
  expect(await updateOwn(ana, { typedId, status: 'OPEN' })).toMatchObject({
    description: 'Call',
    completedDate: null,
  });
});

it('is passed on by whoever has it, and deleted only by whoever gave it', async () => {
  const { typedId } = await give(ana, { description: 'Call', assignedTo: await userId(ben) });
  const body = { data: { typedId } };
  await expect(ben.call(todos.delete, { body })).rejects.toThrow('Only whoever gave');

  await updateOwn(ben, { typedId, assignedTo: await userId(partition.admin) });
  expect((await ben.call(todos.fetch)).rows).toEqual([]);
  expect(await ownOf(partition.admin)).toHaveLength(1);
  await ana.call(todos.delete, { body });
  expect(await ownOf(partition.admin)).toEqual([]);
});

it('refuses bad values by name, and stores nothing', async () => {
  const stranger = await userId((await server.newPartition()).admin);
  const refused: [JsonObject, string][] = [
    [{ description: '  ' }, 'Description is required'],
    [{ dueDate: '2031-02-30' }, 'Due date'],
    [{ status: 'LATER' }, 'is not one of OPEN, DONE'],
    [{ targetObject: 'list' }, 'is not a typed id'],
    [{ assignedTo: stranger }, 'There is no user'],
    [{ assignedTo: 987_654 }, 'There is no user'],
  ];
  for (const [data, reason] of refused) {
    await expect(give(ana, { description: 'Call', ...data })).rejects.toThrow(reason);
  }
  expect((await ana.call(todos.fetch)).rows).toEqual([]);
});

it('is given by a logic, to a login name', async () => {
  await addLogic(partition.admin, 'Remind', {
    Given: "api.add('TODO', [description: 'Check', assignedTo: 'ben', dueDate: '2031-07-01'])",
    Lost: "api.add('TODO', [description: 'Check', assignedTo: 'nobody'])",
  });
  const params = { logicName: 'Remind' };
  const results = await partition.admin.call(commands.logics.execute, { params });
  expect(results[1].warnings).toEqual([expect.stringContaining('There is no user "nobody"')]);
  expect(await ownOf(ben)).toMatchObject([{ description: 'Check', createdByName: 'admin' }]);
});
