import { beforeAll, describe, expect, it } from 'vitest';
import { commands, ForbiddenError, type Client, type JsonObject } from '../../client/index.ts';
import { add, addLogic, elementsOf, fetchRows, pluck } from '../testing/fixtures.ts';
import { serverForTests } from '../testing/test-server.ts';

const { dashboards } = commands;
const server = serverForTests();
let [admin, editor, viewer]: Client[] = [];

beforeAll(async () => {
  const partition = await server.newPartition();
  admin = partition.admin;
  editor = await partition.addUser('editor', ['DASHBOARD_ADMIN']);
  viewer = await partition.addUser('viewer', ['DASHBOARD_VIEWER']);
});

async function create(label: string) {
  return (await editor.call(dashboards.create, { body: { data: { label } } })).uniqueName;
}

function addPortlets(client: Client, name: string, code: Record<string, string>, replace = false) {
  const portlets = Object.entries(code).map(([portletUniqueName, portletFormulaExpression]) => ({
    portletUniqueName,
    portletFormulaExpression,
  }));
  const body = { data: { replace, portlets } };
  return client.call(dashboards.addPortlets, { params: { dashboardName: name }, body });
}

async function shown(dashboardName: string) {
  const results = await viewer.call(dashboards.execute, { params: { dashboardName }, body: {} });
  return Object.fromEntries(results.map(({ resultName, result }) => [resultName, result]));
}

async function showLogic(name: string, code: Record<string, string>, more: JsonObject = {}) {
  await addLogic(admin, name, code, more);
  await add(admin, 'DB', { uniqueName: name, configuration: { formulaName: name } });
}

describe('adding portlets', () => {
  it('replaces an element, or else gives a surrogate name', async () => {
    const name = await create('Net sales');
    await addPortlets(editor, name, { Sum: '1', Count: '2' });
    expect(await addPortlets(editor, name, { Sum: '3' })).toEqual([{ portletUniqueName: 'Sum_2' }]);
    await addPortlets(editor, name, { Sum: '4', Mean: '5' }, true);
    expect(Object.entries(await shown(name))).toEqual([
      ['Sum', 4],
      ['Count', 2],
      ['Sum_2', 3],
      ['Mean', 5],
    ]);
  });

  it('adds all or none, and only for an editor', async () => {
    const name = await create('Strict');
    await expect(addPortlets(editor, name, { Good: '1', Bad: '1 +' })).rejects.toThrow(
      'Bad: Syntax error at line 1',
    );
    await expect(addPortlets(viewer, name, { Good: '1' })).rejects.toThrow(ForbiddenError);
    await expect(addPortlets(editor, 'Absent', { Good: '1' })).rejects.toThrow('no dashboard');
    expect(await shown(name)).toEqual({});
  });

  it('loses nothing to calls at the same time', async () => {
    const name = await create('Busy');
    await Promise.all(['1', '2', '3', '4'].map((code) => addPortlets(editor, name, { It: code })));
    expect(new Set(Object.values(await shown(name)))).toEqual(new Set([1, 2, 3, 4]));
  });

  it('is no way to change a logic that is there for something else', async () => {
    await showLogic('Pricing', { Price: '10' });
    await showLogic('Tools', { Price: '10' }, { formulaNature: 'library' });
    const change = (client: Client, name: string) =>
      addPortlets(client, name, { Price: '1' }, true);
    await expect(change(editor, 'Pricing')).rejects.toThrow(ForbiddenError);
    await expect(change(admin, 'Tools')).rejects.toThrow('but as "library"');
    await addPortlets(admin, 'Pricing', { Note: '"fine"' });
    await add(admin, 'P', { sku: 'A-1', formulaName: 'Pricing' });
    await expect(change(admin, 'Pricing')).rejects.toThrow('has another use (Products');
    expect(await shown('Pricing')).toEqual({ Price: 10, Note: 'fine' });
  });

  it("lets an editor's code only read, even when an administrator runs it", async () => {
    const name = await create('Reading');
    await addPortlets(editor, name, {
      Write: 'api.add("P", [sku: "NEW-1"])',
      Cache: 'api.setSharedCache("rate", "9"); api.getSharedCache("rate")',
    });
    const request = { params: { logicName: name }, body: {} };
    expect(await admin.call(commands.logics.execute, request)).toMatchObject([
      { result: null, warnings: [expect.stringContaining('was ignored')] },
      { result: null },
    ]);
    expect(await fetchRows(admin, 'P', { sku: 'NEW-1' })).toEqual([]);

    await addPortlets(editor, name, { Call: `api.httpCall("${server.url}", "")` });
    await expect(shown(name)).rejects.toThrow('cannot call another server');
  });
});

describe('managing', () => {
  it('creates, renames and deletes a dashboard with its logic', async () => {
    expect([await create('Q3 review'), await create('Q3 review')]).toEqual([
      'Q3Review',
      'Q3Review_2',
    ]);
    const params = { dashboardName: 'Q3Review' };
    const portletLayout = [{ name: 'Sum', width: 4 }];
    await editor.call(dashboards.change, { params, body: { data: { portletLayout } } });
    const data = { label: 'Autumn', description: 'By region' };
    expect(await editor.call(dashboards.change, { params, body: { data } })).toMatchObject({
      label: 'Autumn',
      configuration: { formulaName: 'Q3Review', description: 'By region', portletLayout },
    });

    await add(editor, 'DB', { uniqueName: 'Twin', configuration: { formulaName: 'Q3Review_2' } });
    await editor.call(dashboards.delete, { params });
    await editor.call(dashboards.delete, { params: { dashboardName: 'Q3Review_2' } });
    const logics = pluck(await fetchRows(admin, 'F'), 'uniqueName');
    expect(logics.filter((name) => name.startsWith('Q3'))).toEqual(['Q3Review_2']);
  });

  it('removes a portlet without breaking one that builds on it', async () => {
    const dashboardName = await create('Chain');
    await addPortlets(editor, dashboardName, { Base: '2', Twice: 'out.Base * 2', Other: '7' });
    for (const portletUniqueName of ['Base', 'Other']) {
      const body = { data: { portletUniqueName } };
      await editor.call(dashboards.removePortlet, { params: { dashboardName }, body });
    }
    expect(await shown(dashboardName)).toEqual({ Twice: 4 });
  });
});

describe('running portlets', () => {
  it('fails only those that need the failing element', async () => {
    const elements = [
      { elementName: 'Totals', formulaExpression: '[sum: input.Sum, count: 0]', displayOptions: 0 },
      ...elementsOf({
        Mean: 'out.Totals.sum / out.Totals.count',
        Twice: 'out.Mean * 2',
        Sum: 'out.Totals.sum',
      }),
    ];
    await showLogic('Partly', {}, { elements });
    const outcomes = await viewer.call(dashboards.executePortlets, {
      params: { dashboardName: 'Partly' },
      body: { portlets: ['Mean', 'Twice', 'Sum', 'Totals'], data: { Sum: 12 } },
    });
    expect(outcomes).toMatchObject([
      { name: 'Mean', result: null, failure: expect.stringContaining('Division by zero') },
      { name: 'Twice', result: null, failure: expect.stringContaining('Element "Mean"') },
      { name: 'Sum', result: { result: 12 }, failure: null },
      { name: 'Totals', result: null, failure: null },
    ]);
    await expect(shown('Partly')).rejects.toThrow('Element "Mean"');
  });
});
