import { beforeAll, describe, expect, it } from 'vitest';
import { commands, type Client } from '../../client/index.ts';
import { addLogic, elementsOf, load } from '../testing/fixtures.ts';
import { runCode } from '../testing/run-code.ts';
import { addSampleSales } from '../testing/sample-sales.ts';
import { serverForTests } from '../testing/test-server.ts';

const server = serverForTests();
let admin: Client;

beforeAll(async () => {
  ({ admin } = await server.newPartition());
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
