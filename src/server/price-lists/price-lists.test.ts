import { beforeEach, describe, expect, it } from 'vitest';
import { commands, Decimal, idOf, PRICE_LISTS, where, type Client } from '../../client/index.ts';
import {
  addCostedProducts,
  addLogic,
  addLookupTable,
  elementsOf,
  fetchRows,
  load,
  pluck,
} from '../testing/fixtures.ts';
import { addGrid, addPriceList, listOf } from '../testing/lists.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';

const server = serverForTests();
const { priceLists, workflows } = commands;
const price = (text: string) => Decimal.from(text);
let partition: TestPartition;
let admin: Client;

beforeEach(async () => {
  partition = await server.newPartition();
  ({ admin } = partition);
  await addCostedProducts(admin, { A: '25.00', B: '50.00', C: '10.00' });
});

const setCosts = (costs: Record<string, string>) =>
  load(admin, 'P', ['sku', 'attribute1'], Object.entries(costs), ['sku']);
const only = (...skus: string[]) => ({ productFilterCriteria: where.inSet('sku', skus) });
const setSetting = (name: string, content: string) =>
  admin.call(commands.settings.set, { params: { name }, body: { data: { content } } });

describe('a new list', () => {
  it('takes the request of the manual, and maps the chosen elements to attributes', async () => {
    await addLogic(admin, 'Asking', {
      Base: '10',
      Unit: "'BOX'",
      Net: "out.Base * (1 - input['Discount in %'] / 100)",
    });
    const configuration = {
      productFilterCriteria: {
        operator: 'and',
        _constructor: 'AdvancedCriteria',
        criteria: [where.text('sku', 'iContains', 'a')],
      },
      defaultFormulaOverride: 'Asking',
      elementNames: ['Net'],
      hiddenElementNames: ['Base'],
      formulaParameters: { 'Discount in %': 15 },
      resultElementName: 'Net',
      uomOverrideElementName: 'Unit',
      shotgunModeEnabled: false,
    };
    const list = await addPriceList(admin, { configuration, override: null, errorMode: 'ABORT' });
    expect(await list.header()).toMatchObject({
      status: 'READY',
      numberOfItems: 1,
      pricelistType: 'SIMPLE',
      approvalState: 'NOT_APPROVED',
    });
    expect(await list.items()).toMatchObject([
      {
        sku: 'A',
        pricelistId: list.params.listId,
        unitOfMeasure: 'BOX',
        resultPrice: price('8.50'),
        attribute2: 10,
      },
    ]);
  });

  it.each([
    [{ priceListName: '' }, 'Name is required'],
    [{ targetDate: null }, 'Target date is required'],
    [{ expiryDate: '2030-12-31' }, 'cannot expire before'],
    [{ errorMode: 'SHRUG' }, 'is not one of'],
    [{ configuration: { resultElementName: 'Nope' } }, 'has no element "Nope"'],
    [{ configuration: { maxIncreasePct: -1 } }, 'Expected 0 or more'],
    [{ configuration: { headerFormulaName: 'Gone' } }, 'no active logic "Gone"'],
    [
      { configuration: { productFilterCriteria: where.equals('colour', 'red') } },
      'has no field "colour"',
    ],
  ])('is refused whole for %j', async (order, message) => {
    await expect(addPriceList(admin, order)).rejects.toThrow(message);
    expect([await fetchRows(admin, 'PL'), await fetchRows(admin, 'JST')]).toEqual([[], []]);
  });

  it("is priced by the product's logic, the list's, the default for lists, and then the general one", async () => {
    for (const [index, name] of ['General', 'ForLists', 'Own'].entries())
      await addLogic(admin, name, { Price: `${index + 1}` });
    await addLogic(admin, 'Later', { Price: '9' }, { validAfter: '2032-01-01' });
    await load(
      admin,
      'P',
      ['sku', 'formulaName'],
      [
        ['A', 'Own'],
        ['B', 'Later'],
      ],
      ['sku'],
    );
    const pricesBy = async (defaultFormulaOverride: string | null) =>
      (await addPriceList(admin, { configuration: { defaultFormulaOverride } })).prices();

    expect(await pricesBy(null)).toEqual(['A 3', 'B ', 'C ']);
    await setSetting('defaultFormula', 'General');
    expect(await pricesBy(null)).toEqual(['A 3', 'B 1', 'C 1']);
    await setSetting('defaultPLFormula', 'ForLists');
    expect(await pricesBy(null)).toEqual(['A 3', 'B 2', 'C 2']);
    expect(await pricesBy('Double')).toEqual(['A 3', 'B 100.00', 'C 20.00']);
    await setSetting('doNotUsePerProductFormulasInLists', 'true');
    expect(await pricesBy('Double')).toEqual(['A 50.00', 'B 100.00', 'C 20.00']);
  });

  it('tells its inputs and elements, and previews prices, before it exists', async () => {
    await addLogic(admin, 'Own', { Price: "api.userEntry('Extra')" });
    await load(admin, 'P', ['sku', 'formulaName'], [['B', 'Own']], ['sku']);
    const configuration = { defaultFormulaOverride: 'Double', resultElementName: 'Price' };
    async function inputsFor(sku: string) {
      const body = { data: { configuration, filterCriteria: where.equals('sku', sku) } };
      const { contextParameters, formulaParameterReference } = await admin.call(
        priceLists.parameters,
        { body },
      );
      expect(pluck(formulaParameterReference, 'elementName')).toEqual(['Cost', 'Price', 'Profit']);
      return contextParameters.map(({ name }) => name);
    }
    expect([await inputsFor('A'), await inputsFor('B')]).toEqual([[], ['Extra']]);

    const data = { configuration: { ...configuration, formulaParameters: { Extra: 7 } } };
    const preview = await admin.call(priceLists.previewPrices, { body: { data } });
    expect(pluck(preview.items, 'resultPrice').toSorted()).toEqual(['20.00', '50.00', '7']);
    expect(await fetchRows(admin, 'PL')).toEqual([]);
  });

  it('reads the keys of the rows that inputs name', async () => {
    const { rows } = await addLookupTable(admin, 'Regions', { East: 1 });
    const body = { data: { parameterValues: [rows[0].typedId] } };
    expect(await admin.call(priceLists.parameterValues, { body })).toEqual([
      { typedId: rows[0].typedId, value: 'East' },
    ]);
    const stranger = await partition.addUser('lists', ['PB_PRICELISTS']);
    await expect(stranger.call(priceLists.parameterValues, { body })).rejects.toThrow(
      'PB_PARAMETERS',
    );
  });
});

describe('a manual price', () => {
  it('outlives a new input, a new date, a recalculation and a revision, until it is cleared', async () => {
    await addLogic(admin, 'ByQuantity', { Price: 'input.Quantity >= 10 ? 48.00 : 50.00' });
    const settings = (Quantity: number) => ({
      defaultFormulaOverride: 'ByQuantity',
      formulaParameters: { Quantity },
    });
    const list = await addPriceList(admin, { configuration: { ...settings(1), ...only('A') } });
    await list.edit('A', { manualResultPrice: '46.00' });
    await list.configure({ configuration: settings(10) });
    await list.configure({ targetDate: '2031-06-01' });
    await list.recalculate();
    const revision = await addPriceList(
      admin,
      { configuration: settings(10), keepManualOverrides: true },
      list,
    );

    for (const each of [list, revision]) {
      expect(await each.item('A')).toMatchObject({
        resultPrice: price('46.00'),
        manualResultPrice: price('46.00'),
        calculatedResultPrice: price('48.00'),
      });
    }
    expect((await revision.edit('A', { manualResultPrice: null })).resultPrice).toEqual(
      price('48.00'),
    );
  });

  it('can also be the value of an element that allows it', async () => {
    const [markup, total] = elementsOf({
      Markup: '0.5',
      Price: "api.product('Cost') * (1 + out.Markup)",
    });
    await addLogic(
      admin,
      'Open',
      {},
      { elements: [{ ...markup, allowOverride: true, formatType: 'PERCENT' }, total] },
    );
    const list = await addPriceList(admin, { configuration: { defaultFormulaOverride: 'Open' } });

    const untouched = await list.edit('C', await list.item('C'));
    expect(untouched).toMatchObject({ manualOverrides: {}, allowedOverrides: 'Markup' });
    expect(await list.edit('C', { attribute1: '0.8' })).toMatchObject({
      resultPrice: price('18.000'),
      manual_attribute1: price('0.8'),
    });
    await list.massEdit({
      fieldName: 'manual_attribute1',
      massEditOperator: '+',
      fieldValue: '0.1',
    });
    expect(await list.prices()).toEqual(['A 40.000', 'B 80.000', 'C 19.000']);
    expect((await list.edit('C', { manual_attribute1: null })).resultPrice).toEqual(
      price('15.000'),
    );
    await expect(list.edit('C', { attribute2: 1 })).rejects.toThrow('Price cannot be changed');
  });
});

describe('adding products', () => {
  it('leaves those that the list has, unless it is told to override them', async () => {
    const list = await addPriceList(admin, { configuration: only('A', 'B') });
    await list.edit('B', { manualResultPrice: 99 });
    await setCosts({ A: '30.00' });
    await addPriceList(admin, { override: false }, list);
    expect(await list.prices()).toEqual(['A 50.00', 'B 99', 'C 20.00']);
    await addPriceList(admin, { override: true, keepManualOverrides: true }, list);
    expect(await list.prices()).toEqual(['A 60.00', 'B 99', 'C 20.00']);
    await addPriceList(admin, { override: true, configuration: only('B') }, list);
    expect(await list.prices()).toEqual(['A 60.00', 'B 100.00', 'C 20.00']);
    expect((await list.header()).numberOfItems).toBe(3);
  });

  it('does not bring back a removed one at a recalculation', async () => {
    const list = await addPriceList(admin);
    const data = { filterCriteria: where.inSet('sku', ['A', 'B']) };
    await admin.call(priceLists.deleteItems, {
      params: { ...list.params, option: 'batch' },
      body: { data },
    });
    expect(await list.recalculate()).toMatchObject({ numberOfItems: 1 });
  });
});

describe('a revision', () => {
  it('shows the change, and alerts only beyond the limits', async () => {
    const base = await addPriceList(admin);
    await setCosts({ A: '25.50', B: '51.01', C: '9.00', NEW: '1' });
    const revision = await addPriceList(
      admin,
      { configuration: { maxIncreasePct: '2.0', maxDecreasePct: '3.0' } },
      base,
    );
    expect((await revision.header()).previousPricelistId).toBe(base.params.listId);
    const items = await revision.items();
    expect(items[0]).toMatchObject({
      previousPrice: price('50.00'),
      priceChange: price('1.00'),
      priceChangePct: price('0.020000'),
    });
    expect(items.map(({ alerts }) => alerts.resultPrice?.alertMessage)).toEqual([
      undefined,
      'The price rises by 2.02%, which is more than 2.0%.',
      'The price falls by 10.00%, which is more than 3.0%.',
    ]);
    expect((await revision.edit('C', { manualResultPrice: 20 })).alerts).toEqual({});
  });

  it('can drop manual prices, follow the filter, and write only what changed', async () => {
    const base = await addPriceList(admin);
    await base.edit('B', { manualResultPrice: 99 });
    await setCosts({ NEW: '1' });
    const revision = await addPriceList(
      admin,
      { useFilter: true, writeOnlyChangedItems: true },
      base,
    );
    expect(await revision.prices()).toEqual(['B 100.00', 'NEW 2']);
  });

  it('that holds only changes stands on its base, for the next revision too', async () => {
    const base = await addPriceList(admin);
    await base.submit();
    await setCosts({ B: '60.00' });
    const changes = await addPriceList(
      admin,
      { priceListName: 'Changes', writeOnlyChangedItems: true },
      base,
    );
    const next = await addPriceList(admin, {}, changes);
    expect(pluck(await next.items(), 'previousPrice')).toEqual(['50.00', '120.00', '20.00']);

    const revoke = ({ params }) => admin.call(priceLists.revoke, { params });
    await changes.submit();
    await expect(revoke(base)).rejects.toThrow('cannot be revoked: its revision Changes');
    await revoke(changes);
    await revoke(base);
    const remove = admin.call(priceLists.delete, { body: { data: { typedId: base.typedId } } });
    await expect(remove).rejects.toThrow('cannot be deleted: its revision Changes');
  });

  it('lets its logic read the list before it', async () => {
    await addLogic(admin, 'Indexed', {
      Price: "api.previousContext(api.product('sku')).resultPrice * 1.1",
    });
    const base = await addPriceList(admin, { configuration: only('C') });
    const revision = await addPriceList(
      admin,
      { configuration: { defaultFormulaOverride: 'Indexed' } },
      base,
    );
    expect(await revision.prices()).toEqual(['C 22.000']);
  });
});

describe('approval', () => {
  async function withManager() {
    const manager = await partition.addUser('manager', ['PB_PRICELISTS_RO']);
    const code =
      "workflow.addApprovalStep('Boss').withApprovers('manager').withReasons(\"${pricelist.numberOfItems} items\")";
    const data = { uniqueName: 'pricelist', elements: elementsOf({ Steps: code }) };
    await admin.call(commands.workflowLogics.add, { body: { data } });
    async function decide(command: typeof workflows.approve) {
      const { rows } = await manager.call(workflows.fetch, { params: { scope: 'active' } });
      await manager.call(command, { params: { stepId: rows[0].currentStepId ?? '' } });
    }
    return decide;
  }

  it('locks the list against every route, until it is denied or revoked', async () => {
    const decide = await withManager();
    const list = await addPriceList(admin);
    const { params, typedId } = list;
    const item = { data: { typedId: (await list.item('A')).typedId } };
    const routes = [
      () => list.edit('A', { manualResultPrice: 1 }),
      () => list.edit('A', { comment: 'Only a word' }),
      () => list.massEdit({ fieldName: 'manualResultPrice', fieldValue: 1 }),
      () => list.recalculate(),
      () => list.configure({ label: 'Renamed' }),
      () => list.submit(),
      () => addPriceList(admin, { override: true }, list),
      () => admin.call(priceLists.delete, { params, body: item }),
      () => admin.call(priceLists.delete, { params, body: { data: { filterCriteria: {} } } }),
      () => admin.call(priceLists.delete, { body: { data: { typedId } } }),
    ];

    const preview = await admin.call(priceLists.previewWorkflow, { params });
    expect(preview.steps).toMatchObject([{ uniqueName: 'Boss', reason: '3 items' }]);
    await list.submit();
    for (const route of routes)
      await expect(route()).rejects.toThrow('List is waiting for approval');
    await decide(workflows.deny);
    await list.edit('A', { manualResultPrice: 45 });

    await list.submit();
    await decide(workflows.approve);
    expect(await list.header()).toMatchObject({
      approvalState: 'APPROVED',
      submittedByName: 'admin',
      approvedByName: 'manager',
    });
    for (const route of routes) await expect(route()).rejects.toThrow('List is approved');
    await expect(load(admin, 'PLI', ['sku', 'comment'], [['A', 'x']])).rejects.toThrow(
      'their own commands',
    );
    expect(await list.item('A')).toMatchObject({
      approvalState: 'APPROVED',
      resultPrice: price('45'),
    });

    await admin.call(priceLists.revoke, { params });
    expect((await list.edit('A', { manualResultPrice: 44 })).approvalState).toBe('NOT_APPROVED');
    await expect(admin.call(priceLists.revoke, { params })).rejects.toThrow('is not approved');
  });

  it('is automatic with no step, and is refused for an empty list or a missing price', async () => {
    await expect(
      (await addPriceList(admin, { configuration: only('NONE') })).submit(),
    ).rejects.toThrow('has no items');
    await load(admin, 'P', ['sku'], [['FREE']]);
    const list = await addPriceList(admin);
    await expect(list.submit()).rejects.toThrow('FREE has no price');
    await list.edit('FREE', { manualResultPrice: 0 });
    expect(await list.submit()).toMatchObject({
      approvalState: 'APPROVED',
      workflowStatus: 'NO_APPROVAL_REQUIRED',
    });
  });
});

it('is made from a grid, whose copy keeps its active prices too', async () => {
  const grid = await addGrid(admin);
  await grid.submit('A');
  await grid.edit('A', { manualResultPrice: 55 });
  const { params } = grid;
  const converted = await admin.call(commands.priceGrids.convert, { params });
  const list = listOf(admin, PRICE_LISTS, idOf({ typedId: converted?.typedId ?? '' }));
  expect(converted).toMatchObject({
    status: 'READY',
    numberOfItems: 3,
    approvalState: 'NOT_APPROVED',
  });
  expect(await list.item('A')).toMatchObject({
    manualResultPrice: price('55'),
    previousPrice: price('50.00'),
    attribute3: price('30.00'),
  });

  const copy = await admin.call(commands.priceGrids.copy, { params });
  expect(copy).toMatchObject({ label: 'Copy of Grid', numberOfItems: 3, numberOfOpenItems: 3 });
  expect(pluck(await fetchRows(admin, 'PGI', { sku: 'A' }), 'activePrice')).toEqual([
    '50.00',
    '50.00',
  ]);
});

it('is out of reach of another partition, of the commands for grids, and of a role for grids', async () => {
  const { params } = await addPriceList(admin);
  const { admin: stranger } = await server.newPartition();
  await expect(stranger.call(priceLists.fetchItems, { params })).rejects.toThrow('no price list');
  expect(await fetchRows(stranger, 'PLI', { pricelistId: params.listId })).toEqual([]);
  await expect(admin.call(commands.priceGrids.fetchItems, { params })).rejects.toThrow(
    'no price grid',
  );

  const ofGrids = await partition.addUser('grids', ['PB_PRICEGRIDS']);
  expect(await fetchRows(ofGrids, 'PGI', { priceGridId: params.listId })).toEqual([]);
  expect(await fetchRows(ofGrids, 'JST')).toEqual([]);
});
