import { beforeEach, expect, it } from 'vitest';
import {
  commands,
  ForbiddenError,
  where,
  type Client,
  type JsonObject,
} from '../../client/index.ts';
import { add, addCostedProducts, addLogic, fetchRows, load, pluck } from '../testing/fixtures.ts';
import { addGrid, addPriceList, type TestList } from '../testing/lists.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';

const server = serverForTests();
const { assignments } = commands;
let partition: TestPartition;
let admin: Client;
let list: TestList;
let grid: TestList;

const having = (customerFieldName: string, customerFieldValue: string) => ({
  customerFieldName,
  customerFieldValue,
});

function assign(
  to: { typedId: string },
  customerGroup: JsonObject,
  priority?: number,
  client = admin,
) {
  const data = { assignment: to.typedId, customerGroup, priority };
  return client.call(assignments.assign, { body: { operationType: 'add', data } });
}

async function prioritiesOf(source: string) {
  return pluck((await admin.call(assignments.fetch, { params: { source } })).rows, 'priority');
}

beforeEach(async () => {
  partition = await server.newPartition();
  ({ admin } = partition);
  await addCostedProducts(admin, { A: '5' });
  await add(admin, 'CAM', { fieldName: 'attribute2', label: 'Turnover', fieldType: 1 });
  await load(
    admin,
    'C',
    ['customerId', 'attribute1', 'attribute2'],
    [
      ['K1', 'Gold', 900],
      ['K2', 'Gold', 10],
      ['K3', null, null],
    ],
  );
  list = await addPriceList(admin);
  grid = await addGrid(admin);
});

it("resolves a customer's lists through groups, by priority, for screens and logics", async () => {
  await assign(list, { customerFilterCriteria: {} });
  await assign(list, having('attribute1', 'Gold'), 10);
  await assign(
    grid,
    { customerFilterCriteria: where.compare('attribute2', 'greaterThan', 100) },
    2,
  );
  await assign(grid, having('customerId', 'K2'), 1);

  expect(await prioritiesOf('K1')).toEqual(['2', '10', '']);
  expect(await prioritiesOf('K2')).toEqual(['1', '10', '']);
  expect(await prioritiesOf('K3')).toEqual(['']);
  expect(await prioritiesOf('nobody')).toEqual([]);
  expect(await prioritiesOf(grid.typedId)).toEqual(['1', '2']);

  await addLogic(admin, 'Lists', {
    Value: `[api.findCustomerAssignments('K1')*.assignmentType,
      api.count('CA', Filter.equal('assignmentId', ${grid.params.listId}))].toString()`,
  });
  const [value] = await admin.call(commands.logics.execute, { params: { logicName: 'Lists' } });
  expect(value?.result).toBe('[[PG, PL, PL], 2]');
});

it('changes an assignment that is made again or named, and deletes it alone or with its list', async () => {
  const { typedId } = await assign(list, having('attribute1', 'Gold'), 5);
  expect(await assign(list, having('attribute1', 'Gold'), 6)).toMatchObject({
    typedId,
    priority: 6,
  });
  await admin.call(assignments.assign, { body: { data: { typedId, priority: 7 } } });
  await assign(grid, having('attribute1', 'Gold'), 8);
  expect(await prioritiesOf('K1')).toEqual(['7', '8']);

  await admin.call(assignments.delete, { body: { data: { typedId } } });
  expect(await prioritiesOf('K1')).toEqual(['8']);
  await admin.call(commands.priceGrids.delete, { body: { data: { typedId: grid.typedId } } });
  expect(await fetchRows(admin, 'CA')).toEqual([]);
});

it('refuses a bad assignment, and one by a user who may not edit the list', async () => {
  const gold = having('attribute1', 'Gold');
  await expect(assign(list, {})).rejects.toThrow('either a field with one value, or a filter');
  await expect(assign(list, having('size', 'L'))).rejects.toThrow('no field "size"');
  await expect(assign(list, having('customerId', 'K9'))).rejects.toThrow('no customer "K9"');
  await expect(assign(list, gold, -1)).rejects.toThrow('cannot be negative');
  await expect(assign({ typedId: '1.SIM' }, gold)).rejects.toThrow('is not a price list');
  await expect(assign({ typedId: '99999.PL' }, gold)).rejects.toThrow('no price list');
  expect(await fetchRows(admin, 'CA')).toEqual([]);

  const user = await partition.addUser('grids', [
    'PB_CUSTOMERS',
    'PB_PRICEGRIDS',
    'PB_PRICELISTS_RO',
  ]);
  const { typedId } = await assign(list, gold, 1);
  await assign(grid, gold, 2, user);
  const stranger = await partition.addUser('lists', ['PB_PRICELISTS']);
  for (const refused of [
    () => assign(list, gold, 3, stranger),
    () => assign(list, gold, 3, user),
    () => user.call(assignments.assign, { body: { data: { typedId, priority: 3 } } }),
    () => user.call(assignments.delete, { body: { data: { typedId } } }),
  ]) {
    await expect(refused()).rejects.toThrow(ForbiddenError);
  }
  expect(await prioritiesOf('K1')).toEqual(['1', '2']);
});

it('assigns a manual list, until it is deleted', async () => {
  const manual = await add(admin, 'MPL', { uniqueName: 'Contract', validAfter: '2031-01-01' });
  await assign(manual, having('customerId', 'K3'), 4);
  expect(await prioritiesOf('K3')).toEqual(['4']);
  const body = { data: { typedId: manual.typedId } };
  await admin.call(commands.data.delete, { params: { type: 'MPL' }, body });
  expect(await prioritiesOf('K3')).toEqual([]);
});

it('follows the id of a customer who is assigned alone, and goes with them', async () => {
  await assign(list, having('customerId', 'K1'), 1);
  await assign(list, having('customerId', 'K3'), 3);
  const [{ typedId }] = await fetchRows(admin, 'C', { customerId: 'K3' });
  const params = { type: 'C' };
  await admin.call(commands.data.update, { params, body: { data: { typedId, customerId: 'K4' } } });
  expect(await prioritiesOf('K4')).toEqual(['3']);
  await admin.call(commands.data.delete, { params, body: { data: { typedId } } });
  expect(await prioritiesOf(list.typedId)).toEqual(['1']);
});
