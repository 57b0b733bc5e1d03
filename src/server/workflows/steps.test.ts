import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import {
  commands,
  Decimal,
  ForbiddenError,
  idOf,
  type Client,
  type JsonObject,
} from '../../client/index.ts';
import { dayBefore, daysAfter, today } from '../../protocol/dates.ts';
import { staleStepSchema, workflowDetailsSchema } from '../../protocol/shapes/workflow.ts';
import { addCostedProducts, addWorkflowLogic, elementsOf, pluck } from '../testing/fixtures.ts';
import { addGate, WAIT_AT_GATE } from '../testing/gate.ts';
import { addGrid } from '../testing/lists.ts';
import { serverForTests } from '../testing/test-server.ts';

const server = serverForTests();
const { workflows, workflowLogics, delegations, priceGrids } = commands;
let admin: Client, analyst: Client, first: Client, second: Client, director: Client, temp: Client;
let grid: Awaited<ReturnType<typeof addGrid>>;
let logicIds: { plan: number; after: number };

const MANAGERS = "workflow.addApprovalStep('Managers').withUserGroupApprovers('Managers')";
const DIRECTOR = "workflow.addApprovalStep('Director').withApprovers('director')";

beforeAll(async () => {
  const partition = await server.newPartition();
  ({ admin } = partition);
  analyst = await partition.addUser('analyst', ['PB_PRICEGRIDS'], ['Managers', 'Analysts']);
  first = await partition.addUser('first', ['PB_PRICEGRIDS_RO'], ['Managers', 'Juniors']);
  second = await partition.addUser('second', [], ['Managers']);
  director = await partition.addUser('director', []);
  temp = await partition.addUser('temp', []);
  await addCostedProducts(admin, { A: '100', B: '200', C: '300' });
  const data = { uniqueName: 'After', formulaNature: 'wfStepLogic', elements: [] };
  logicIds = {
    plan: idOf(await addWorkflowLogic(admin, '')),
    after: idOf(await admin.call(workflowLogics.add, { body: { data } })),
  };
});

beforeEach(async () => {
  await server.db.deleteFrom('workflow_delegations').execute();
  await server.db.deleteFrom('workflows').execute();
  grid = await addGrid(analyst);
});

function setLogic(which: 'plan' | 'after', ...lines: string[]) {
  const body = { data: { elements: elementsOf({ Steps: lines.join('\n') }) } };
  return admin.call(workflowLogics.update, { params: { logicId: logicIds[which] }, body });
}

async function submit(...lines: string[]) {
  await setLogic('plan', ...lines);
  await grid.submit('A');
  return workflowOf();
}

async function workflowOf(sku = 'A') {
  const params = { approvable: (await grid.item(sku)).typedId };
  const workflow = await analyst.call(workflows.latestOf, { params });
  if (!workflow) throw new Error(`${sku} has no workflow.`);
  return workflow;
}

async function atCurrentStep(sku = 'A') {
  return { stepId: (await workflowOf(sku)).currentStepId ?? 'ended' };
}

async function act(client: Client, action: 'approve' | 'deny' | 'withdraw', data: JsonObject = {}) {
  return client.call(workflows[action], { params: await atCurrentStep(), body: { data } });
}

async function add(
  client: Client,
  kind: 'addApprover' | 'addWatcher',
  step: JsonObject,
  after?: string,
) {
  const data = { addStepCurrentStepId: after, addStepStepInstance: step };
  return client.call(workflows[kind], { params: await atCurrentStep(), body: { data } });
}

/** As in "Director PREEXECUTED". */
async function steps(sku = 'A') {
  return (await workflowOf(sku)).steps.map((step) => `${step.uniqueName} ${step.executionStatus}`);
}

async function rowsOf(client: Client, scope: 'active' | 'watching' | 'submitted' = 'active') {
  return (await client.call(workflows.fetch, { params: { scope } })).rows;
}

async function delegate(from: Client, targetUser: string, days = [0, 0], more: JsonObject = {}) {
  const [startDate, endDate] = days.map((day) => daysAfter(today(), day));
  const data = { targetUser, startDate, endDate, ...more };
  const added = await from.call(delegations.add, { body: { data } });
  return { data: { typedId: added?.typedId ?? '' } };
}

describe('watchers and satisfied steps', () => {
  it('pass by themselves when they are reached', async () => {
    await submit(
      "workflow.addWatcherStep('Early').withUserWatchers('temp').withReasons('To know')",
      DIRECTOR,
      "workflow.addWatcherStep('Late').withUserGroupWatchers('Juniors').withEmailWatchers('a@example.com')",
    );
    expect(await steps()).toEqual([
      'Early EXECUTED_NOTIFIED',
      'Director PREEXECUTED',
      'Late INITIALIZED',
    ]);
    expect(await rowsOf(temp, 'watching')).toMatchObject([
      { stepName: 'Early', stepReasons: ['To know'] },
    ]);
    expect([await rowsOf(temp), await rowsOf(director, 'watching')]).toEqual([[], []]);
    await expect(act(temp, 'approve')).rejects.toThrow(ForbiddenError);

    expect(await act(director, 'approve')).toMatchObject({
      workflowStatus: 'APPROVED',
      steps: [{}, {}, { executionStatus: 'EXECUTED_NOTIFIED', emails: ['a@example.com'] }],
    });
  });

  it('need no approval on their own, and stay in the record', async () => {
    const workflow = await submit(
      `${DIRECTOR}.withAlreadySatisfied('Seen before')`,
      "workflow.addWatcherStep('Told').withUserWatchers('temp')",
    );
    expect(workflow).toMatchObject({
      workflowStatus: 'NO_APPROVAL_REQUIRED',
      steps: [
        { executionStatus: 'ALREADY_SATISFIED', comment: 'Seen before' },
        { executionStatus: 'EXECUTED_NOTIFIED' },
      ],
    });
    expect((await grid.item('A')).approvalState).toBe('APPROVED');
  });

  it.each([
    [`${DIRECTOR}.withAlreadySatisfied(false)`, 'withAlreadySatisfied'],
    ["workflow.addWatcherStep('W').withEmailWatchers('a@b.com\\nBcc: c')", 'no email address'],
    [`${DIRECTOR}.withPostStepLogic('Gone')`, 'no active post-step logic "Gone"'],
    ["workflow.addApprovalStep('Own').withUserGroupApprovers('Analysts')", 'besides the submitter'],
  ])('refuse a submit with %s', async (code, message) => {
    await expect(submit(code)).rejects.toThrow(message);
    expect((await grid.item('A')).workflowStatus).toBeNull();
  });
});

describe('a second submission', () => {
  it('skips what was approved before, going by the earlier state and workflow', async () => {
    await submit(
      "def before = api.findPreviousApprovableState(pricegriditem.typedId, 'DENIED', 'WITHDRAWN')",
      'def last = api.findPreviousWorkflowInfo(pricegriditem.typedId)?.steps?.first()',
      'def stands = (last?.approved || last?.alreadySatisfied) && pricegriditem.resultPrice >= before.resultPrice',
      `${MANAGERS}.withAlreadySatisfied(stands ? "\${last.comment} \${before.workflowStatus}" : null)`,
      DIRECTOR,
    );
    await act(first, 'approve', { actionComment: 'Fine' });
    await act(director, 'deny');
    await grid.submit('A', 'B');
    expect((await workflowOf()).steps[0].comment).toBe('Fine DENIED');
    expect(await steps()).toEqual(['Managers ALREADY_SATISFIED', 'Director PREEXECUTED']);
    expect(await steps('B')).toEqual(['Managers PREEXECUTED', 'Director INITIALIZED']);

    // Once it is approved, the denial is history and satisfies nothing.
    await act(director, 'approve');
    await grid.edit('A', { manualResultPrice: 999 });
    await grid.submit('A');
    expect(await steps()).toEqual(['Managers PREEXECUTED', 'Director INITIALIZED']);
  });

  it('goes back to the step that the denial chose', async () => {
    await submit(
      "def back = api.findPreviousWorkflowInfo(pricegriditem.typedId, 'DENIED')?.selectedStepOnDeny",
      "workflow.withSelectStepOnDeny(true).addApprovalStep('Managers').withApprovers('first')",
      "  .withAlreadySatisfied(back == 'Director' ? 'Skipped' : null)",
      DIRECTOR,
    );
    const back = { selectedStepOnDeny: 'Director' };
    await expect(act(first, 'deny', back)).rejects.toThrow('nor an earlier one');
    await act(first, 'approve');
    expect(await act(director, 'deny', back)).toMatchObject({ workflowStatus: 'DENIED', ...back });
    await grid.submit('A');
    expect(await steps()).toEqual(['Managers ALREADY_SATISFIED', 'Director PREEXECUTED']);
  });

  it('says what changed, and is where a stale approval is pointed to', async () => {
    const old = await submit(DIRECTOR);
    expect(old.changes).toBeNull();
    await expect(act(director, 'deny', { selectedStepOnDeny: 'Director' })).rejects.toThrow(
      'does not offer',
    );
    await act(analyst, 'withdraw');
    await grid.edit('A', { manualResultPrice: 150 });
    await grid.submit('A');
    const newer = await workflowOf();

    const params = { stepId: old.currentStepId ?? '' };
    const refusal = await director.call(workflows.approve, { params }).catch((error) => error);
    expect(staleStepSchema.parse(refusal.data).newerWorkflowTypedId).toBe(newer.typedId);
    expect(newer).toMatchObject({ workflowStatus: 'SUBMITTED', earlierWorkflowCount: 1 });
    expect(newer.changes?.since.typedId).toBe(old.typedId);
    expect(newer.changes?.parts[0].figures[0]).toMatchObject({ before: 200, after: 150 });
    expect(await rowsOf(director)).toMatchObject([{ changeCount: 1, stepName: 'Director' }]);

    const history = await director.call(workflows.history, {
      params: { approvable: old.approvableTypedId },
    });
    expect(pluck(history, 'workflowStatus')).toEqual(['SUBMITTED', 'WITHDRAWN']);
    await expect(
      temp.call(workflows.history, { params: { approvable: old.approvableTypedId } }),
    ).rejects.toThrow(ForbiddenError);
  });
});

describe('a post-step logic', () => {
  const FOLLOWED = `${MANAGERS}.withPostStepLogic('After')`;
  const ASK_DIRECTOR = `def step = workflowHistory.activeStep
    if (step.approved && 'Juniors' in step.executedByUsers[0].allGroups.uniqueName && approvable.resultPrice > 300) {
      currentWorkflow.insertWatcherStep('Told').withUserWatchers('temp')
      currentWorkflow.insertApprovalStep('Director').withApprovers('director')
    }`;

  it('inserts steps for each item of a mass approval, before any is approved', async () => {
    await setLogic('after', ASK_DIRECTOR);
    await submit("workflow.withDefaultPostApprovalStepLogic('After')", MANAGERS);
    await grid.submit('B', 'C');
    const data = { action: 'APPROVE', seenUpTo: Number.MAX_SAFE_INTEGER } as const;
    await first.call(priceGrids.massAction, { params: grid.params, body: { data } });

    expect(pluck(await grid.items(), 'workflowStatus')).toEqual([
      'APPROVED',
      'SUBMITTED',
      'SUBMITTED',
    ]);
    expect((await workflowOf('C')).steps).toMatchObject([
      { executionStatus: 'EXECUTED_APPROVED' },
      { executionStatus: 'EXECUTED_NOTIFIED' },
      { executionStatus: 'PREEXECUTED', addedByLogic: 'After' },
    ]);
  });

  it('that fails refuses an approval, but not a denial', async () => {
    await submit(FOLLOWED);
    await setLogic('after', "currentWorkflow.insertApprovalStep('X').withApprovers('nobody')");
    await expect(act(first, 'approve')).rejects.toThrow('unknown user');
    await setLogic('after', "api.throwException('No luck')");
    await expect(act(first, 'approve')).rejects.toThrow('No luck');
    expect((await workflowOf()).steps).toMatchObject([
      { executionStatus: 'PREEXECUTED', subSteps: [] },
    ]);
    expect(await act(second, 'deny')).toMatchObject({
      workflowStatus: 'DENIED',
      steps: [{ postStepLogicFailure: expect.stringContaining('No luck') }],
    });
  });

  it('holds the workflow while it runs, and lets other requests in', async () => {
    const gate = await addGate(admin);
    await setLogic('after', WAIT_AT_GATE, ASK_DIRECTOR.replace('> 300', '> 0'));
    await submit(FOLLOWED);
    const params = await atCurrentStep();
    await gate.closeAt('A');
    const approval = first.call(workflows.approve, { params });
    await gate.reached();

    const rival = second.call(workflows.approveInBatch, { body: { data: params } });
    await expect(rival).rejects.toThrow('Someone else is deciding');
    expect((await grid.item('A')).workflowStatus).toBe('SUBMITTED');
    await gate.open();
    expect(pluck((await approval).steps, 'uniqueName')).toEqual(['Managers', 'Told', 'Director']);
  });

  it('runs once for a step that two people approve at the same moment', async () => {
    await setLogic(
      'after',
      "api.setSharedCache('runs', (api.getSharedCache('runs') ?: '') + 'x')",
      "currentWorkflow.insertApprovalStep(api.getSharedCache('runs')).withApprovers('director')",
    );
    await submit(`${FOLLOWED}.withMinApprovalsNeeded(2)`, DIRECTOR);
    const params = await atCurrentStep();
    await Promise.all([first, second].map((each) => each.call(workflows.approve, { params })));
    expect(await steps()).toEqual([
      'Managers EXECUTED_APPROVED',
      'x PREEXECUTED',
      'Director INITIALIZED',
    ]);
  });

  it('can be tried as a draft, which stores nothing', async () => {
    const { approvableTypedId: approvable } = await submit(MANAGERS);
    const code = "currentWorkflow.insertApprovalStep('Next').withApprovers('director')";
    const testFormula = { formulaNature: 'wfStepLogic', elements: elementsOf({ code }) };
    const trace = await admin.call(workflowLogics.test, {
      body: { data: { testFormula, approvable } },
    });
    const tried = workflowDetailsSchema.parse(trace.at(-1)?.elementResult);
    expect(pluck(tried.steps, 'uniqueName')).toEqual(['Managers', 'Next']);
    expect(await steps()).toEqual(['Managers PREEXECUTED']);
  });
});

describe('adding a step', () => {
  const FINANCE = { uniqueName: 'Finance', userLoginNames: ['temp'], reason: 'Low margin' };

  it('puts it after the chosen pending step, where it has to be approved too', async () => {
    const { steps: planned } = await submit(MANAGERS, DIRECTOR);
    await add(first, 'addApprover', FINANCE);
    const watcher = { uniqueName: 'Audit', emails: ['audit@example.com'] };
    await add(analyst, 'addWatcher', watcher, planned[1].id);
    const after = await act(first, 'approve');
    expect(pluck(after.steps, 'uniqueName')).toEqual(['Managers', 'Finance', 'Director', 'Audit']);
    expect(after.steps[1]).toMatchObject({ executionStatus: 'PREEXECUTED', addedByName: 'first' });
    expect(await rowsOf(temp)).toMatchObject([{ stepReasons: ['Low margin'] }]);
    await expect(add(temp, 'addWatcher', watcher, planned[0].id)).rejects.toThrow('pending step');
  });

  it('is refused to outsiders, and for a step that could not work', async () => {
    await submit(MANAGERS);
    await expect(add(temp, 'addApprover', FINANCE)).rejects.toThrow(ForbiddenError);
    for (const [change, message] of [
      [{ userLoginNames: [] }, 'names nobody'],
      [{ userLoginNames: ['ghost'] }, 'unknown user, "ghost"'],
      [{ minApprovalsNeeded: 2 }, 'has 1 approver but needs 2'],
      [{ uniqueName: 'Managers' }, 'already has a step'],
      [{ emails: ['a@example.com'] }, 'needs an account'],
    ] as const) {
      await expect(add(first, 'addApprover', { ...FINANCE, ...change })).rejects.toThrow(message);
    }
    expect(await steps()).toEqual(['Managers PREEXECUTED']);
  });

  it('is left to workflow admins where the logic says so', async () => {
    const workflow = await submit('workflow.withAddStepRestrictedToWFAdmin()', MANAGERS);
    expect(workflow).toMatchObject({ canUserAddStep: false, canUserWithdraw: true });
    await expect(add(first, 'addApprover', FINANCE)).rejects.toThrow('Only a workflow admin');
    expect((await add(admin, 'addApprover', FINANCE)).steps).toHaveLength(2);
  });
});

describe('who may decide', () => {
  it('is the submitter only where the step names them in person', async () => {
    await submit(MANAGERS, "workflow.addApprovalStep('Own').withApprovers('analyst')");
    await delegate(first, 'analyst');
    await expect(act(analyst, 'approve')).rejects.toThrow('your own submission');
    await act(second, 'approve');
    expect((await act(analyst, 'approve')).workflowStatus).toBe('APPROVED');
  });

  it('is a delegate, from the first day through the last', async () => {
    await submit(DIRECTOR);
    const planned = await delegate(director, 'temp', [1, 3]);
    expect(await rowsOf(temp)).toEqual([]);
    await expect(act(temp, 'approve')).rejects.toThrow(ForbiddenError);
    await director.call(delegations.delete, { body: planned });

    const active = await delegate(director, 'temp');
    expect(await rowsOf(temp)).toMatchObject([{ standsInForName: 'director' }]);
    await expect(temp.call(delegations.end, { body: active })).rejects.toThrow(ForbiddenError);
    await expect(director.call(delegations.delete, { body: active })).rejects.toThrow('has begun');
    await director.call(delegations.end, { body: active });
    expect(await rowsOf(temp)).toEqual([]);

    await delegate(director, 'temp', [-5, 0]);
    expect((await act(temp, 'approve')).steps[0].subSteps).toMatchObject([
      { lastExecutedByName: 'temp', onBehalfOfName: 'director' },
    ]);
  });

  it('is a delegate, who is told of a resubmission as the approver would be', async () => {
    await submit(DIRECTOR);
    await delegate(director, 'temp');
    const params = await atCurrentStep();
    await act(analyst, 'withdraw');
    await grid.submit('A');
    await expect(temp.call(workflows.approve, { params })).rejects.toThrow('submitted again');
    await expect(second.call(workflows.approve, { params })).rejects.toThrow(/decision\.$/);
  });

  it('is no longer a delegate the day after the last', async () => {
    await submit(DIRECTOR);
    await delegate(director, 'temp', [-5, 0]);
    const end_date = dayBefore(today());
    await server.db.updateTable('workflow_delegations').set({ end_date }).execute();
    await expect(act(temp, 'approve')).rejects.toThrow(ForbiddenError);
    expect((await temp.call(delegations.fetch)).rows).toMatchObject([{ status: 'ENDDATED' }]);
    expect((await first.call(delegations.fetch)).rows).toEqual([]);
  });

  it('never lets one person, or one approver, count twice', async () => {
    await submit(`${MANAGERS}.withMinApprovalsNeeded(2)`);
    await delegate(first, 'temp');
    await delegate(second, 'temp');
    const params = await atCurrentStep();
    const twice = await Promise.allSettled(
      [1, 2].map(() => temp.call(workflows.approve, { params })),
    );
    expect(twice.map(({ status }) => status).toSorted()).toEqual(['fulfilled', 'rejected']);
    await expect(act(first, 'approve')).rejects.toThrow('already counted');
    expect((await act(second, 'approve')).workflowStatus).toBe('APPROVED');
  });

  it('is one of an approver and their delegate when both act at the same moment', async () => {
    await submit(DIRECTOR, MANAGERS);
    await delegate(director, 'temp');
    const params = await atCurrentStep();
    await Promise.allSettled(
      [director, temp].map((each) => each.call(workflows.approve, { params })),
    );
    expect((await workflowOf()).steps).toMatchObject([
      { subSteps: [{}] },
      { executionStatus: 'PREEXECUTED', subSteps: [] },
    ]);
  });

  it('gives each approval of a batch its own result', async () => {
    await submit(`if (pricegriditem.sku == 'B') ${DIRECTOR} else ${MANAGERS}`);
    await grid.submit('B', 'C');
    const requests = [await atCurrentStep('A'), await atCurrentStep('B'), await atCurrentStep('C')];
    await act(analyst, 'withdraw');
    const results = await Promise.allSettled(
      requests.map((data) => first.call(workflows.approveInBatch, { body: { data } })),
    );
    expect(results).toMatchObject([
      { reason: { message: expect.stringContaining('A was withdrawn') } },
      { reason: { message: 'This step does not wait for your decision.' } },
      { value: { workflowStatus: 'APPROVED' } },
    ]);
    expect((await grid.item('C')).activePrice).toEqual(Decimal.from(600));
  });

  it('can be looked up for another user, by a workflow admin', async () => {
    await submit(DIRECTOR);
    const params = { scope: 'active', loginName: 'director' } as const;
    expect((await admin.call(workflows.fetchFor, { params })).rows).toHaveLength(1);
    await expect(first.call(workflows.fetchFor, { params })).rejects.toThrow(ForbiddenError);
    expect([(await rowsOf(analyst, 'submitted')).length, await rowsOf(admin, 'submitted')]).toEqual(
      [1, []],
    );
  });
});

describe('a new delegation', () => {
  it('is refused where it overlaps, or would make a chain or a cycle', async () => {
    await delegate(director, 'temp', [0, 5]);
    await expect(delegate(director, 'first', [5, 9])).rejects.toThrow('already delegates');
    await expect(delegate(temp, 'first', [5, 9])).rejects.toThrow('cannot be passed on');
    await expect(delegate(first, 'director', [5, 9])).rejects.toThrow('cannot stand in');
    await expect(delegate(temp, 'director', [2, 2])).rejects.toThrow('cannot stand in');
    await delegate(temp, 'director', [6, 9]);
  });

  it('is one of two that would form a cycle at the same moment', async () => {
    await Promise.allSettled([delegate(first, 'second'), delegate(second, 'first')]);
    expect((await admin.call(delegations.fetch)).rows).toHaveLength(1);
  });

  it('needs sound dates, another user, and the right to speak for its source', async () => {
    await expect(delegate(first, 'temp', [3, 2])).rejects.toThrow('before the first day');
    await expect(delegate(first, 'temp', [-3, -1])).rejects.toThrow('already passed');
    await expect(delegate(first, 'first')).rejects.toThrow('their own delegate');
    await expect(delegate(first, 'ghost')).rejects.toThrow('no user "ghost"');
    const ofDirector = { sourceUser: 'director' };
    await expect(delegate(temp, 'temp', [0, 0], ofDirector)).rejects.toThrow(ForbiddenError);

    const { data } = await delegate(admin, 'temp', [0, 0], ofDirector);
    const update = (change: JsonObject) =>
      director.call(delegations.update, { body: { data: { ...data, ...change } } });
    expect(await update({ note: 'Away' })).toMatchObject({ note: 'Away', status: 'ACTIVATED' });
    await expect(update({ endDate: '2099-01-01' })).rejects.toThrow('cannot be changed');
  });
});
