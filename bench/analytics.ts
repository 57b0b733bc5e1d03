/** A query and a dashboard over a million transactions. */
import assert from 'node:assert/strict';
import type { Page } from '@playwright/test';
import { sql } from 'kysely';
import { commands, Decimal, idOf, type Client, type JsonObject } from '../src/client/index.ts';
import { toDecimal, toText } from '../src/protocol/json.ts';
import type { Database } from '../src/server/db/database.ts';
import { withPage } from './support/browser.ts';
import { ENGINES, startSeededServer, withServerAndBare } from './support/seeded-server.ts';
import { compare, median, timeMs, verdict } from './support/timing.ts';
import { transactions, TRANSACTIONS } from './support/transactions.ts';

const ROUNDS = 7;
const TIMES_THE_BASELINE = 1.3;
const DASHBOARD_MS = 2000;

/** No rollup is in dollars, so this reads every row. */
const QUERY = {
  datamart: 'DM.Sales',
  projections: { name: 'ProductGroup', revenue: 'SUM(Revenue)', cost: 'SUM(Cost)' },
  options: { currency: 'USD' },
};

/** The ways in which one would write it by hand. The quickest is the baseline. */
function statements(sales: string, rates: string): Record<string, string> {
  const periods = `
    select case "f_CcyTo" when 'USD' then "f_CcyFrom" else "f_CcyTo" end as code,
      case "f_CcyTo" when 'USD' then "f_CcyExchangeRate" else 1 / "f_CcyExchangeRate" end as rate,
      "f_CcyValidFrom" as first_day, coalesce("f_CcyValidTo", current_date) as last_day
    from ${rates} where 'USD' in ("f_CcyFrom", "f_CcyTo")`;
  const days = `
    select code, rate, first_day + generate_series(0, last_day - first_day) as day from (${periods}) as p`;
  const lines = `
    select "f_ProductGroup" as name, "f_Currency" as code, "f_InvoiceDate" as day`;
  const eachLine = `${lines}, "f_Revenue" as revenue, "f_Cost" as cost from ${sales}`;
  const eachDay = `${lines}, sum("f_Revenue") as revenue, sum("f_Cost") as cost from ${sales} group by 1, 2, 3`;
  const converted = (rows: string, join: string) => `
    select name, sum(revenue * coalesce(rate, 1)) as revenue, sum(cost * coalesce(rate, 1)) as cost
    from (${rows}) as s left join ${join} group by name order by name`;
  const byPeriod = `(${periods}) as r on r.code = s.code and day between first_day and last_day`;
  const byDay = `(${days}) as r using (code, day)`;
  return {
    'each line by period': converted(eachLine, byPeriod),
    'each line by day': converted(eachLine, byDay),
    'sums of days by period': converted(eachDay, byPeriod),
    'sums of days by day': converted(eachDay, byDay),
  };
}

function inCents(rows: readonly JsonObject[]): string[] {
  const cents = (value: JsonObject[string]) =>
    (toDecimal(value) ?? Decimal.ZERO).round(2).toString();
  return rows.map(({ name, revenue, cost }) => `${toText(name)} ${cents(revenue)} ${cents(cost)}`);
}

async function measureQuery(client: Client, bare: Database): Promise<object> {
  const collections = await client.call(commands.analytics.collections);
  const [sales, rates] = ['Sales', 'ccy'].map((name) =>
    collections
      .filter(({ uniqueName }) => uniqueName === name)
      .map((each) => `analytics.c${idOf(each)}`)
      .join(),
  );
  const ask = () => client.call(commands.analytics.query, { body: { data: { query: QUERY } } });
  const byHand = (statement: string) =>
    bare.transaction().execute(async (db) => {
      await sql`set local work_mem = '64MB'`.execute(db);
      await sql`set local jit = off`.execute(db);
      return sql.raw<JsonObject>(statement).execute(db);
    });

  const answer = inCents((await ask()).rows);
  const ways = [];
  for (const [way, statement] of Object.entries(statements(sales, rates))) {
    assert.deepEqual(inCents((await byHand(statement)).rows), answer);
    const times = [];
    for (let round = 0; round < 3; round += 1) times.push(await timeMs(() => byHand(statement)));
    ways.push({ way, statement, ms: Math.round(median(times)) });
  }
  console.table(ways, ['way', 'ms']);

  const [quickest] = ways.toSorted((left, right) => left.ms - right.ms);
  const { subjectMs, baselineMs } = await compare(ROUNDS, ask, () => byHand(quickest.statement));
  return {
    'datamart.query ms': subjectMs,
    'by hand ms': baselineMs,
    times: Number((subjectMs / baselineMs).toFixed(2)),
    ...verdict(subjectMs, baselineMs * TIMES_THE_BASELINE),
  };
}

/** Its row of figures, three charts and two tables. */
async function drawn(page: Page): Promise<void> {
  await page.waitForFunction(
    () =>
      /\d\sEUR/.test(document.querySelector('main dd')?.textContent ?? '') &&
      document.querySelectorAll('main .highcharts-series.highcharts-series-0').length === 3 &&
      document.querySelectorAll('main tbody:has(a)').length === 2,
  );
}

async function measureDashboard(url: string, client: Client, page: Page): Promise<object[]> {
  async function fromGallery(): Promise<number> {
    await page.goto(`${url}/dashboards`);
    const link = page.getByRole('link', { name: 'Revenue and margin' });
    await link.waitFor();
    return timeMs(() => link.click().then(() => drawn(page)));
  }
  const fromAddress = () => timeMs(() => page.reload().then(() => drawn(page)));
  async function medianOf(measure: () => Promise<number>): Promise<number> {
    const times = [];
    for (let round = 0; round < ROUNDS; round += 1) times.push(await measure());
    return median(times);
  }

  await page.goto(url);
  await page.getByRole('button', { name: 'manager' }).click();
  await page.getByRole('button', { name: /^Account of/ }).waitFor();
  const cases: [string, number][] = [
    ['first after a start, one run', await fromGallery()],
    ['from the gallery', await medianOf(fromGallery)],
    ['with a page load', await medianOf(fromAddress)],
  ];
  // A changed rate puts the rollups out of use until the next refresh.
  const data = { UomFrom: 'PAIR', UomTo: 'EA', UomConversionFactor: 2 };
  await client.call(commands.analytics.add, { params: { collection: 'uom' }, body: { data } });
  cases.push(['with no rollups, one run', await fromGallery()]);
  return cases.map(([opened, ms]) => ({
    opened,
    ms: Math.round(ms),
    ...verdict(ms, DASHBOARD_MS),
  }));
}

export async function run(): Promise<void> {
  for (const engine of ENGINES) {
    console.log(`Revenue and cost by product group in dollars, ${TRANSACTIONS} rows, ${engine}`);
    console.table([await withServerAndBare(transactions, engine, measureQuery)]);

    const { url, client, stop } = await startSeededServer(transactions, engine);
    await withPage(async (page) => {
      console.log(`The six portlets of Revenue and margin, ${TRANSACTIONS} rows, ${engine}`);
      console.table(await measureDashboard(url, client, page));
    }).finally(stop);
  }
}
