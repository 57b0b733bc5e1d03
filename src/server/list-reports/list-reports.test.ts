import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, describe, expect, it } from 'vitest';
import {
  commands,
  ForbiddenError,
  idOf,
  PRICE_GRIDS,
  PRICE_LISTS,
  reportsOf,
  SIMULATIONS,
  stringifyJson,
  where,
  type Client,
  type JsonObject,
} from '../../client/index.ts';
import { readAllSheets } from '../../files/read-all-sheets.ts';
import { bytesOf } from '../../files/testing/reading.ts';
import { toDecimal, toText } from '../../protocol/json.ts';
import { formatValue } from '../../ui/format.ts';
import { add, addLogic, load, pluck } from '../testing/fixtures.ts';
import { addGrid, addPriceList, listOf, type TestList } from '../testing/lists.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';

const server = serverForTests();
const { listReports } = commands;
let partition: TestPartition;
let admin: Client;
let base: TestList;
let revision: TestList;
let simulation: TestList;
let grid: TestList;

const REVENUE = { fieldName: 'resultPrice', aggregationMode: 'SUM', weight: 'Volume' } as const;
const MEAN_COST = { fieldName: 'Cost', aggregationMode: 'AVG' } as const;
const only = (...skus: string[]) => ({ productFilterCriteria: where.inSet('sku', skus) });
const plain = (value: unknown) => JSON.parse(stringifyJson(value));

async function summarize(lists: TestList[], query: JsonObject, type = PRICE_LISTS, client = admin) {
  const objects = lists.map(({ typedId }) => typedId);
  const body = { data: { query: { objects, ...query } } };
  return plain(await client.call(reportsOf(type).summarize, { body }));
}

async function download(lists: TestList[], type = PRICE_LISTS) {
  const params = { listIds: lists.map(idOf) };
  return bytesOf(await admin.download(reportsOf(type).workbook, { params }));
}

/** Between the base and the others, costs change, C moves to dollars, D goes and E comes. */
beforeAll(async () => {
  partition = await server.newPartition();
  ({ admin } = partition);
  await add(admin, 'PAM', { fieldName: 'attribute1', label: 'Cost', fieldType: 1 });
  await add(admin, 'PAM', { fieldName: 'attribute2', label: 'Volume', fieldType: 1 });
  await add(admin, 'PAM', { fieldName: 'attribute3', label: 'Family', fieldType: 2 });
  const header = ['sku', 'label', 'currency', 'attribute1', 'attribute2', 'attribute3'];
  await load(admin, 'P', header, [
    ['A', '=1+1', 'EUR', '0.10', 1, 'Pumps'],
    ['B', null, 'EUR', '0.20', 3, 'Pumps'],
    ['C', null, 'EUR', '5', 2, null],
    ['D', null, 'JPY', '700', null, 'Valves'],
    ['E/1', null, 'EUR', '1', 1, 'Valves'],
    ['F', null, 'EUR', '2', 1, 'Valves'],
  ]);
  const [Cost, Volume, Price] = ["api.product('Cost')", "api.product('Volume')", 'out.Cost * 2'];
  await addLogic(admin, 'Double', { Cost, Volume, Price });
  await addLogic(admin, 'Turned', { Volume, Cost, Price });

  base = await addPriceList(admin, { configuration: only('A', 'B', 'C', 'D') });
  await load(
    admin,
    'P',
    ['sku', 'attribute1'],
    [
      ['A', '0.30'],
      ['B', '0.15'],
    ],
    ['sku'],
  );
  const data = { label: 'What if', basePricelistId: idOf(base) };
  const created = await admin.call(commands.simulations.create, { body: { data } });
  simulation = listOf(admin, SIMULATIONS, idOf(created));
  await simulation.recalculate();

  await load(admin, 'P', ['sku', 'currency'], [['C', 'USD']], ['sku']);
  const configuration = { defaultFormulaOverride: 'Turned', ...only('A', 'B', 'E/1') };
  const order = { targetDate: '2032-01-01', useFilter: true, configuration };
  revision = await addPriceList(admin, order, base);
  grid = await addGrid(admin);
});

describe('a summary', () => {
  it('has the keys of the manual, with a row for each group and then the total', async () => {
    const query = { projections: [MEAN_COST, REVENUE], productGroupBy: 'attribute3' };
    const rows = await summarize([base], query);
    expect(pluck(rows, 'groupKey')).toEqual(['', 'Pumps', 'Valves', 'TOTAL']);
    expect(rows[1]).toEqual({
      groupKey: 'Pumps',
      avg_cost_: 0.15,
      oldVal_avg_cost_: 0.15,
      changeAbs_avg_cost_: 0,
      changePct_avg_cost_: 0,
      totalWeight_avg_cost_: 2,
      sum_resultprice_volume: 1.4,
      oldVal_sum_resultprice_volume: 1.4,
      changeAbs_sum_resultprice_volume: 0,
      changePct_sum_resultprice_volume: 0,
      totalWeight_sum_resultprice_volume: 0,
    });
  });

  it('leaves an item with no weight out of a weighted average', async () => {
    const projections = [{ ...MEAN_COST, weight: 'Volume' }];
    expect(await summarize([base], { projections, count: true })).toMatchObject([
      {
        groupKey: 'TOTAL',
        count: 4,
        avg_cost_volume: 1.783333333333,
        totalWeight_avg_cost_volume: 6,
      },
    ]);
  });

  it('finds an element in whichever attribute each list keeps it', async () => {
    const projections = [{ fieldName: 'Cost', aggregationMode: 'SUM' }];
    const rows = await summarize([base, revision], { projections, itemGroupBy: 'sku' });
    expect(rows.map((row: JsonObject) => row.sum_cost_)).toEqual([0.4, 0.35, 5, 700, 1, 706.75]);
  });

  it('keeps currencies apart when asked, also under two groupings', async () => {
    const groups = { productGroupBy: 'Family', itemGroupBy: 'Volume' };
    const rows = await summarize([base], { ...groups, count: true, splitByCurrency: true });
    expect(rows.map((row: JsonObject) => Object.values(row))).toEqual([
      [' / 2', 'EUR', 1],
      ['Pumps / 1', 'EUR', 1],
      ['Pumps / 3', 'EUR', 1],
      ['TOTAL', 'EUR', 3],
      ['Valves / ', 'JPY', 1],
      ['TOTAL', 'JPY', 1],
    ]);
  });

  it('compares a revision and a simulation with their base', async () => {
    const query = { projections: [MEAN_COST, REVENUE], productGroupBy: 'Family' };
    const pumps = expect.objectContaining({
      avg_cost_: 0.225,
      oldVal_avg_cost_: 0.15,
      changePct_avg_cost_: 0.5,
      sum_resultprice_volume: 1.5,
      oldVal_sum_resultprice_volume: 1.4,
      changeAbs_sum_resultprice_volume: 0.1,
    });
    expect(await summarize([revision], query)).toContainEqual(pumps);
    expect(await summarize([simulation], query, SIMULATIONS)).toContainEqual(pumps);
  });

  it('names what is wrong with a query', async () => {
    const of = (fieldName: string) => ({ projections: [{ ...MEAN_COST, fieldName }] });
    await expect(summarize([base], of('Margin'))).rejects.toThrow('List has no column "Margin"');
    await expect(summarize([base], of('sku'))).rejects.toThrow('holds no numbers');
    await expect(summarize([grid], of('Cost'))).rejects.toThrow('A price list is named by');
    await expect(summarize([], of('Cost'))).rejects.toThrow('Name at least one list');
  });
});

describe('a comparison', () => {
  const pair = () => ({ params: { first: base.typedId, second: grid.typedId } });

  it('has a row for what either list has, and no difference across currencies', async () => {
    const { rows } = await admin.call(listReports.compare, {
      ...pair(),
      body: { sortBy: ['sku'] },
    });
    const fields = ['sku', 'firstPrice', 'secondPrice', 'difference', 'differencePct', 'outcome'];
    expect(plain(rows.map((row) => fields.map((name) => row[name])))).toEqual([
      ['A', 0.2, 0.6, 0.4, 2, 'HIGHER'],
      ['B', 0.4, 0.3, -0.1, -0.25, 'LOWER'],
      ['C', 10, 10, null, null, 'NOT_COMPARABLE'],
      ['D', 1400, 1400, 0, 0, 'SAME'],
      ['E/1', null, 2, null, null, 'ONLY_SECOND'],
      ['F', null, 4, null, null, 'ONLY_SECOND'],
    ]);
  });

  it('is counted, filtered, sorted and paged', async () => {
    const params = { first: base.typedId, second: revision.typedId };
    expect(await admin.call(listReports.countDifferences, { params })).toEqual({
      HIGHER: 1,
      LOWER: 1,
      SAME: 0,
      NOT_COMPARABLE: 0,
      ONLY_FIRST: 2,
      ONLY_SECOND: 1,
    });
    const body = { data: where.notNull('difference'), sortBy: ['differencePct'], endRow: 2 };
    const page = await admin.call(listReports.compare, { ...pair(), body });
    expect([pluck(page.rows, 'sku'), page.totalRows]).toEqual([['B', 'D'], 3]);
  });
});

describe('a workbook', () => {
  it('has a sheet for each list, headed by labels, in which text is no formula', async () => {
    const bytes = await download([base, revision]);
    const sheets = plain(readAllSheets(bytes));
    expect(Object.keys(sheets)).toEqual(['2031-01-01 List', '2032-01-01 List']);
    const [headings, ...rows] = sheets['2032-01-01 List'];
    const row = rows.find(([sku]: string[]) => sku === 'A');
    expect(
      Object.fromEntries(headings.map((name: string, at: number) => [name, row[at]])),
    ).toMatchObject({ Product: '=1+1', Price: 0.6, 'Previous price': 0.2, Change: 2, Cost: 0.3 });
    expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet2.xml'] ?? bytes)).not.toContain('<f>');
  });

  it('is written for simulations and grids', async () => {
    const { 'What if': simulated } = plain(
      readAllSheets(await download([simulation], SIMULATIONS)),
    );
    expect(simulated[0]).toEqual(expect.arrayContaining(['Base price', 'Cost', 'Cost (base)']));
    expect(plain(readAllSheets(await download([grid], PRICE_GRIDS))).Grid).toHaveLength(7);
  });

  it('is refused for no list, too many, a missing one and one that is not calculated', async () => {
    const headers = await server.headersOf(partition.name);
    const refusalOf = async (path: string) =>
      (await server.send(`${partition.name}/${path}`, { headers })).text;
    const data = { label: 'Later', basePricelistId: idOf(base) };
    const later = idOf(await admin.call(commands.simulations.create, { body: { data } }));
    await listOf(admin, SIMULATIONS, later).recalculate();
    await server.db.updateTable('lists').set({ asked_round: 9 }).where('id', '=', later).execute();

    expect(await refusalOf('pricelistmanager.fetchxls')).toContain('at least one list');
    expect(await refusalOf(`pricelistmanager.fetchxls${'/1'.repeat(51)}`)).toContain('at most 50');
    expect(await refusalOf(`pricelistmanager.fetchxls/${idOf(grid)}`)).toContain('no price list');
    expect(await refusalOf(`simulationmanager.fetchxls/${later}`)).toContain('calculated first');
  });
});

it("finds a product's prices in all lists, or in one", async () => {
  const pricesOf = async (params: { sku: string; listId?: number }) =>
    pluck((await admin.call(listReports.pricesOfProduct, { params })).rows, 'resultPrice');
  expect(await pricesOf({ sku: 'A' })).toEqual(['0.20', '0.60']);
  expect(await pricesOf({ sku: 'A', ...revision.params })).toEqual(['0.60']);
  expect(await pricesOf({ sku: 'E/1' })).toEqual(['2']);
});

it('shows nothing of lists and products that the user may not see', async () => {
  const reader = await partition.addUser('reader', ['PB_PRICELISTS_RO']);
  const clerk = await partition.addUser('clerk', ['PB_PRODUCTS_RO']);
  const params = { first: base.typedId, second: grid.typedId };
  const ofProduct = { params: { key: 'A', type: 'PLI' } } as const;
  for (const refused of [
    () => reader.call(listReports.compare, { params }),
    () => summarize([base], { productGroupBy: 'Family' }, PRICE_LISTS, reader),
    () => clerk.call(commands.products.fetchExtension, ofProduct),
  ]) {
    await expect(refused()).rejects.toThrow(ForbiddenError);
  }
  expect((await admin.call(commands.products.fetchExtension, ofProduct)).totalRows).toBe(2);

  const stranger = (await server.newPartition()).admin;
  await expect(stranger.call(listReports.compare, { params })).rejects.toThrow('no price list');
});

describe('200 units at 0.35 less 10%', () => {
  it.each([
    { Price: '0.35 * 0.9', unit: '0.315', total: '63.00' },
    { Price: '(0.35 * 0.9).setScale(2, BigDecimal.ROUND_HALF_UP)', unit: '0.32', total: '64.00' },
  ])('come to $total everywhere at a unit price of $unit', async ({ Price, unit, total }) => {
    const name = `Unit${unit.length}`;
    await addLogic(admin, name, { Volume: '200', Price });
    const list = await addPriceList(admin, {
      configuration: { defaultFormulaOverride: name, ...only('F') },
    });
    const shown = (value: string) =>
      formatValue(toDecimal(value), { formatType: 'MONEY', currency: 'EUR' });

    const stored = toText((await list.item('F')).resultPrice);
    const [headings, row] = plain(readAllSheets(await download([list]))).List;
    const [summary] = await summarize([list], { projections: [REVENUE] });
    expect([stored, String(row[headings.indexOf('Price')]), shown(stored)]).toEqual([
      unit,
      unit,
      unit,
    ]);
    expect(shown(String(summary.sum_resultprice_volume))).toBe(total);
  });
});
