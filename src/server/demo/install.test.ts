import { expect, it } from 'vitest';
import {
  commands,
  fetchOf,
  idOf,
  priceGridSchema,
  stringifyJson,
  where,
} from '../../client/index.ts';
import { matrixSchema } from '../../protocol/shapes/rich-results.ts';
import { fetchRows, pluck } from '../testing/fixtures.ts';
import { serverForTests } from '../testing/test-server.ts';
import { DEMO_PASSWORD } from './people.ts';

const server = serverForTests({ partition: 'demo', demo: true });
const signIn = (name: string) => server.signIn('demo', name, { password: DEMO_PASSWORD });

it('has products, customers and cleanly priced items in every state', async () => {
  const analyst = await signIn('analyst');
  expect([(await fetchRows(analyst, 'P')).length, (await fetchRows(analyst, 'C')).length]).toEqual([
    2000, 200,
  ]);
  expect(await fetchRows(analyst, 'PGI', where.isNull('activePrice'))).toEqual([]);

  const { rows } = await analyst.call(fetchOf('PG', priceGridSchema));
  for (const count of [
    'numberOfOpenItems',
    'numberOfSubmittedItems',
    'numberOfApprovedItems',
    'numberOfDeniedItems',
  ] as const) {
    expect(
      rows.some((grid) => grid[count] > 0),
      count,
    ).toBe(true);
  }
});

it('has a price round with lists in every state, and a simulation', async () => {
  const analyst = await signIn('analyst');
  const lists = await fetchRows(analyst, 'PL');
  expect(pluck(lists, 'workflowStatus')).toEqual(['APPROVED', '', 'SUBMITTED']);
  expect(pluck([...lists, ...(await fetchRows(analyst, 'SIM'))], 'status')).toEqual(
    Array(4).fill('READY'),
  );
  expect(await fetchRows(analyst, 'PLI', where.equals('alertType', 'CRITICAL'))).toEqual([]);

  const params = { listId: Number(lists[1].id) };
  const { outputs, chart } = await analyst.call(commands.priceLists.headerOutputs, { params });
  expect(outputs.at(-1)).toMatchObject({ label: 'Manual prices', value: '1' });
  expect(chart).toMatchObject({ chart: { type: 'column' } });
});

it('has a manual list whose field set has worked out every margin', async () => {
  const items = await fetchRows(await signIn('analyst'), 'MPLI');
  const margins = pluck(items, 'attribute2').map(Number);
  expect(margins.length).toBeGreaterThan(10);
  expect(margins.filter((margin) => margin < 0.13 || margin > 0.2)).toEqual([]);
});

it('has a change request in each state, and none with a conflict', async () => {
  const sales = await signIn('sales');
  const { rows } = await sales.call(commands.changeRequests.list, {});
  expect(pluck(rows, 'workflowStatus')).toEqual(['APPROVED', 'SUBMITTED', '']);
  for (const request of rows) {
    const params = { requestId: idOf(request) };
    expect(request.changedCount).toBeGreaterThan(0);
    expect(await sales.call(commands.changeRequests.conflicts, { params })).toEqual([]);
  }
});

it('has every kind of master data', async () => {
  const analyst = await signIn('analyst');
  for (const type of ['PCOMP', 'PXREF', 'PDESC'] as const) {
    expect(await fetchRows(analyst, type, { sku: 'PU-1001' }), type).not.toEqual([]);
  }
  expect(await fetchRows(analyst, 'CX', { customerId: 'C-10001' })).toHaveLength(2);

  const tree = await analyst.call(commands.products.billTree, { params: { sku: 'PU-1001' } });
  expect(tree.slice(0, 3).map(({ parentId }) => parentId)).toEqual([0, 1, 2]);
  const kinds = new Set(pluck(await fetchRows(analyst, 'LT'), 'type'));
  expect(kinds).toEqual(new Set(['SIMPLE', 'RANGE', 'MATRIX', 'JSON']));
});

it('shows an approval on the dashboard', async () => {
  const manager = await signIn('manager');
  async function dashboard() {
    const results = await manager.call(commands.dashboards.execute, {
      params: { dashboardName: 'PriceChanges' },
    });
    return Object.fromEntries(results.map(({ resultName, result }) => [resultName, result]));
  }
  const before = await dashboard();
  const {
    rows: [waiting],
  } = await manager.call(commands.workflows.fetch, { params: { scope: 'active' } });
  await manager.call(commands.workflows.approve, {
    params: { stepId: waiting.currentStepId ?? '' },
  });

  const after = await dashboard();
  expect([after.Approved, after.Waiting]).toEqual([
    Number(before.Approved) + 1,
    Number(before.Waiting) - 1,
  ]);
  expect(matrixSchema.parse(after.LatestPrices).entries[0]).toMatchObject({
    SKU: waiting.approvableUniqueName,
    'Active price': waiting.keyFigures[0].result,
  });
});

it('draws the dashboard for a selection with no prices', async () => {
  const request = { params: { dashboardName: 'PriceChanges' }, body: { data: { Grid: '999' } } };
  const results = await (await signIn('manager')).call(commands.dashboards.execute, request);
  expect(results.slice(0, 2)).toMatchObject([{ result: 0 }, { result: null }]);
});

async function portletsOf(dashboardName: string, data = {}) {
  const request = { params: { dashboardName }, body: { data } };
  const results = await (await signIn('manager')).call(commands.dashboards.execute, request);
  return JSON.parse(
    stringifyJson(Object.fromEntries(results.map((each) => [each.resultName, each.result]))),
  );
}

it('bridges revenue and margin from one year to the next, and finds the motors', async () => {
  const { Revenue, Growth, MarginShare, RevenueBridge, MarginBridge, ByGroup } =
    await portletsOf('RevenueAndMargin');
  const stepsOf = (bridge: typeof RevenueBridge) =>
    Object.fromEntries(
      bridge.options.series[0].data.map((step: typeof bridge) => [step.name, step.y ?? 0]),
    );
  const sumOf = (steps: Record<string, number>) =>
    Object.values(steps).reduce((sum, step) => sum + step);

  const [revenue, margin] = [stepsOf(RevenueBridge), stepsOf(MarginBridge)];
  // Each to within a euro or so.
  expect(sumOf(revenue) / Revenue).toBeCloseTo(1, 6);
  expect(sumOf(margin) / Revenue).toBeCloseTo(MarginShare, 6);
  expect(Revenue / revenue['Year before'] - 1).toBeCloseTo(Growth, 6);
  // Nearly every product sells in both years, so the named causes have to explain the change.
  expect(Math.abs(revenue['New and lost'])).toBeLessThan(Revenue * 0.02);
  expect(margin.Cost).toBeLessThan(0);
  expect(ByGroup.entries[0]['Product group'].value).toBe('Motors');
});

it('finds the small distributors with the deepest discounts, and their invoices', async () => {
  const { Outliers } = await portletsOf('PocketPrice');
  const deepest = Outliers.entries.filter(({ Discount }: typeof Outliers) => Discount > 0.21);
  expect(pluck(deepest, 'Customer')).toEqual(Array(4).fill(expect.stringContaining('Supply')));
  const { Lines } = await portletsOf('CustomerInvoices', { Customer: deepest[0].ID });
  expect(Lines.entries[0].Discount).toBeGreaterThan(0.2);
});

it('shows that large quotes wait longest for their approval', async () => {
  const { TimeBySize, WinRate, Waiting } = await portletsOf('QuotePipeline');
  const [small, large] = TimeBySize.options.series[0].data;
  expect(large.y).toBeGreaterThan(small.y * 3);
  expect([WinRate, Waiting]).toEqual([0.6, 1]);
});

it('draws the sales dashboards for a selection with no sales', async () => {
  for (const name of ['RevenueAndMargin', 'PocketPrice']) {
    expect(Object.values(await portletsOf(name, { Region: 'Atlantis' }))[0], name).toBeNull();
  }
});
