import { beforeEach, describe, expect, it } from 'vitest';
import {
  commands,
  ConflictError,
  Decimal,
  idOf,
  where,
  type Client,
  type JsonObject,
} from '../../client/index.ts';
import { DisplayOption } from '../../protocol/shapes/logic.ts';
import { addCostedProducts, addLogic, fetchRows, load, pluck } from '../testing/fixtures.ts';
import { addGate, WAIT_AT_GATE } from '../testing/gate.ts';
import { addGrid } from '../testing/lists.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';

const server = serverForTests();
const { priceGrids } = commands;
const price = (text: string) => Decimal.from(text);
let partition: TestPartition;
let admin: Client;
let grid: Awaited<ReturnType<typeof addGrid>>;

beforeEach(async () => {
  partition = await server.newPartition();
  ({ admin } = partition);
  await addCostedProducts(admin, { A: '30.00', B: '5.25', FREE: null });
  grid = await addGrid(admin);
});

const setCost = (sku: string, cost: string) =>
  load(admin, 'P', ['sku', 'attribute1'], [[sku, cost]], ['sku']);
const addItems = (data: JsonObject) =>
  admin.call(priceGrids.addItems, { params: grid.params, body: { data } });

describe('adding products', () => {
  it('prices them, with a column for each visible element', async () => {
    expect(await grid.item('B')).toMatchObject({
      currency: 'EUR',
      resultPrice: price('10.50'),
      activePrice: null,
      approvalState: 'NOT_APPROVED',
      attribute3: price('5.25'),
    });
    expect(
      pluck(await fetchRows(admin, 'PGIM', { priceGridId: grid.params.listId }), 'elementName'),
    ).toEqual(['Cost', 'Price', 'Profit']);
    expect(await grid.header()).toMatchObject({
      status: 'READY',
      numberOfItems: 3,
      numberOfOpenItems: 3,
    });
  });

  it('gives no column to an element that is only for quotes', async () => {
    const elements = [
      { elementName: 'Price', formulaExpression: '1', displayOptions: DisplayOption.priceGrids },
      { elementName: 'Terms', formulaExpression: '2', displayOptions: DisplayOption.quotes },
    ];
    await addLogic(admin, 'Places', {}, { elements });
    const data = { label: 'Places', configuration: { defaultFormulaOverride: 'Places' } };
    const priceGridId = idOf(await admin.call(priceGrids.create, { body: { data } }));
    expect(pluck(await fetchRows(admin, 'PGIM', { priceGridId }), 'elementName')).toEqual([
      'Price',
    ]);
  });

  it('skips those that are there, and refuses unknown SKUs whole', async () => {
    await setCost('C', '1');
    await expect(addItems({ skus: ['C', 'NOPE'] })).rejects.toThrow(
      'There is no product with the SKU "NOPE"',
    );
    expect(await addItems({ skus: ['A', 'C'] })).toEqual({ added: 1 });
  });

  it('prices many in a job', async () => {
    await load(
      admin,
      'P',
      ['sku', 'attribute1'],
      Array.from({ length: 1200 }, (_, index) => [`M${index}`, index]),
    );
    await addItems({ filterCriteria: where.text('sku', 'startsWith', 'M') });
    expect(await grid.calculated()).toMatchObject({ status: 'READY', numberOfItems: 1203 });
    expect((await grid.item('M1199')).resultPrice).toEqual(price('2398'));
    expect(await fetchRows(admin, 'JST')).toMatchObject([{ status: 'FINISHED', progress: '100%' }]);
  });
});

describe('a manual price', () => {
  it('replaces the result for later elements, and stays until it is cleared', async () => {
    const manual = {
      calculatedResultPrice: price('60.00'),
      resultPrice: price('46.00'),
      attribute3: price('16.00'),
    };
    expect(await grid.edit('A', { manualResultPrice: price('46.00') })).toMatchObject(manual);

    await setCost('A', '31.00');
    await grid.recalculate();
    expect(await grid.item('A')).toMatchObject({
      calculatedResultPrice: price('62.00'),
      resultPrice: price('46.00'),
    });
    expect(await grid.edit('A', { manualResultPrice: null })).toMatchObject({
      resultPrice: price('62.00'),
      manualPriceDate: null,
    });
  });

  it.each([
    [{ manualResultPrice: -1 }, 'cannot be negative'],
    [{ manualResultPrice: 'cheap' }, 'not a number'],
    [{ activePrice: 1 }, 'activePrice cannot be changed'],
    [{ approvalState: 'APPROVED' }, 'approvalState cannot be changed'],
  ])('refuses %j', async (changes, message) => {
    await expect(grid.edit('A', changes)).rejects.toThrow(message);
  });

  it('is stored for exactly one of two users who save at once', async () => {
    const colleague = await partition.addUser('colleague', ['PB_PRICEGRIDS']);
    const oldValues = await grid.item('A');
    const save = (client: Client, manualResultPrice: number) =>
      client.call(priceGrids.updateItem, {
        params: grid.params,
        body: { data: { typedId: oldValues.typedId, manualResultPrice }, oldValues },
      });

    const results = await Promise.allSettled([save(admin, 62), save(colleague, 58)]);
    expect(results.filter(({ status }) => status === 'rejected')).toMatchObject([
      { reason: expect.any(ConflictError) },
    ]);
    expect(String((await grid.item('A')).resultPrice)).toBe(
      results[0].status === 'fulfilled' ? '62' : '58',
    );
  });

  it('cannot be submitted after norecalc until the item is calculated', async () => {
    const data = { typedId: (await grid.item('A')).typedId, manualResultPrice: 50 };
    await admin.call(priceGrids.updateItem, {
      params: { ...grid.params, option: 'norecalc' },
      body: { data },
    });
    await expect(grid.submit('A')).rejects.toThrow('A has to be recalculated first');
    await grid.recalculate();
    expect(await grid.submit('A')).toMatchObject({ activePrice: price('50') });
  });

  it('is explained with what the logic read', async () => {
    const { id } = await grid.edit('A', { manualResultPrice: 50 });
    const trace = await admin.call(priceGrids.explain, {
      params: { ...grid.params, itemId: Number(id) },
    });
    expect(trace).toMatchObject([
      { reads: [{ title: 'Product: Cost', value: '30.00' }] },
      { elementResult: 50, overridden: true },
      {},
    ]);
  });
});

describe('recalculating', () => {
  it('reopens the items whose price moved and leaves the others untouched', async () => {
    await grid.submit('A', 'B');
    const untouched = await grid.item('B');
    await setCost('A', '33.00');
    await grid.recalculate();

    expect(await grid.item('A')).toMatchObject({
      approvalState: 'NOT_APPROVED',
      activePrice: price('60.00'),
      priceChangePct: price('0.100000'),
    });
    expect(await grid.item('B')).toEqual(untouched);
  });

  it('does not happen for a comment', async () => {
    await setCost('A', '33.00');
    expect(await grid.edit('A', { comment: 'Check this' })).toMatchObject({
      comment: 'Check this',
      resultPrice: price('60.00'),
    });
  });

  it('puts a failure on its own row, which then cannot be submitted', async () => {
    await addLogic(admin, 'Fragile', { Price: "100 / (api.product('Cost') - 30)" });
    const fragile = await addGrid(admin, { defaultFormulaOverride: 'Fragile' });
    expect((await fragile.item('A')).alerts).toMatchObject({ Price: { alertType: 'CRITICAL' } });
    expect((await fragile.item('B')).resultPrice).not.toBeNull();
    await expect(fragile.submit('A', 'B')).rejects.toThrow('A has a critical alert');
    expect((await fragile.header()).numberOfApprovedItems).toBe(0);
  });

  it('never compares prices in two currencies', async () => {
    await grid.submit('A');
    await load(admin, 'P', ['sku', 'currency'], [['A', 'JPY']], ['sku']);
    await grid.recalculate();
    expect(await grid.item('A')).toMatchObject({
      currency: 'EUR',
      resultPrice: null,
      activePrice: price('60.00'),
    });
  });

  it('ends in ERROR with the cause when the logic is gone', async () => {
    const [logic] = await fetchRows(admin, 'F');
    await admin.call(commands.logics.delete, { params: { logicId: Number(logic.id) } });
    expect(await grid.recalculate()).toMatchObject({
      status: 'ERROR',
      calculationMessages: expect.stringMatching(/no active logic.*Double/),
    });
  });

  it('can be cancelled', async () => {
    const gate = await addGate(admin);
    await addLogic(admin, 'Gated', { Wait: WAIT_AT_GATE, Price: '1' });
    const gated = await addGrid(admin, { defaultFormulaOverride: 'Gated' });
    await gate.closeAt('A');
    await admin.call(priceGrids.calculate, { params: gated.params });
    await gate.reached();
    await admin.call(priceGrids.cancel, { params: gated.params });
    await gate.open();
    expect((await gated.header()).status).toBe('CANCELLED');
  });
});

describe('with no workflow logic', () => {
  it('a submit makes the price active and keeps the one before', async () => {
    await grid.submit('A');
    await grid.edit('A', { manualResultPrice: 66 });
    expect(await grid.submit('A')).toMatchObject({
      workflowStatus: 'NO_APPROVAL_REQUIRED',
      approvalState: 'APPROVED',
      activePrice: price('66'),
      previousPrice: price('60.00'),
    });
  });

  it('a submit is refused whole when one item has no price or no change', async () => {
    await expect(grid.submit('A', 'FREE')).rejects.toThrow('FREE has no price.');
    await grid.submit('A');
    await expect(grid.submit('A')).rejects.toThrow('already has this price');
  });

  it('a reject marks the proposal as denied until it changes', async () => {
    expect(await grid.reject('A')).toMatchObject({ approvalState: 'DENIED', activePrice: null });
    expect(await grid.edit('A', { manualResultPrice: 1 })).toMatchObject({
      approvalState: 'NOT_APPROVED',
      workflowStatus: null,
    });
  });
});

describe('the grid itself', () => {
  it('needs a logic and a result element that exist', async () => {
    await expect(addGrid(admin, { defaultFormulaOverride: 'Absent' })).rejects.toThrow(
      'no active logic "Absent"',
    );
    await expect(addGrid(admin, { resultElementName: 'Absent' })).rejects.toThrow(
      'has no element "Absent"',
    );
    expect(await fetchRows(admin, 'PG')).toHaveLength(1);
  });

  it('is repriced when its configuration changes, and drops the old columns', async () => {
    await addLogic(admin, 'Plus', { Price: "(api.product('Cost') ?: 0) + input.Extra" });
    const configuration = { defaultFormulaOverride: 'Plus', inputs: [{ name: 'Extra', value: 1 }] };
    await admin.call(priceGrids.configure, {
      body: { data: { typedId: (await grid.header()).typedId, configuration } },
    });
    await grid.calculated();
    const item = await grid.item('A');
    expect([item.resultPrice, item.attribute1, item.attribute2]).toEqual([
      price('31.00'),
      undefined,
      price('31.00'),
    ]);
  });

  it('keeps its items from other grids and other partitions', async () => {
    const body = { data: { ids: [(await grid.item('A')).typedId] } };
    const other = await addGrid(admin);
    await expect(admin.call(priceGrids.submit, { params: other.params, body })).rejects.toThrow(
      'in this price grid',
    );

    const stranger = (await server.newPartition()).admin;
    await expect(stranger.call(priceGrids.fetchItems, { params: grid.params })).rejects.toThrow(
      'There is no price grid',
    );
    await expect(stranger.call(priceGrids.reject, { params: grid.params, body })).rejects.toThrow(
      'There is no',
    );
  });

  it('deletes an item, or itself with all of them', async () => {
    await admin.call(priceGrids.delete, {
      params: grid.params,
      body: { data: { typedId: (await grid.item('A')).typedId } },
    });
    const { typedId, numberOfItems } = await grid.header();
    expect(numberOfItems).toBe(2);
    await admin.call(priceGrids.delete, { body: { data: { typedId } } });
    expect([await fetchRows(admin, 'PGI'), await fetchRows(admin, 'PGIM')]).toEqual([[], []]);
  });
});
