import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { commands, Decimal, ForbiddenError, idOf, type Client } from '../../client/index.ts';
import { addCostedProducts, addWorkflowLogic, load, pluck } from '../testing/fixtures.ts';
import { addGrid } from '../testing/lists.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';

const server = serverForTests();
const { workflows, priceGrids } = commands;
let partition: TestPartition;
let analyst: Client, manager: Client, deputy: Client, director: Client, outsider: Client;
let grid: Awaited<ReturnType<typeof addGrid>>;

const STEPS = `
  def price = pricegriditem.resultPrice
  if (price > 5000) workflow.addApprovalStep('Manager').withUserGroupApprovers('Managers').withReasons('Over 5,000')
  if (price > 25000) workflow.addApprovalStep('Director').withApprovers('director')
  if (pricegriditem.Profit < 0) workflow.addApprovalStep('Both').withUserGroupApprovers('Managers').withMinApprovalsNeeded(2)
  if (price == 13) workflow.addApprovalStep('Ghost').withApprovers('nobody')`;

beforeAll(async () => {
  partition = await server.newPartition();
  analyst = await partition.addUser('analyst', ['PB_PRICEGRIDS']);
  manager = await partition.addUser('manager', [], ['Managers']);
  deputy = await partition.addUser('deputy', [], ['Managers']);
  director = await partition.addUser('director', []);
  outsider = await partition.addUser('outsider', ['PB_PRODUCTS']);
  await addCostedProducts(partition.admin, { SMALL: '100', MIDDLE: '3000', LARGE: '15000' });
  await addWorkflowLogic(partition.admin, STEPS);
});

beforeEach(async () => {
  for (const { currentStepId } of (await partition.admin.call(workflows.fetch)).rows) {
    if (currentStepId)
      await partition.admin.call(workflows.withdraw, { params: { stepId: currentStepId } });
  }
  grid = await addGrid(analyst);
});

async function inbox(client: Client) {
  return pluck(
    (await client.call(workflows.fetch, { params: { scope: 'active' } })).rows,
    'approvableUniqueName',
  );
}

async function workflowOf(sku: string) {
  const workflow = await analyst.call(workflows.latestOf, {
    params: { approvable: (await grid.item(sku)).typedId },
  });
  if (!workflow) throw new Error(`${sku} has no workflow.`);
  return workflow;
}

async function act(
  client: Client,
  action: 'approve' | 'deny' | 'withdraw',
  sku: string,
  actionComment?: string,
) {
  const stepId = (await workflowOf(sku)).currentStepId ?? 'ended';
  return client.call(workflows[action], { params: { stepId }, body: { data: { actionComment } } });
}

describe('a chain of steps', () => {
  it('is still pending after the manager, and in no inbox after the director', async () => {
    await grid.submit('LARGE');
    expect([await inbox(manager), await inbox(director)]).toEqual([['LARGE'], []]);
    await expect(act(director, 'approve', 'LARGE')).rejects.toThrow(ForbiddenError);

    expect(await act(manager, 'approve', 'LARGE', 'Fine by me')).toMatchObject({
      workflowStatus: 'SUBMITTED',
      steps: [
        {
          executionStatus: 'EXECUTED_APPROVED',
          userName: 'manager',
          comment: 'Fine by me',
          reason: 'Over 5,000',
        },
        { executionStatus: 'PREEXECUTED' },
      ],
    });
    expect(await grid.item('LARGE')).toMatchObject({
      workflowStatus: 'SUBMITTED',
      activePrice: null,
    });
    expect([await inbox(manager), await inbox(deputy), await inbox(director)]).toEqual([
      [],
      [],
      ['LARGE'],
    ]);

    expect(await act(director, 'approve', 'LARGE')).toMatchObject({
      workflowStatus: 'APPROVED',
      currentStepId: null,
    });
    expect(await grid.item('LARGE')).toMatchObject({
      approvalState: 'APPROVED',
      activePrice: Decimal.from(30_000),
    });
    expect([await inbox(manager), await inbox(director), await inbox(partition.admin)]).toEqual([
      [],
      [],
      [],
    ]);
  });

  it('is worked out for each item of a submit', async () => {
    await grid.submit('SMALL', 'MIDDLE', 'LARGE');
    expect(await inbox(manager)).toEqual(['MIDDLE', 'LARGE']);
    expect(await grid.header()).toMatchObject({
      numberOfApprovedItems: 1,
      numberOfSubmittedItems: 2,
    });
    expect((await workflowOf('SMALL')).workflowStatus).toBe('NO_APPROVAL_REQUIRED');
  });

  it('ends at a denial, after which the item can be submitted again', async () => {
    await grid.submit('LARGE');
    await act(manager, 'deny', 'LARGE', 'Too dear');
    expect(await grid.item('LARGE')).toMatchObject({
      approvalState: 'DENIED',
      workflowStatus: 'DENIED',
      activePrice: null,
    });
    expect(await inbox(director)).toEqual([]);
    await grid.submit('LARGE');
    expect(await inbox(manager)).toEqual(['LARGE']);
  });

  it('counts each approver once towards a minimum', async () => {
    await grid.edit('SMALL', { manualResultPrice: 50 });
    await grid.submit('SMALL');
    expect((await act(manager, 'approve', 'SMALL')).workflowStatus).toBe('SUBMITTED');
    await expect(act(manager, 'approve', 'SMALL')).rejects.toThrow(ForbiddenError);
    expect((await act(deputy, 'approve', 'SMALL')).workflowStatus).toBe('APPROVED');
  });

  it('is refused when nobody could approve it', async () => {
    await grid.edit('SMALL', { manualResultPrice: 13 });
    await expect(grid.submit('MIDDLE', 'SMALL')).rejects.toThrow('names an unknown user, "nobody"');
    expect(await inbox(manager)).toEqual([]);
  });
});

describe('a submitted item', () => {
  beforeEach(async () => {
    await grid.submit('MIDDLE');
  });

  it('cannot be changed by any route', async () => {
    const before = await grid.item('MIDDLE');
    await expect(grid.edit('MIDDLE', { manualResultPrice: 1 })).rejects.toThrow('Withdraw it');
    await expect(grid.submit('MIDDLE')).rejects.toThrow('already waiting');
    await expect(grid.reject('MIDDLE')).rejects.toThrow('waiting for approval');
    await expect(
      analyst.call(priceGrids.delete, {
        params: grid.params,
        body: { data: { typedId: before.typedId } },
      }),
    ).rejects.toThrow('Withdraw it');
    await expect(
      analyst.call(priceGrids.delete, { body: { data: { typedId: `${grid.params.listId}.PG` } } }),
    ).rejects.toThrow('Withdraw them');

    const setCost = (cost: number) =>
      load(partition.admin, 'P', ['sku', 'attribute1'], [['MIDDLE', cost]], ['sku']);
    await setCost(4000);
    await grid.recalculate();
    await setCost(3000);
    expect(await grid.item('MIDDLE')).toEqual(before);
  });

  it('is decided once when two approvers act at the same moment', async () => {
    const params = { stepId: (await workflowOf('MIDDLE')).currentStepId ?? '' };
    const results = await Promise.allSettled([
      manager.call(workflows.approve, { params }),
      deputy.call(workflows.deny, { params }),
    ]);
    expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
    expect((await workflowOf('MIDDLE')).steps[0].subSteps).toHaveLength(1);
    expect((await grid.item('MIDDLE')).approvalState).toBe(
      results[0].status === 'fulfilled' ? 'APPROVED' : 'DENIED',
    );
  });

  it('cannot be approved from a view that predates a withdrawal', async () => {
    const old = await workflowOf('MIDDLE');
    await expect(act(manager, 'withdraw', 'MIDDLE')).rejects.toThrow('Only the submitter');
    await act(analyst, 'withdraw', 'MIDDLE');
    await grid.edit('MIDDLE', { manualResultPrice: 5500 });
    await grid.submit('MIDDLE');

    await expect(
      manager.call(workflows.approve, { params: { stepId: old.currentStepId ?? '' } }),
    ).rejects.toThrow('no longer waits');
    expect([old.keyFigures[0].result, (await workflowOf('MIDDLE')).keyFigures[0].result]).toEqual([
      6000, 5500,
    ]);
  });

  it('is hidden from those who take no part', async () => {
    const { typedId, currentStepId } = await workflowOf('MIDDLE');
    const params = { workflowId: idOf({ typedId: typedId ?? '' }) };
    expect((await manager.call(workflows.details, { params })).steps[0].isUserApprover).toBe(true);
    await expect(outsider.call(workflows.details, { params })).rejects.toThrow(ForbiddenError);
    await expect(act(partition.admin, 'approve', 'MIDDLE')).rejects.toThrow(ForbiddenError);
    expect((await outsider.call(workflows.fetch)).rows).toEqual([]);

    const stranger = (await server.newPartition()).admin;
    await expect(stranger.call(workflows.details, { params })).rejects.toThrow(
      'There is no workflow',
    );
    await expect(
      stranger.call(workflows.withdraw, { params: { stepId: currentStepId ?? '' } }),
    ).rejects.toThrow('no longer waits');
  });
});
