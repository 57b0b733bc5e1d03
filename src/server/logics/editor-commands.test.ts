import { beforeEach, describe, expect, it } from 'vitest';
import { commands, ForbiddenError, idOf, type Client } from '../../client/index.ts';
import { today } from '../../protocol/dates.ts';
import { workflowDetailsSchema } from '../../protocol/shapes/workflow.ts';
import {
  add,
  addCostedProducts,
  addLogic,
  addWorkflowLogic,
  elementsOf,
  fetchRows,
  pluck,
} from '../testing/fixtures.ts';
import { addGrid } from '../testing/lists.ts';
import { basic, serverForTests, type TestPartition } from '../testing/test-server.ts';

const server = serverForTests();
const { logics, workflowLogics } = commands;
let partition: TestPartition;
let admin: Client;

beforeEach(async () => {
  partition = await server.newPartition();
  ({ admin } = partition);
});

function draft(code: Record<string, string>) {
  return { testFormula: { elements: elementsOf(code) } };
}

describe('checking code', () => {
  function check(formulaExpression: string, knownElements?: string[]) {
    return admin.call(logics.check, { body: { data: { formulaExpression, knownElements } } });
  }

  it('judges names only when it is told the elements', async () => {
    expect(await check('COGS * out.Margin + api.product("Cost")', ['COGS', 'Margin'])).toBeNull();
    expect(await check('COGS * 2')).toBeNull();
    await expect(check('COGS * A\napi.prodcut() + out.Nope', ['COGS'])).rejects.toMatchObject({
      status: 100,
      data: [
        { message: 'Unknown name at line 1, column 8: A', startPosition: 7, endPosition: 8 },
        { message: expect.stringMatching(/line 2.*api\.prodcut/) },
        { message: expect.stringMatching(/line 2.*out\.Nope/) },
      ],
    });
  });

  it("checks a workflow logic's syntax", async () => {
    const body = { data: { formulaExpression: 'workflow.addApprovalStep(' } };
    await expect(admin.call(workflowLogics.check, { body })).rejects.toMatchObject({ status: 100 });
  });
});

describe('the stored logics', () => {
  it('are copied as of today, with settings that Pricedesk does not know', async () => {
    const elements = [{ elementName: 'A', formulaExpression: '1', elementTimeout: 7 }];
    const params = { logicId: idOf(await addLogic(admin, 'Plain', {}, { elements })) };
    expect(await admin.call(logics.copy, { params })).toMatchObject({
      uniqueName: 'Plain',
      validAfter: today(),
      elements,
    });
    await expect(admin.call(logics.copy, { params })).rejects.toThrow('already');
    expect(await admin.call(logics.names)).toEqual([{ uniqueName: 'Plain' }]);

    const logicId = idOf(await addWorkflowLogic(admin, 'null'));
    const copy = await admin.call(workflowLogics.copy, { params: { logicId } });
    expect(copy.typedId).toMatch(/\.WF$/);
  });

  it('have a default that is set, used and cleared', async () => {
    await addCostedProducts(admin, { A: '2' });
    const setDefault = (logicName?: string) =>
      admin.call(logics.setDefault, { params: { logicName } });
    const run = () => admin.call(logics.executeForProduct, { params: { product: 'A' } });

    await setDefault('Double');
    await expect(setDefault('Triple')).rejects.toThrow('There is no logic "Triple"');
    expect(await admin.call(logics.getDefault)).toEqual({ uniqueName: 'Double' });
    expect(pluck(await run(), 'result')).toEqual(['2', '4', '2']);

    await setDefault();
    expect(await admin.call(logics.getDefault)).toEqual({ uniqueName: null });
    await expect(run()).rejects.toThrow('no default logic');
  });

  it('name their visible elements by date, and the methods of libraries', async () => {
    const elements = [{ elementName: 'Shown' }, { elementName: 'Helper', displayOptions: 0 }];
    await addLogic(admin, 'Dated', {}, { elements });
    await addLogic(admin, 'Dated', { Later: '1' }, { validAfter: '2099-01-01' });
    const namesOn = (targetDate: string) =>
      admin.call(logics.elementNames, {
        params: { logicName: 'Dated' },
        body: { data: { targetDate } },
      });
    expect(await namesOn('2098-12-31')).toEqual({ Shown: 'Shown' });
    expect(await namesOn('2099-01-01')).toEqual({ Later: 'Later' });

    const library = { formulaNature: 'library' };
    await addLogic(admin, 'Tools', { Money: 'def old() { 1 }' }, library);
    await addLogic(
      admin,
      'Tools',
      { Money: 'def cents(x) { x * 100 }' },
      { ...library, validAfter: '2020-01-01' },
    );
    expect(await admin.call(logics.libraryMethods)).toEqual({
      'libs.Tools.Money': [
        { methodName: 'cents', sample: 'libs.Tools.Money.cents()', description: null },
      ],
    });
    expect(await admin.call(logics.bindingMembers)).toContainEqual(
      expect.objectContaining({ owner: 'api', name: 'vLookup' }),
    );
  });

  it('know what uses them', async () => {
    await addCostedProducts(admin, { A: '2' });
    await (await addGrid(admin)).calculated();
    await add(admin, 'P', { sku: 'B', formulaName: 'Double' });
    await add(admin, 'DB', { uniqueName: 'Board', configuration: { formulaName: 'Double' } });
    await addLogic(admin, 'Caller', { A: 'libs.Double.Cost' });
    await addLogic(admin, 'Stranger', { A: 'libs.DoubleAgain.Cost' });
    const uses = await admin.call(logics.uses, { params: { logicName: 'Double' } });
    expect(pluck(uses, 'label')).toEqual(['Grid', 'Board', 'Caller', '1 with this logic']);
  });

  it('take overrides, and answer in pairs when asked for rawjson', async () => {
    const [cost, price] = elementsOf({ Cost: '2', Price: 'out.Cost * 2' });
    await addLogic(admin, 'Pairs', {}, { elements: [{ ...cost, allowOverride: true }, price] });
    const { json } = await server.send(
      `${partition.name}/formulamanager.executeformula/Pairs?output=rawjson`,
      {
        headers: basic(partition.name, 'admin'),
        body: { data: { manualOverrides: { Cost: 5 } } },
      },
    );
    expect(json).toEqual({ Cost: 5, Price: 10 });
  });
});

describe('a test run', () => {
  it("gives the draft's inputs", async () => {
    const body = { data: draft({ Quantity: "api.integerUserEntry('Quantity')" }) };
    expect(pluck(await admin.call(logics.testInputs, { body }), 'name')).toEqual(['Quantity']);
  });

  it('fails with the place and the trace so far', async () => {
    const body = { data: draft({ Zero: '0', Faulty: 'def x = 1\nx / out.Zero', Never: '3' }) };
    await expect(admin.call(logics.test, { body })).rejects.toMatchObject({
      status: 104,
      message: expect.stringContaining('Element "Faulty", line 2'),
      data: [{ elementName: 'Faulty', line: 2, column: 3, trace: [{ elementName: 'Zero' }] }],
    });
  });

  it('writes nothing', async () => {
    const code = { Write: "api.add('P', [sku: 'NEW'])" };
    await admin.call(logics.test, { body: { data: draft(code) } });
    expect(await fetchRows(admin, 'P')).toEqual([]);

    await addLogic(admin, 'Writer', code);
    await admin.call(logics.execute, { params: { logicName: 'Writer' } });
    expect(pluck(await fetchRows(admin, 'P'), 'sku')).toEqual(['NEW']);
  });

  it('keeps what it caches to itself', async () => {
    const Read = "api.getSharedCache('rate')";
    await addLogic(admin, 'Reader', { Read });
    const body = { data: draft({ Write: "api.setSharedCache('rate', '9')", Read }) };
    expect((await admin.call(logics.test, { body }))[1].elementResult).toBe('9');
    const [stored] = await admin.call(logics.execute, { params: { logicName: 'Reader' } });
    expect(stored.result).toBeNull();
  });

  it('plans the steps of a workflow without starting it', async () => {
    await addCostedProducts(admin, { A: '2' });
    await partition.addUser('boss', [], ['Directors']);
    const grid = await addGrid(admin);
    await grid.calculated();
    const Steps = `workflow.addApprovalStep('Director').withUserGroupApprovers('Directors')
      .withReasons("It earns \${pricegriditem.Profit}.")`;
    const data = { ...draft({ Steps }), approvable: (await grid.item('A')).typedId };

    const [, last] = await admin.call(workflowLogics.test, { body: { data } });
    expect(last.resultType).toBe('WORKFLOW');
    expect(workflowDetailsSchema.parse(last.elementResult).steps).toMatchObject([
      { uniqueName: 'Director', reason: 'It earns 2.', userGroupNames: ['Directors'] },
    ]);
    expect((await grid.item('A')).workflowStatus).toBeNull();

    const builder = await partition.addUser('builder', ['WF_BUILDER']);
    await expect(builder.call(workflowLogics.test, { body: { data } })).rejects.toThrow(
      ForbiddenError,
    );
    await expect(
      admin.call(workflowLogics.test, { body: { data: { ...data, approvable: '1.P' } } }),
    ).rejects.toThrow('cannot be approved');
  });
});
