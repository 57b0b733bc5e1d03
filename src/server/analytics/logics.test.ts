import { beforeAll, describe, expect, it, vi } from 'vitest';
import {
  commands,
  ForbiddenError,
  idOf,
  where,
  type Client,
  type JsonObject,
} from '../../client/index.ts';
import { isCalculating } from '../../protocol/shapes/list.ts';
import { queryLines } from '../testing/analytics.ts';
import { addLogic, elementsOf, load } from '../testing/fixtures.ts';
import { addGate } from '../testing/gate.ts';
import { runCode } from '../testing/run-code.ts';
import { addSampleSales } from '../testing/sample-sales.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';

const server = serverForTests();
let admin: Client;
let addUser: TestPartition['addUser'];

beforeAll(async () => {
  ({ admin, addUser } = await server.newPartition());
  await addSampleSales(admin);
  await load(
    admin,
    'P',
    ['sku', 'label'],
    [
      ['P1', 'Bolt'],
      ['P2', 'Nut'],
    ],
  );
});

async function textOf(code: string) {
  const start = `def ctx = api.datamartContext, dm = ctx.getDatamart('Sales'), cal = ctx.calendar()
    def lines = { q -> ctx.executeQuery(q).data.collect { it.values().join(' ') } }
    def ids = { filter -> lines(ctx.newQuery(dm, false).select('Id').where(filter)) }
    def byRegion = ctx.newQuery(dm).select('Region').select('SUM(Revenue)', 'Total')
    def q = api.queryApi(), e = q.exprs(), o = q.orders(), t = q.tables().datamart('Sales')`;
  return JSON.parse((await runCode(admin, `${start}\nString.valueOf({ -> ${code} }())`)).value);
}

async function traceOf(code: string, inputs = {}) {
  const testFormula = { uniqueName: 'Draft', elements: elementsOf({ Value: code }) };
  const body = { data: { testFormula, ...inputs } };
  return (await admin.call(commands.logics.test, { body }))[0];
}

describe('the datamart context', () => {
  it.each([
    [`lines(byRegion.orderBy('Total DESC').setMaxRows(2))`, '[North 140, South 30]'],
    [`lines(byRegion.where("Region = 'North'").setOptions([currency: 'USD']))`, '[North 175]'],
    [
      `lines(byRegion.having(Filter.lessThan('Total', 100)).having('COUNT(*) = 1 AND Total > 5'))`,
      '[South 30]',
    ],
    [`lines(ctx.newQuery(dm, false).select('ProductId').selectDistinct())`, '[P1, P2, P3]'],
    [
      `def row = ctx.executeQuery(ctx.newQuery(dm, false).selectAll().orderBy('lastUpdateDate', '-Id')).data.find()
      [row.Id, row.Revenue instanceof BigDecimal, row.Day.format('d MMM'), row.Day]`,
      '[D, true, 11 Apr, 2031-04-11]',
    ],
    [
      `def data = ctx.executeQuery(byRegion).data
      [data.rowCount, data.getValue(1, 1), data.getColumn('Region'), data.toResultMatrix().columns]`,
      '[3, 30, [North, South, null], [Region, Total]]',
    ],
    [
      `def rows = ctx.streamQuery(byRegion), seen = []
      while (rows.next()) seen << rows.get().Total
      ctx.consumeData(byRegion) { seen << it.Region }
      seen`,
      '[140, 30, 5, North, South, null]',
    ],
    [`ctx.batchFilters(dm, Filter.notEqual('Id', 'B'), 2).collect(ids)`, '[[A, C], [D]]'],
    [`ids(api.newDatamartSlice('Day', cal.getTimePeriod('2031-Q2').add(-1)))`, '[A, B]'],
    [`ids(api.datamartFilter([productFieldName: 'label', productFieldValue: 'Bolt']))`, '[A, C]'],
    [
      `[cal.getWeek('2027-01-01'), cal.getMonth('2031-07-09'), cal.getTimePeriod('2031-W01').startDate,
        cal.getTimePeriod('2032-02-03', 'Month').endDate]`,
      '[2026-W53, 2031-M07, 2030-12-30, 2032-02-29]',
    ],
    [
      `[api.datamartQuery('sums', 'Sales', 'Region', 'SUM(Revenue)'),
        api.datamartLookup('sums', 'SUM(Revenue)', Filter.equal('Region', 'South'))]`,
      '[3, 30]',
    ],
    [
      `[ctx.getDatamart('Invoices'), ctx.getDataSource('Invoices'), dm.getColumn('None')]`,
      '[null, DMDS.Invoices, null]',
    ],
  ])('%s', async (code, text) => {
    expect(await textOf(code)).toBe(text);
  });

  it.each([
    [`lines(byRegion.select('pg_sleep(1)'))`, 'PG_SLEEP'],
    [`lines(byRegion.setOptions([currency: 'CHF']))`, 'CHF'],
    [`ctx.newQuery(ctx.getDatamart('None'))`, 'No datamart or data source of its name'],
    [`ctx.getRollup('Sums')`, 'DatamartContext.getRollup is not supported yet'],
  ])('refuses %s', async (code, message) => {
    await expect(textOf(code)).rejects.toThrow(message);
  });

  it('lists the values of a dimension with its input, and explains what it read', async () => {
    const code = `def ctx = api.datamartContext, dm = ctx.getDatamart('Sales')
        def region = ctx.dimFilterEntry('Region', dm.getColumn('Region'), 'North').value
        def query = ctx.newQuery(dm).select('SUM(Revenue)', 'Total').where(Filter.equal('Region', region))
        ctx.executeQuery(query).data.value`;
    await addLogic(admin, 'Regional', { Total: code });
    const params = { logicName: 'Regional' };
    expect(await admin.call(commands.logics.inputs, { params, body: { data: {} } })).toMatchObject([
      { type: 'DMDIMFILTER', value: 'North', valueOptions: ['North', 'South'] },
    ]);
    const traced = await traceOf(code, { Region: 'South' });
    expect(traced.reads[1]).toEqual({
      title: 'Sales, in EUR',
      value: '1 row',
      rows: [{ Total: '30' }],
    });
  });
});

describe('the query API', () => {
  const TOTALS = `q.source(t, [t.Region, t.Revenue])
    .aggregateBy({ [it.Region] }, { [it.Region, e.sum(it.Revenue).as('Total'), e.count().as('N')] })`;

  it.each([
    [
      `q.source(t, [t.Id], e.and(t.Revenue.multiply(2).greaterThan(70), t.Day.lessThan('2031-02-01')))`,
      '[A]',
    ],
    [`q.source(t, [t.Id], e.not(t.Region.in(["O'Hare", 'North'])))`, '[C]'],
    [
      `${TOTALS}.filter { it.Total.lessThan(100) }.sortBy { [o.ascNullsFirst(it.Region)] }`,
      '[null 5 1, South 30 1]',
    ],
    [`${TOTALS}.sortBy { [it.Total] }.take(2).filter { it.Region.isNotNull() }`, '[South 30 1]'],
    [`${TOTALS}.aggregate { [e.max(it.Total).as('Most')] }`, '[140]'],
    [
      `q.source(t, [t.ProductId]).sortBy { [o.descNullsLast(it.ProductId)] }.distinct()`,
      '[P3, P2, P1]',
    ],
    [
      `def p = q.tables().products()
      q.source(p, [p.sku(), p.label()]).innerJoin(t, { [t.Revenue] }, { t.ProductId.equal(it.sku) })`,
      '[P1 Bolt 100, P1 Bolt 30, P2 Nut 40]',
    ],
  ])('%s', async (pipeline, text) => {
    expect(
      await textOf(`${pipeline}.stream { rows -> rows.collect { it.values().join(' ') } }`),
    ).toBe(text);
  });

  it('leaves grouping, sorting and take to the database', async () => {
    const { reads } =
      await traceOf(`def q = api.queryApi(), e = q.exprs(), t = q.tables().datamart('Sales')
        ${TOTALS}.filter { it.N.equal(1) }.sortBy { [it.Total] }.take(1).stream { it.toList() }`);
    expect(reads).toMatchObject([{ value: '1 row', rows: [{ Total: '5', N: '1' }] }]);
  });
});

const { dataLoads } = commands;
let loadCount = 0;

/** An element's name may end in its stage, as in `Score row`. */
async function addLoad(
  code: Record<string, string>,
  settings: JsonObject = {},
  config: JsonObject = {},
) {
  const label = `Load${(loadCount += 1)}`;
  const elements = Object.entries(code).map(([key, formulaExpression]) => {
    const [elementName, stage] = key.split(' ');
    const place = stage?.startsWith('calculation')
      ? { calculationContext: stage }
      : { elementGroups: stage ? [stage] : [] };
    return { elementName, formulaExpression, ...place };
  });
  await addLogic(admin, label, {}, { elements, formulaNature: 'paDataLoad' });
  const data = {
    label,
    targetName: 'DM.Sales',
    calculationConfig: { formulaName: label, ...config },
    ...settings,
  };
  return admin.call(dataLoads.save, { body: { data } });
}

function start(data: JsonObject) {
  return admin.call(dataLoads.run, { body: { data } });
}

async function ended(started: { typedId: string; jstId: number | null }) {
  const body = { data: where.equals('id', idOf(started)) };
  const load = await vi.waitUntil(
    async () => (await admin.call(dataLoads.list, { body })).find((each) => !isCalculating(each)),
    { interval: 20, timeout: 30_000 },
  );
  const { rows } = await admin.call(dataLoads.items, {
    params: { jobId: Number(started.jstId) },
    body: {},
  });
  return { ...load, items: rows };
}

async function run({ typedId }: { typedId: string }) {
  return ended(await start({ typedId }));
}

const scores = () => queryLines(admin, 'DM.Sales', ['Id', 'Score', 'Band']);
const totals = () => queryLines(admin, 'DMDS.Totals', ['Region', 'Total', 'Note']);

describe('a plain calculation load', () => {
  it('writes its outputs for the filtered rows, between a start and a summary, and rebuilds the rollups', async () => {
    const load = await addLoad(
      {
        'Start init': 'api.global.sum = 0; null',
        'Score row': `api.global.sum += api.currentItem('Revenue'); api.currentItem('Revenue') * input.Factor`,
        'Band row': `api.product('label') + api.targetDate().format(' MMM') + ' ' + input.Where`,
        'Sum summary': 'api.global.sum',
      },
      { dtoFilter: where.equals('Region', 'North') },
      {
        inputParams: [{ name: 'Factor', value: 2 }],
        targetDateField: 'Day',
        mappingParams: [{ name: 'Where', label: 'Region' }],
      },
    );
    const { status, calculationMessages, items } = await run(load);
    expect([status, ...calculationMessages]).toEqual(['READY', '2 rows changed.']);
    expect(items.at(-1)).toMatchObject({
      stage: 'summary',
      results: [{ label: 'Sum', value: 150 }],
    });
    expect(await scores()).toEqual([
      'A 200 Bolt Jan North',
      'B 100 Nut Feb North',
      'C null null',
      'D null null',
    ]);
    const [datamart] = await admin.call(commands.analytics.collections, {
      params: { typeOrCollection: 'DM.Sales' },
    });
    expect(datamart.needsRefresh).toBe(false);
    expect((await run(load)).calculationMessages).toEqual(['No row changed.']);
  });

  it('changes rows through a row set, and keeps the fields that it does not touch', async () => {
    const Rows = `def rows = api.getDatamartRowSet('source')
      while (rows.next()) { def row = rows.currentRow; row.Score = row.Day.format('M') as int; rows.updateRow(row) }`;
    await run(await addLoad({ Rows }));
    expect(await scores()).toEqual([
      'A 1 Bolt Jan North',
      'B 2 Nut Feb North',
      'C 4 null',
      'D 4 null',
    ]);
  });

  it.each([
    [
      { 'Score row': `1 / (api.currentItem('Id') == 'C' ? 0 : 4)` },
      'The row C failed. Element "Score"',
    ],
    [{ 'Score row': `'high'` }, 'The row A failed. Score: "high" is not a number.'],
    [{ 'Score row': '9', 'Check summary': `api.criticalAlert('Too low')` }, 'Too low'],
    [
      { Rows: `api.datamartRowSet.addRow([Id: 'A', Score: 9, Revenue: 1])` },
      'Revenue of Sales comes from a data source',
    ],
    [
      { Rows: `['A', 'Z'].each { api.datamartRowSet.addRow([Id: it, Score: 9]) }` },
      'Sales has no row Z',
    ],
    [{ Rows: `api.datamartRowSet.addRow([Score: 9])` }, 'The row with no key: It needs Id.'],
    [
      {
        Rows: `1001.times { try { api.datamartRowSet.addRow([Id: 'A', Score: it ?: 'x']) } catch (e) {} }`,
      },
      'The row A: Score',
    ],
  ])('writes nothing if it fails: %j', async (code, message) => {
    const before = await scores();
    const { status, calculationMessages } = await run(await addLoad(code));
    expect([status, ...calculationMessages]).toEqual(['ERROR', expect.stringContaining(message)]);
    expect(await scores()).toEqual(before);
    expect(
      await admin.call(commands.analytics.status, { params: { collection: 'DM.Sales' } }),
    ).toMatchObject([{ status: 'ERROR' }]);
  });

  it('tells its inputs and outputs, and refuses at once an output that cannot be written', async () => {
    const { label } = await addLoad({ 'Revenue row': `api.userEntry('Factor')` });
    expect(
      await admin.call(dataLoads.parameters, { body: { data: { formulaName: label } } }),
    ).toMatchObject({
      contextParameters: [{ name: 'Factor' }],
      formulaParameterReference: [{ elementName: 'Revenue', elementGroups: ['row'] }],
    });
    const calculationConfig = { formulaName: label, outputElements: [{ elementName: 'Revenue' }] };
    const body = { data: { targetName: 'prod.Sales', calculationConfig } };
    await expect(admin.call(dataLoads.calculate, { body })).rejects.toThrow(
      'a load cannot write it',
    );
    expect(await textOf(`api.findDataLoad('${label}', 'Calculation', 'Sales').label`)).toBe(label);
  });
});

describe('a distributed calculation load', () => {
  const settings = { type: 'DISTRIBUTED_CALCULATION', targetName: 'DMDS.Totals' };
  const logicWith = (beforeEach: string) => ({
    'Items calculation-init': `['North', 'South'].each { dist.addOrUpdateCalcItem(it, null, Filter.equal('Region', it)) }; null`,
    'Total calculation': `def ctx = api.datamartContext, region = dist.calcItem.key1
      def query = ctx.newQuery(ctx.getDatamart('Sales')).select('SUM(Revenue)').where(api.filterFromMap(dist.calcItem.scope))
      def total = ctx.executeQuery(query).data.value
      ${beforeEach}
      dist.dataLoader.addRow([Region: region, Total: total, CalcItem: region])
      total`,
    'Sum calculation-summary': `def ctx = api.datamartContext
      ctx.executeQuery(ctx.newQuery(dist.resultTable).select('SUM(Total)').where(Filter.isNotNull('CalcItem'))).data.value`,
  });
  /** Hands over a row, and then waits once at the item South. */
  const WAIT = `def tries = (api.getSharedCache('tries ' + region) ?: '') + 'x'
    api.setSharedCache('tries ' + region, tries)
    dist.dataLoader.addRow([Region: region + ' ' + tries]); dist.dataLoader.flush()
    if (region == 'South' && api.getSharedCache('arrived') == null) {
      api.setSharedCache('arrived', 'yes')
      while (api.getSharedCache('gate') != null) { for (i in 1..5000) {}; dist.dataLoader.addRow([Region: 'South']); dist.dataLoader.flush() }
    }`;

  it('leaves the target untouched when an item fails, and says which', async () => {
    const { status, calculationMessages, items } = await run(
      await addLoad(logicWith(`if (region == 'North') api.throwException('No budget')`), settings),
    );
    expect([status, ...calculationMessages]).toEqual(['ERROR', '1 of 2 items failed.']);
    expect(items.slice(1)).toMatchObject([
      { key1: 'North', status: 'FAILED', message: expect.stringContaining('No budget') },
      { key1: 'South', status: 'DONE', numberOfRows: 1, results: [{ value: 30 }] },
    ]);
    expect(await totals()).toEqual([]);
  });

  it('adds the rows of all items, which its summary can query', async () => {
    const { calculationMessages, items } = await run(await addLoad(logicWith(''), settings));
    expect(calculationMessages).toEqual(['2 rows added.']);
    expect(items.at(-1)?.results).toMatchObject([{ label: 'Sum', value: 170 }]);
    expect(await totals()).toEqual(['North 140 null', 'South 30 null']);
  });

  it('carries on after a restart with each item once, and stores nothing once it is cancelled', async () => {
    const gate = await addGate(admin);
    const { typedId } = await addLoad(logicWith(WAIT), settings);
    await gate.closeAt('South');
    const started = await start({ typedId });
    await gate.reached();
    // As if its process had died: another run takes the job over, and the first can store no more.
    await server.db
      .updateTable('jobs')
      .set({ status: 'WAITING_FOR_DISPATCH' })
      .where('id', '=', Number(started.jstId))
      .execute();
    expect((await ended(started)).status).toBe('READY');
    const stored = await totals();
    expect(stored).toEqual([
      'North 140 null',
      'North x null null',
      'South 30 null',
      'South xx null null',
    ]);

    await gate.closeAt('South');
    const second = await start({ typedId });
    await gate.reached();
    await admin.call(commands.jobs.cancel, { params: { jobId: Number(second.jstId) } });
    await gate.open();
    expect((await ended(second)).status).toBe('CANCELLED');
    await ended(await start({ type: 'DS_FLUSH', targetName: 'DMDS.Totals' }));
    expect(await totals()).toEqual(stored);
  });
});

describe('a load that moves rows', () => {
  it('is run by its type and target', async () => {
    const params = { collection: 'Totals' };
    await admin.call(commands.analytics.load, {
      params,
      body: { data: { header: ['Region'], data: [['West']] } },
    });
    const flush = await start({
      type: 'DS_FLUSH',
      targetName: 'DMDS.Totals',
      sourceName: 'DMF.Totals',
    });
    expect(await ended(flush)).toMatchObject({
      label: 'Flush',
      status: 'READY',
      jstId: flush.jstId,
    });
    const dtoFilter = where.compare('Region', 'notEqual', 'West');
    await ended(await start({ type: 'TRUNCATE', targetName: 'DMDS.Totals', dtoFilter }));
    expect(await totals()).toEqual(['West null null']);

    await ended(await start({ type: 'TRUNCATE', targetName: 'DM.Sales' }));
    expect(await scores()).toEqual([]);
    await ended(await start({ type: 'DM_REFRESH', targetName: 'DM.Sales' }));
    expect(await scores()).toHaveLength(4);
    await expect(start({ type: 'DS_PRODUCTS', targetName: 'DMDS.Totals' })).rejects.toThrow(
      'a copy of the products',
    );
  });

  it('needs the right to manage data', async () => {
    const analyst = await addUser('analyst', ['PA_DATAANALYZER']);
    const body = { data: { type: 'TRUNCATE', targetName: 'DM.Sales' } };
    await expect(analyst.call(dataLoads.run, { body })).rejects.toThrow(ForbiddenError);
  });
});
