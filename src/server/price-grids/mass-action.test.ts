import { beforeAll, describe, expect, it } from 'vitest';
import {
  commands,
  Decimal,
  ForbiddenError,
  idOf,
  where,
  type Client,
  type Criteria,
} from '../../client/index.ts';
import type { GridAction } from '../../protocol/shapes/grid-action.ts';
import { CHUNK_SIZE } from '../calculation/pipeline.ts';
import { addCostedProducts, addWorkflowLogic, fetchRows, load } from '../testing/fixtures.ts';
import { addGrid } from '../testing/lists.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';

const server = serverForTests();
const { priceGrids } = commands;
const price = (text: string) => Decimal.from(text);
let partition: TestPartition;
let analyst: Client, colleague: Client, manager: Client, director: Client;

const STEPS = `
  def price = pricegriditem.resultPrice
  if (price > 100) workflow.addApprovalStep('Manager').withApprovers('manager')
  if (price > 1000) workflow.addApprovalStep('Director').withApprovers('director')`;

beforeAll(async () => {
  partition = await server.newPartition();
  analyst = await partition.addUser('analyst', ['PB_PRICEGRIDS']);
  colleague = await partition.addUser('colleague', ['PB_PRICEGRIDS']);
  manager = await partition.addUser('manager', ['PB_PRICEGRIDS_RO']);
  director = await partition.addUser('director', ['PB_PRICEGRIDS_RO']);
  await addCostedProducts(partition.admin, { SMALL: '10', MID: '100', LARGE: '1000', FREE: null });
  await addWorkflowLogic(partition.admin, STEPS);
});

async function newGrid() {
  const grid = await addGrid(analyst);
  const { params } = grid;

  /** Counts as a dialog does. `run` is its button. */
  async function look(client: Client, action: GridAction, filterCriteria?: Criteria) {
    const order = { action, filterCriteria };
    const count = await client.call(priceGrids.countMassAction, { params, body: { data: order } });
    const run = (comment?: string) =>
      client.call(priceGrids.massAction, {
        params,
        body: { data: { ...order, comment, seenUpTo: count.seenUpTo } },
      });
    return { ...count, run };
  }

  return {
    ...grid,
    look,
    act: async (client: Client, action: GridAction, sku?: string, comment?: string) =>
      (await look(client, action, sku ? where.equals('sku', sku) : undefined)).run(comment),
    history: async (sku: string) =>
      manager.call(priceGrids.history, {
        params: { ...params, itemId: idOf(await grid.item(sku)) },
      }),
  };
}

describe('a mass action', () => {
  it('submits what it can, approves what has no step, and says what it leaves out', async () => {
    const grid = await newGrid();
    const leftOut = [{ firstItem: 'FREE', reason: 'has no price', count: 1 }];
    const seen = await grid.look(analyst, 'SUBMIT');
    expect(seen).toMatchObject({ readyCount: 3, leftOut });
    expect(await seen.run()).toEqual({ doneCount: 3, automaticCount: 1, leftOut, job: null });
    expect(await grid.header()).toMatchObject({
      numberOfOpenItems: 1,
      numberOfSubmittedItems: 2,
      numberOfAutoApprovedItems: 1,
    });
  });

  it('approves only what waits for the caller, one step at a time', async () => {
    const grid = await newGrid();
    await grid.act(analyst, 'SUBMIT');
    expect((await grid.act(director, 'APPROVE')).leftOut).toContainEqual({
      firstItem: 'LARGE',
      reason: 'does not wait for your decision',
      count: 2,
    });
    expect((await grid.act(manager, 'APPROVE')).doneCount).toBe(2);
    expect((await grid.item('MID')).activePrice).toEqual(price('200'));
    expect(await grid.item('LARGE')).toMatchObject({
      activePrice: null,
      workflowStatus: 'SUBMITTED',
    });
    expect((await grid.act(director, 'APPROVE')).doneCount).toBe(1);
    expect((await grid.item('LARGE')).activePrice).toEqual(price('2000'));
  });

  it('never approves a price that came up after the approver looked', async () => {
    const grid = await newGrid();
    await grid.act(analyst, 'SUBMIT');
    const managerSaw = await grid.look(manager, 'APPROVE');
    const directorSaw = await grid.look(director, 'APPROVE');
    await grid.act(analyst, 'WITHDRAW', 'MID');
    await grid.edit('MID', { manualResultPrice: 150 });
    await grid.submit('MID');

    const late = { reason: 'was submitted or passed on after you looked', count: 1 };
    const { doneCount, leftOut } = await managerSaw.run();
    expect(doneCount).toBe(1);
    expect(leftOut).toContainEqual({ ...late, firstItem: 'MID' });
    expect((await directorSaw.run()).leftOut).toContainEqual({ ...late, firstItem: 'LARGE' });
    expect((await grid.header()).numberOfSubmittedItems).toBe(2);

    const blind = { params: grid.params, body: { data: { action: 'APPROVE' as const } } };
    await expect(manager.call(priceGrids.massAction, blind)).rejects.toThrow('seenUpTo');
  });

  it('lets only an editor submit or reject, and only the submitter withdraw', async () => {
    const grid = await newGrid();
    for (const action of ['SUBMIT', 'REJECT'] as const) {
      const request = { params: grid.params, body: { data: { action } } };
      await expect(manager.call(priceGrids.massAction, request)).rejects.toThrow(ForbiddenError);
    }
    await grid.act(analyst, 'SUBMIT');
    expect(await grid.act(colleague, 'WITHDRAW', 'MID')).toMatchObject({
      doneCount: 0,
      leftOut: [{ reason: 'was submitted by someone else' }],
    });
    expect((await grid.act(analyst, 'REJECT', 'MID')).doneCount).toBe(0);
    expect((await grid.act(analyst, 'WITHDRAW')).doneCount).toBe(2);
  });
});

it("keeps every decision in an item's history", async () => {
  const grid = await newGrid();
  await grid.act(analyst, 'SUBMIT', 'SMALL', 'First price');
  await grid.edit('SMALL', { manualResultPrice: 25 });
  await grid.act(analyst, 'REJECT', 'SMALL', 'A typo');
  await grid.edit('SMALL', { manualResultPrice: 250 });
  for (const [client, action] of [
    [analyst, 'WITHDRAW'],
    [manager, 'DENY'],
    [manager, 'APPROVE'],
  ] as const) {
    await grid.submit('SMALL');
    await grid.act(client, action, 'SMALL', action.toLowerCase());
  }

  const entries = (await grid.history('SMALL')).map((entry) =>
    [entry.verdict, entry.earlierPrice, entry.price, entry.userName, entry.comment].join('|'),
  );
  expect(entries).toEqual([
    'APPROVED|20|250|manager|approve',
    'DENIED|20|250|manager|deny',
    'WITHDRAWN|20|250|analyst|withdraw',
    'DENIED|20|25|analyst|A typo',
    'NO_APPROVAL_REQUIRED||20|analyst|First price',
  ]);
  expect(await grid.history('MID')).toEqual([]);
});

it('submits and approves more than a chunk in jobs', async () => {
  const many = Array.from({ length: CHUNK_SIZE + 1 }, (_, index) => [`M${index}`, 60]);
  await load(partition.admin, 'P', ['sku', 'attribute1'], many);
  const grid = await newGrid();
  await grid.calculated();

  const { job } = await grid.act(analyst, 'SUBMIT');
  expect((await grid.calculated()).numberOfSubmittedItems).toBe(CHUNK_SIZE + 3);
  const [ended] = await fetchRows(analyst, 'JST', where.equals('id', job && idOf(job)));
  expect(ended).toMatchObject({
    status: 'FINISHED',
    messages: '["Left out: FREE has no price.","1 needed no approval."]',
  });

  expect((await grid.act(manager, 'APPROVE')).job).not.toBeNull();
  expect(await grid.calculated()).toMatchObject({
    numberOfSubmittedItems: 1,
    numberOfApprovedItems: CHUNK_SIZE + 3,
  });
});
