import { beforeAll, expect, it } from 'vitest';
import { commands, Decimal, ForbiddenError, type Client } from '../../client/index.ts';
import { addLogic } from '../testing/fixtures.ts';
import { serverForTests } from '../testing/test-server.ts';

const server = serverForTests();
let [admin, viewer, outsider]: Client[] = [];

beforeAll(async () => {
  const partition = await server.newPartition();
  admin = partition.admin;
  viewer = await partition.addUser('viewer', ['DASHBOARD_VIEWER']);
  outsider = await partition.addUser('outsider', []);
  await (await server.newPartition()).addUser('viewer-elsewhere', []);
});

it("sends a configurator's entries, and none of its other results", async () => {
  await addLogic(admin, 'Coating', {
    Secret: '42',
    Metal: 'api.createConfiguratorEntry(InputType.STRINGUSERENTRY, "Metal")',
    More: 'api.createConfiguratorEntryArray(api.createConfiguratorEntry().setMessage(input.Metal))',
  });
  const request = { params: { logicName: 'Coating' }, body: { data: { Metal: 'Brass' } } };
  expect(await viewer.call(commands.configurators.run, request)).toMatchObject([
    { inputs: [{ name: 'Metal', value: 'Brass' }] },
    { message: 'Brass', inputs: [] },
  ]);
  await expect(outsider.call(commands.configurators.run, request)).rejects.toThrow(ForbiddenError);
});

it("finds the partition's own users by plain text", async () => {
  const find = (text: string) =>
    viewer.call(commands.session.findUsers, { body: { data: { text } } });
  expect(await find('VIEW')).toMatchObject([
    { loginName: 'viewer', firstName: null, lastName: null },
  ]);
  expect(await find('%')).toEqual([]);
});

it('takes an override only for an element that allows one', async () => {
  const elements = [
    { elementName: 'Price', formulaExpression: '50.00', allowOverride: true },
    { elementName: 'Total', formulaExpression: 'out.Price * 2' },
  ];
  await addLogic(admin, 'Deal', {}, { elements });
  const data = { uniqueName: 'Deal', configuration: { formulaName: 'Deal' } };
  await admin.call(commands.data.add, { params: { type: 'DB' }, body: { data } });
  const run = (manualOverrides: Record<string, Decimal>) =>
    viewer.call(commands.dashboards.execute, {
      params: { dashboardName: 'Deal' },
      body: { data: { manualOverrides } },
    });

  expect(await run({ Price: Decimal.from('46.25') })).toMatchObject([
    { overridable: true, overridden: true },
    { overridable: false, result: Decimal.from('92.50') },
  ]);
  await expect(run({ Total: Decimal.ONE })).rejects.toThrow('no element "Total" that may be');
});
