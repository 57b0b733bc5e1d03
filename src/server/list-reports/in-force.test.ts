/** What logics read of price lists. */
import { beforeAll, describe, expect, it } from 'vitest';
import { commands, idOf, stringifyJson, type Client } from '../../client/index.ts';
import { add, addCostedProducts, addLogic, elementsOf, load } from '../testing/fixtures.ts';
import { addGrid, addPriceList, type TestList } from '../testing/lists.ts';
import { serverForTests } from '../testing/test-server.ts';

const server = serverForTests();
let admin: Client;
let first: TestList;
let regional: TestList;

async function approved(...given: Parameters<typeof addPriceList>) {
  const list = await addPriceList(...given);
  await list.submit();
  return list;
}

const setCostOfA = (cost: number) =>
  load(admin, 'P', ['sku', 'attribute1'], [['A', cost]], ['sku']);

async function trace(code: string, targetDate = '2031-06-01') {
  const testFormula = { elements: elementsOf({ Value: code }) };
  const data = { testFormula, targetDate, productSKU: 'A' };
  const [element] = await admin.call(commands.logics.test, { body: { data } });
  return JSON.parse(stringifyJson(element));
}

const run = async (code: string, targetDate?: string) =>
  (await trace(code, targetDate)).elementResult;

beforeAll(async () => {
  ({ admin } = await server.newPartition());
  await addCostedProducts(admin, { A: '5', B: '7' });
  first = await approved(admin, { targetDate: '2031-01-01', expiryDate: '2031-12-31' });
  await addLogic(admin, 'Regions', { Regions: "['East', 'West']" });
  await addLogic(admin, 'Regional', { Price: "api.getSecondaryKey() == 'East' ? 1 : 2" });
  const configuration = { defaultFormulaOverride: 'Regional', matrixFormulaName: 'Regions' };
  regional = await approved(admin, { priceListName: 'Regional', configuration });

  await setCostOfA(6);
  await approved(admin, { targetDate: '2032-02-01', writeOnlyChangedItems: true }, first);
  await setCostOfA(50);
  await addPriceList(admin, { targetDate: '2031-03-01' });
  const revoked = await approved(admin, { targetDate: '2031-04-01' });
  await admin.call(commands.priceLists.revoke, { params: revoked.params });
});

describe('api.pricelist', () => {
  it.each([
    ['2030-12-31', [null, null]],
    ['2031-01-01', [10, 14]],
    ['2031-12-31', [10, 14]],
    ['2032-01-01', [null, null]],
    ['2032-02-01', [12, 14]],
  ])('reads only what is approved and valid on %s', async (date, prices) => {
    expect(await run("[api.pricelist('List'), api.pricelist('List', null, 'B')]", date)).toEqual(
      prices,
    );
  });

  it('reads columns, items, second keys and other dates', async () => {
    const code = `[api.pricelist('List', 'Profit'), api.getPricelistItem('List').sku,
      api.pricelist('Regional', 'resultPrice', 'B', 'West'), api.pricelistItem('Regional'),
      api.pricelistItem('List', 'A', null, api.parseDate('yyyy-MM-dd', '2033-01-01')).resultPrice]`;
    expect(await run(code)).toEqual([5, 'A', 2, null, 12]);
  });

  it('prices the items of another list, and says what it read or missed', async () => {
    await addLogic(admin, 'Dealer', { Price: "api.pricelist('List') * 0.5" });
    const dealer = await addPriceList(admin, {
      priceListName: 'Dealer',
      configuration: { defaultFormulaOverride: 'Dealer' },
    });
    expect(await dealer.prices()).toEqual(['A 5.0', 'B 7.0']);
    const params = { ...dealer.params, itemId: idOf(await dealer.item('B')) };
    const [step] = await admin.call(commands.priceLists.explain, { params });
    expect(step?.reads).toMatchObject([
      { title: 'Price list: List', value: '14', rows: [{ 'Valid from': '2031-01-01' }] },
    ]);
    expect((await trace("api.pricelist('Dealer')")).warnings).toEqual([
      'No approved price list "Dealer" has A.',
    ]);
  });
});

it('finds lists, approved items and matrix items', async () => {
  const code = `def list = api.findPricelists(api.parseDate('yyyy-MM-dd', '2031-02-01'), 'List')
    def item = api.find('PLI', api.createElementNameFilter('Profit', 7, '${first.typedId}'))[0]
    def query = api.queryApi()
    def items = query.tables().priceListLineItems(${idOf(regional)})
    [list*.typedId, api.findSimulations(new Date(), null), api.findApprovedPricelistItems('A')*.resultPrice.sort(),
      api.getPropertyByElementName(item, 'Cost'), api.getItemCompleteCalculationResults(item.typedId).Price.result,
      api.count('XPLI'), query.source(items, [items.key2()]).stream { it*.key2.unique().sort() }]`;
  expect(await run(code)).toEqual([
    [first.typedId],
    [],
    [1, 2, 10, 12],
    7,
    14,
    4,
    ['East', 'West'],
  ]);
});

it('runs summary queries', async () => {
  const grid = await addGrid(admin);
  const code = `def ofList = api.getPricelistSummaryQuery().addObjects('${regional.typedId}')
    ofList.addProjection('resultPrice', 'SUM').itemGroupBy = 'key2'
    def ofGrid = api.getPriceGridSummaryQuery().addObject(${idOf(grid)}).addProjection('Cost', 'AVG')
    [api.runSummaryQuery(ofList).collect { [it.groupKey, it.sum_resultprice_] },
      api.runSummaryQuery(ofGrid)[0].avg_cost_]`;
  expect(await run(code)).toEqual([
    [
      ['East', 2],
      ['West', 4],
      ['TOTAL', 6],
    ],
    28.5,
  ]);
});

it('finds the items of a manual list by the name of a column', async () => {
  const manual = await add(admin, 'MPL', { uniqueName: 'Contract', validAfter: '2031-01-01' });
  const pricelistId = idOf(manual);
  await add(admin, 'MPLAM', {
    pricelistId,
    fieldName: 'attribute2',
    label: 'Rebate',
    fieldType: 1,
  });
  await add(admin, 'MPLI', { pricelistId, sku: 'B', attribute2: 3 });
  const code = `def item = api.find('MPLI', api.createElementNameFilter('Rebate', 3, '${manual.typedId}'))[0]
    [item.sku, api.getPropertyByElementName(item, 'Rebate'), api.pricelist('Contract', null, 'B')]`;
  expect(await run(code)).toEqual(['B', 3, null]);
});
