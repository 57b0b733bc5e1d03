/** The binding against the real server. What needs no database is tested beside the binding. */
import { sql } from 'kysely';
import { beforeEach, describe, expect, it } from 'vitest';
import { commands, stringifyJson, type Client, type JsonObject } from '../../client/index.ts';
import {
  add,
  addCostedProducts,
  addLogic,
  addLookupTable,
  addWorkflowLogic,
  elementsOf,
  fetchRows,
  load,
  pluck,
  setExtensions,
} from '../testing/fixtures.ts';
import { addGrid } from '../testing/lists.ts';
import { addParameterTable } from '../testing/parameters.ts';
import { runCode } from '../testing/run-code.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';

const server = serverForTests();
const { logics } = commands;
let partition: TestPartition;
let admin: Client;

beforeEach(async () => {
  partition = await server.newPartition();
  ({ admin } = partition);
});

async function execute(logicName: string, data: JsonObject = {}, client = admin) {
  return client.call(logics.execute, { params: { logicName }, body: { data } });
}

function run(code: string, { data = {}, client = admin, author = admin } = {}) {
  return runCode(author, code, client, data);
}

function testRun(code: Record<string, string>, data: JsonObject = {}) {
  const testFormula = { elements: elementsOf(code) };
  return admin.call(logics.test, { body: { data: { ...data, testFormula } } });
}

function addMatrix(
  uniqueName: string,
  valueType: string,
  columns: Record<string, [string, number]>,
) {
  const meta = Object.entries(columns).map(([fieldName, [label, fieldType]]) => ({
    fieldName,
    label,
    fieldType,
  }));
  return addParameterTable(
    admin,
    { uniqueName, label: `${uniqueName} table`, type: 'MATRIX', valueType },
    meta,
  );
}

describe('pricing rules', () => {
  it('convert an offer to the currency of the floor before they compare', async () => {
    const rates = await addMatrix('Rates', 'MATRIX2', { attribute1: ['Rate', 1] });
    await rates.load(['key1', 'key2', 'attribute1'], [['EUR', 'USD', '1.25']]);
    const elements = elementsOf({
      Floor: '80.00',
      Offer:
        "(input.Offer / api.vLookup('Rates', 'Rate', 'EUR', input.Currency)).setScale(2, RoundingMode.HALF_UP)",
    });
    const criticalAlert = { operator: '<', comparisonElement: 'Floor' };
    await addLogic(
      admin,
      'Offer',
      {},
      { elements: [elements[0], { ...elements[1], criticalAlert }] },
    );

    const verdict = async (Offer: number) => {
      const [, { result, alertType }] = await execute('Offer', { Offer, Currency: 'USD' });
      return [stringifyJson(result), alertType];
    };
    expect(await verdict(95)).toEqual(['76.00', 'CRITICAL']);
    expect(await verdict(100)).toEqual(['80.00', null]);
  });

  it('meet a quantity break at its edge, and in another unit', async () => {
    const breaks = await addParameterTable(admin, {
      uniqueName: 'Breaks',
      type: 'RANGE',
      valueType: 'REAL',
    });
    await breaks.load(
      ['lowerBound', 'upperBound', 'value'],
      [
        [1, 23, '4.00'],
        [24, null, '3.50'],
      ],
    );
    await addLookupTable(admin, 'Pieces', { piece: 1, case: 12 });
    await addLogic(admin, 'Order', {
      Pieces: "input.Quantity * api.vLookup('Pieces', input.Unit)",
      Total: "(out.Pieces * api.vLookup('Breaks', out.Pieces)).setScale(2)",
    });
    const total = async (Quantity: number, Unit: string) =>
      pluck(await execute('Order', { Quantity, Unit }), 'result')[1];
    expect([await total(23, 'piece'), await total(24, 'piece'), await total(2, 'case')]).toEqual([
      '92.00',
      '84.00',
      '84.00',
    ]);
  });

  it('take the price that is valid on the pricing date, from rows and from a library', async () => {
    await setExtensions(admin, { Prices: { numberOfAttributes: 3 } });
    for (const [index, [label, fieldType]] of [
      ['Price', 1],
      ['From', 4],
      ['To', 4],
    ].entries()) {
      await add(admin, 'PXAM', {
        name: 'Prices',
        fieldName: `attribute${index + 1}`,
        label,
        fieldType,
      });
    }
    await add(admin, 'P', { sku: 'A' });
    await load(
      admin,
      'PX',
      ['name', 'sku', 'attribute1', 'attribute2', 'attribute3'],
      [
        ['Prices', 'A', '12.00', '2031-01-01', '2031-03-31'],
        ['Prices', 'A', '13.00', '2031-04-01', null],
      ],
    );
    for (const [validAfter, price] of [
      ['2031-01-01', '12.00'],
      ['2031-04-01', '13.00'],
    ]) {
      await addLogic(
        admin,
        'Tariff',
        { Prices: `@Field LIST = ${price}` },
        { formulaNature: 'library', validAfter },
      );
    }
    await addLogic(admin, 'Dated', {
      Row: `def day = api.targetDate()
        def isOpen = Filter.or(Filter.isNull('To'), Filter.greaterOrEqual('To', day))
        api.productExtension('Prices', Filter.lessOrEqual('From', day), isOpen)*.attribute1.sum().setScale(2)`,
      Query: `def q = api.queryApi(), t = q.tables().productExtensionRows('Prices')
        q.source(t, [t.Price, t.From], t.From.lessOrEqual(api.targetDate()))
          .sortBy { [q.orders().descNullsLast(it.From)] }.stream { it.next().Price.setScale(2) }`,
      Library: 'libs.Tariff.Prices.LIST',
    });
    const prices = async (targetDate: string) =>
      pluck(await execute('Dated', { productSKU: 'A', targetDate }), 'result');
    expect(await prices('2031-03-31')).toEqual(['12.00', '12.00', '12.00']);
    expect(await prices('2031-04-01')).toEqual(['13.00', '13.00', '13.00']);
    expect(await prices('2099-12-31')).toEqual(['13.00', '13.00', '13.00']);
  });

  const rules = [
    ['Group', '0.10', 1],
    ['Customer', '0.05', 2],
  ];
  it.each([[rules], [rules.toReversed()]])(
    'show which overlapping rules applied: %j',
    async (rows) => {
      const table = await addMatrix('Rules', 'MATRIX', {
        attribute1: ['Discount', 1],
        attribute2: ['Priority', 3],
      });
      await table.load(['name', 'attribute1', 'attribute2'], rows);
      const Price = `def price = 200.00
      def rules = api.findLookupTableValues('Rules', '-Priority')
      for (rule in input.Compounds ? rules : rules.take(1)) {
        def amount = (price * rule.Discount).setScale(2, RoundingMode.HALF_UP)
        api.trace(rule.name, -amount)
        price -= amount
      }
      price`;
      const [exclusive] = await testRun({ Price });
      const [compounded] = await testRun({ Price }, { Compounds: true });

      expect(pluck([exclusive, compounded], 'elementResult')).toEqual(['190.00', '171.00']);
      expect(exclusive.traceMessages).toEqual(['Customer: -10.00']);
      expect(compounded.traceMessages).toEqual(['Customer: -10.00', 'Group: -19.00']);
      expect(compounded.reads).toMatchObject([
        {
          title: 'Rules table',
          rows: [
            { Key: 'Customer', Priority: '2' },
            { Key: 'Group', Priority: '1' },
          ],
        },
      ]);
    },
  );
});

describe('reads', () => {
  it('match like patterns, compare fields by label, and are traced under labels', async () => {
    await addCostedProducts(admin, { 'AB-1': '1', 'ab-2': '2', 'A.B%': '3', XAB: null });
    await setExtensions(admin, { Stock: { label: 'Stock on hand', numberOfAttributes: 3 } });
    const skus = (filter: string) => `api.find('P', 0, 'id', ${filter})*.sku.join(' ')`;
    const trace = await testRun({
      Like: skus("Filter.like('sku', 'AB%')"),
      Folded: skus("Filter.ilike('sku', 'ab__')"),
      Escaped: skus("Filter.like('sku', '_.%\\\\%')"),
      Empty: skus("Filter.isEmpty('Cost')"),
      Fields: skus("Filter.custom('{Cost} > {Cost}')"),
      Stock: "api.count('PX', Filter.equal('name', 'Stock'))",
    });
    expect(pluck(trace, 'elementResult')).toEqual(['AB-1', 'AB-1 ab-2', 'A.B%', 'XAB', '', '0']);
    expect(trace[0].reads).toMatchObject([
      { title: 'Products', rows: [{ SKU: 'AB-1', Cost: '1' }] },
    ]);
    expect(trace[5].reads).toMatchObject([{ title: 'Stock on hand', value: 'no rows' }]);
  });

  it('roll up the bill that is in force on the target date', async () => {
    await add(admin, 'P', { sku: 'A' });
    await add(admin, 'PBOME', { sku: 'A', rawMaterial: 'Steel', quantity: 2 });
    const bill = await add(admin, 'PBOM', { sku: 'A', validAfter: '2091-01-01' });
    await add(admin, 'PBOME', { sku: 'A', bomId: bill.id, rawMaterial: 'Steel', quantity: 3 });
    const on = async (targetDate: string) =>
      (await run('api.bom()', { data: { productSKU: 'A', targetDate } })).value;
    expect([await on('2090-12-31'), await on('2091-01-01')]).toEqual(['[2]', '[3]']);
  });

  it('know the user and the partition', async () => {
    const client = await partition.addUser('ana', ['PB_FORMULAS'], ['Analysts']);
    const code = `[api.user('loginName'), api.user().roles*.uniqueName, api.currentPartitionName(),
      api.isUserInGroup('Analysts', 'ana'), api.isUserInGroup('Analysts', 'admin')]`;
    expect(JSON.parse((await run(code, { client })).value)).toEqual([
      'ana',
      ['PB_FORMULAS'],
      partition.name,
      true,
      false,
    ]);
  });

  it('reach a price grid, its results and its workflows', async () => {
    await addCostedProducts(admin, { A: '5', B: '7' });
    await addLogic(admin, 'Aware', {
      Where:
        "[api.contextName(), api.contextSkuSet(0).size(), api.currentContext('B')?.sku].join(' ')",
      Price: "api.product('Cost') * 2",
    });
    await addWorkflowLogic(admin, "workflow.addApprovalStep('Boss').withApprovers('admin')");
    const grid = await addGrid(admin, { defaultFormulaOverride: 'Aware' });
    await grid.recalculate();
    await grid.submit('A');
    const { value } = await run(`def grid = api.findPriceGrids(new Date(), 'Grid')[0]
      def item = api.find('PGI', api.createElementNameFilter('Price', 10, grid.typedId))[0]
      [item.sku, api.getPropertyByElementName(item, 'Where'),
        api.getItemCompleteCalculationResults(item.typedId).Price.result,
        api.findWorkflowInfo('PGI', item.id).steps*.uniqueName, api.findPreviousWorkflowInfo(item.typedId)]`);
    expect(JSON.parse(value)).toEqual(['A', 'Grid 2 B', 10, ['Boss'], null]);
  });
});

describe('writes', () => {
  it('make a lookup table, and rows of an extension', async () => {
    await setExtensions(admin, { Stock: { numberOfAttributes: 3, businessKey: ['sku'] } });
    await add(admin, 'P', { sku: 'A' });
    const code = `def table = api.findLookupTable('New') ?: api.add('LT', [uniqueName: 'New', valueType: 'REAL'])
      api.add('LTV', [lookupTableId: table.id, name: 'a', value: 2])
      [1, 2].each { api.addOrUpdate('PX3', [name: 'Stock', sku: 'A', attribute1: it]) }
      [api.vLookup('New', 'a'), api.productExtension('Stock')*.attribute1]`;
    expect(await run(code, { data: { productSKU: 'A' } })).toEqual({
      value: '[2,[2]]',
      warnings: [],
    });
  });

  it('add, change and delete, and later reads see each', async () => {
    await addCostedProducts(admin, { A: '5' });
    await addMatrix('Rates', 'MATRIX2', { attribute1: ['Rate', 1] });
    const result =
      await run(`def seen = [], key = [lookupTableName: 'Rates', key1: 'EUR', key2: 'USD']
      def rate = { seen << api.findLookupTableValues('Rates')[0]?.Rate }
      rate()
      api.add('MLTV2', key + [attribute1: 1.1]); seen << api.vLookup('Rates', 'Rate', 'EUR', 'USD')
      api.addOrUpdate('MLTV2', key + [Rate: 1.2]); seen << api.vLookup('Rates', 'Rate', 'EUR', 'USD')
      def row = api.findLookupTableValues('Rates')[0]
      row.Rate = 1.3
      api.update('MLTV2', row); rate()
      assert api.vLookup('Rates', 'key1, Rate', 'EUR', 'USD') == [key1: 'EUR', Rate: 1.3]
      api.delete('MLTV2', [id: row.id]); rate()
      seen << api.product('Cost', 'A')
      api.update('P', [sku: 'A', Cost: 6]); seen << api.product('Cost', 'A')`);
    expect(result).toEqual({ value: '[null,1.1,1.2,1.3,null,5,6]', warnings: [] });
  });

  it.each([
    ["api.add('P', [sku: 'A'])", 'already exists'],
    ["api.update('P', [sku: 'A', Cost: 'much'])", '"much" is not a number'],
    ["api.update('P', [sku: 'B', Cost: 1])", 'There is no product with SKU "B"'],
    ["api.add('F', [uniqueName: 'Mine'])", 'cannot change objects of the type "F"'],
    ["api.add('LTV', [lookupTableName: 'None', name: 'a'])", 'There is no lookup table "None"'],
  ])('refuse %s with a warning', async (code, reason) => {
    await addCostedProducts(admin, { A: '5' });
    expect(await run(code)).toEqual({ value: 'null', warnings: [expect.stringContaining(reason)] });
    expect(pluck(await fetchRows(admin, 'P'), 'attribute1')).toEqual(['5']);
  });

  it('need the permission of the caller, and a direct execution', async () => {
    const client = await partition.addUser('ana', ['PB_FORMULAS']);
    const Value = "api.add('P', [sku: 'A'])";
    expect((await run(Value, { client })).warnings).toEqual([
      expect.stringContaining('PB_PRODUCTS'),
    ]);
    expect((await run('api.triggerPriceGridCalculation(1, null)', { client })).warnings).toEqual([
      expect.stringContaining('PB_PRICEGRIDS'),
    ]);
    expect((await testRun({ Value }))[0].warnings).toEqual([
      expect.stringContaining('was ignored'),
    ]);
    await addLogic(admin, 'Adding', { Value });
    await admin.call(logics.inputs, { params: { logicName: 'Adding' } });
    expect(await fetchRows(admin, 'P')).toEqual([]);
  });

  it('stay when the logic fails later', async () => {
    await expect(run("api.add('P', [sku: 'A']); 1 / 0")).rejects.toThrow('line 1');
    expect(pluck(await fetchRows(admin, 'P'), 'sku')).toEqual(['A']);
  });

  it('reach the items of a grid, and have chosen ones calculated', async () => {
    await addCostedProducts(admin, { A: '5', B: '7' });
    const grid = await addGrid(admin);
    const { warnings } = await run(`api.add('P', [sku: 'C', Cost: 9])
      api.addOrUpdate('PGI', [priceGridName: 'Grid', sku: 'C', manualResultPrice: -1])
      assert api.count('PGI') == 2
      def item = api.addOrUpdate('PGI', [priceGridName: 'Grid', sku: 'C'])
      api.update('PGI', [priceGridId: item.priceGridId, sku: 'B', manualResultPrice: 15])
      api.update('P', [sku: 'A', Cost: 50])
      api.triggerPriceGridCalculation(item.priceGridId, [skusToRecalc: ['B', 'C']])`);
    expect(warnings).toEqual([expect.stringContaining('A price cannot be negative')]);
    await grid.calculated();
    const items = await Promise.all(['A', 'B', 'C'].map(grid.item));
    expect(pluck(items, 'resultPrice')).toEqual(['10', '15', '18']);
  });

  it('can take a manual price from a grid item, which then says so', async () => {
    await addCostedProducts(admin, { A: '5' });
    await addLogic(admin, 'Strict', {
      Guard:
        "def typed = api.getManualOverride('Price')\nif (typed && typed < 5) api.removeManualOverride('Price')",
      Price: '10',
    });
    const grid = await addGrid(admin, { defaultFormulaOverride: 'Strict' });
    expect(pluck([await grid.edit('A', { manualResultPrice: 6 })], 'resultPrice')).toEqual(['6']);
    const item = await grid.edit('A', { manualResultPrice: 4 });
    expect([item.manualResultPrice, String(item.resultPrice), item.warnings]).toEqual([
      null,
      '10',
      { Price: ['The logic removed the manual value 4.'] },
    ]);
  });
});

describe('the shared cache', () => {
  const read = async () => (await run("api.getSharedCache('rate')")).value;

  it('keeps text between runs until it is removed or expires', async () => {
    await run("api.setSharedCache('rate', '1.25')");
    expect(await read()).toBe('"1.25"');
    await run("api.removeSharedCache('rate')");
    expect(await read()).toBe('null');
    await run("api.setSharedCache('rate', '1.30')");
    await sql`update shared_cache set expires_at = now() - interval '1 second'`.execute(server.db);
    expect(await read()).toBe('null');
  });

  it('makes room by dropping the key that was used longest ago', async () => {
    await run(
      "api.setSharedCache('rate', '1'); api.setSharedCache('old', '1'); api.getSharedCache('rate')",
    );
    await sql`update shared_cache set size = 25000000`.execute(server.db);
    const { value } = await run(
      "api.setSharedCache('new', '1'); ['rate', 'old', 'new'].collect { api.getSharedCache(it) }",
    );
    expect(value).toBe('["1",null,"1"]');
  });
});

it('reaches nothing of another partition, even by its ids', async () => {
  await addCostedProducts(admin, { A: '5' });
  await addLogic(admin, 'Theirs', { Tools: '@Field X = 1' }, { formulaNature: 'library' });
  await partition.addUser('ana', [], ['Analysts']);
  const { tableId, rows } = await addLookupTable(admin, 'Rates', { USD: 1 });
  const grid = await addGrid(admin);
  await grid.submit('A');
  const [{ listId: gridId }, item, [product]] = [
    grid.params,
    await grid.item('A'),
    await fetchRows(admin, 'P'),
  ];
  await run("api.setSharedCache('rate', '1.25')");

  const { admin: stranger } = await server.newPartition();
  const attempt = (code: string) => run(code, { client: stranger, author: stranger });
  const { value, warnings } = await attempt(`[
    api.getSharedCache('rate'), api.product('sku', 'A'), api.findLookupTable('Rates'),
    api.isUserInGroup('Analysts', 'ana'), api.count('PGI', Filter.equal('priceGridId', ${gridId})),
    api.getItemCompleteCalculationResults('${item.typedId}'), api.findWorkflowInfo('PGI', api.getId('${item.typedId}')),
    api.update('P', [typedId: '${product.typedId}', label: 'x']), api.delete('LTV', [typedId: '${rows[0].typedId}']),
    api.add('LTV', [lookupTableId: ${tableId}, name: 'x']), api.delete('PGI', [typedId: '${item.typedId}']),
    api.triggerPriceGridCalculation(${gridId}, null)].findAll()`);
  expect([value, warnings]).toEqual(['[]', Array(5).fill(expect.stringContaining('There is no'))]);
  await expect(attempt('libs.Theirs.Tools.X')).rejects.toThrow('There is no active library');
  await expect(
    attempt(`api.find('LTV', Filter.equal('lookupTable.id', ${tableId}))`),
  ).rejects.toThrow('There is no lookup table');
});
