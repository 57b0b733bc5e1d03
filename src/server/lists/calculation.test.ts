import { sql } from 'kysely';
import { beforeEach, describe, expect, it } from 'vitest';
import {
  commands,
  Decimal,
  idOf,
  where,
  type Client,
  type JsonObject,
} from '../../client/index.ts';
import {
  addCostedProducts,
  addLogic,
  elementsOf,
  fetchRows,
  load,
  pluck,
} from '../testing/fixtures.ts';
import { addGate, WAIT_AT_GATE } from '../testing/gate.ts';
import { addGrid, addPriceList, startPriceList } from '../testing/lists.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';

const server = serverForTests();
const { priceLists, priceGrids, jobs } = commands;
const price = (text: string) => Decimal.from(text);
let partition: TestPartition;
let admin: Client;

beforeEach(async () => {
  partition = await server.newPartition();
  ({ admin } = partition);
  await addCostedProducts(admin, { A: '20.00', B: '40.00' });
});

const by = (defaultFormulaOverride: string, more: JsonObject = {}) => ({
  configuration: { defaultFormulaOverride, ...more },
});
const addMany = (count: number) =>
  load(
    admin,
    'P',
    ['sku', 'attribute1'],
    Array.from({ length: count }, (_, index) => [`M${index}`, 1]),
  );

describe('a matrix list', () => {
  const matrix = { matrixFormulaName: 'Regions', matrixElementName: 'Keys' };
  beforeEach(() =>
    addLogic(admin, 'Regional', {
      Price: "api.product('Cost') + (api.getSecondaryKey() == 'West' ? 1 : 0)",
    }),
  );

  it('has an item for each second key of a product, and revises each against its own', async () => {
    await addLogic(admin, 'Regions', {
      Keys: "api.product('sku') == 'A' ? ['East', 'West', 'East'] : ['West']",
    });
    const list = await addPriceList(admin, by('Regional', matrix));
    expect(await list.prices()).toEqual(['A/East 20.00', 'A/West 21.00', 'B/West 41.00']);
    expect(await list.header()).toMatchObject({ pricelistType: 'MATRIX', numberOfItems: 3 });

    const revision = await addPriceList(admin, by('Regional', matrix), list);
    expect(pluck(await revision.items(), 'previousPrice')).toEqual(['20.00', '21.00', '41.00']);
    await expect(list.configure(by('Regional'))).rejects.toThrow(
      'cannot gain or lose its second key',
    );
  });

  it('ends in ERROR when the keys are no list', async () => {
    await addLogic(admin, 'Regions', { Keys: "'East'" });
    const header = await (await addPriceList(admin, by('Regional', matrix))).header();
    expect(header).toMatchObject({
      status: 'ERROR',
      calculationMessages: expect.stringContaining('Keys has to give a list'),
    });
  });
});

describe('further passes', () => {
  /** A is priced from B, which the first pass may not have reached. */
  const FOLLOWER = `
    if (api.product('sku') == 'B') {
      if (api.getIterationNumber() == 0) api.markItemDirty('A')
      return api.product('Cost')
    }
    if (api.getIterationNumber() == 0) { api.markItemDirty(); return null }
    api.currentContext('B').resultPrice + 1`;

  it('price an item from another, also after an edit of either', async () => {
    await addLogic(admin, 'Follower', { Price: FOLLOWER });
    const list = await addPriceList(admin, by('Follower'));
    expect(await list.prices()).toEqual(['A 41.00', 'B 40.00']);

    await list.edit('B', { manualResultPrice: 50 });
    await list.calculated();
    expect(await list.prices()).toEqual(['A 51', 'B 50']);
    const edited = await list.edit('A', { manualResultPrice: 7 });
    expect(edited).toMatchObject({
      calculatedResultPrice: price('51'),
      completeResultsAvailable: true,
    });
    const trace = await admin.call(priceLists.explain, {
      params: { ...list.params, itemId: idOf(edited) },
    });
    expect(trace[0].calculatedResult).toEqual(51);
  });

  it('end after the fifth, with a warning', async () => {
    await addLogic(admin, 'Restless', { Price: 'api.markItemDirty(); api.getIterationNumber()' });
    const list = await addPriceList(admin, by('Restless'));
    expect((await list.header()).status).toBe('READY');
    expect(await list.item('A')).toMatchObject({
      resultPrice: price('4'),
      warnings: { resultPrice: [expect.stringContaining('another pass')] },
    });
  });
});

it('has header outputs that follow an edit, and stay as they were submitted', async () => {
  await addLogic(admin, 'Header', {
    Total: `def id = api.currentItem('id')
      def prices = api.find('PLI', Filter.equal('pricelistId', id))*.resultPrice
      api.setPricelistCalculationOutput(id, 'total', 'Total', "\${prices.sum()}", null)
      api.setPricelistCalculationChart([series: [[data: prices]]], id)`,
  });
  const list = await addPriceList(admin, by('Double', { headerFormulaName: 'Header' }));
  const outputs = () => admin.call(priceLists.headerOutputs, { params: list.params });
  expect((await outputs()).outputs).toMatchObject([{ label: 'Total', value: '120.00' }]);
  await list.edit('A', { manualResultPrice: '0.10' });
  await list.submit();
  expect(await outputs()).toMatchObject({
    outputs: [{ value: '80.10' }],
    chart: { series: [{ data: [price('0.10'), price('80.00')] }] },
  });
});

it('keeps api.global from the first item to the last, and for no other calculation', async () => {
  await addMany(600);
  await addLogic(admin, 'Counting', { Price: 'api.global.count = (api.global.count ?: 0) + 1' });
  const lists = await Promise.all([1, 2, 3].map(() => addPriceList(admin, by('Counting'))));
  for (const list of lists) expect((await list.item('M599')).resultPrice).toEqual(price('602'));
  expect((await lists[0].edit('M599', { manualResultPrice: 5 })).calculatedResultPrice).toEqual(
    price('1'),
  );
});

describe('an item that fails', () => {
  beforeEach(() =>
    addLogic(admin, 'Picky', {
      Price: "api.product('Cost') > 30 ? api.throwException('Too dear') : 1",
    }),
  );

  it('is reported on its row, and blocks approval', async () => {
    const list = await addPriceList(admin, by('Picky'));
    expect(await list.header()).toMatchObject({
      status: 'READY',
      calculationMessages: '["1 item has a critical alert."]',
    });
    expect(await list.prices()).toEqual(['A 1', 'B ']);
    await expect(list.submit()).rejects.toThrow(/B has a critical alert.*Too dear/);
  });

  it('aborts the run if errorMode says so, and a recalculation then completes the list', async () => {
    const list = await addPriceList(admin, { ...by('Picky'), errorMode: 'ABORT' });
    expect(await list.header()).toMatchObject({
      status: 'ERROR',
      calculationMessages: expect.stringMatching(/stopped at B.*Too dear/),
    });
    await expect(list.submit()).rejects.toThrow('has to be calculated first');
    await load(admin, 'P', ['sku', 'attribute1'], [['B', 1]], ['sku']);
    expect(await list.recalculate()).toMatchObject({ status: 'READY', numberOfItems: 2 });
  });
});

describe('a blocking floor', () => {
  it('gives one verdict whether 29.00 is reached by adding, typing, pasting or a mass edit', async () => {
    await addLogic(admin, 'Floor', {
      Price: "api.product('Cost')",
      Check: "if (out.Price < 30) api.criticalAlert('Under the floor of 30.00')",
    });
    await load(
      admin,
      'P',
      ['sku', 'attribute1'],
      [
        ['A', '29.00'],
        ['TYPED', 40],
        ['PASTED', 40],
        ['MASS', 40],
      ],
      ['sku'],
    );
    const grid = await addGrid(admin, { defaultFormulaOverride: 'Floor' });
    await grid.edit('TYPED', { manualResultPrice: '29.00' });
    const pasted = { PASTED: '29.00', B: '30.00' };
    await Promise.all(
      Object.entries(pasted).map(([sku, manualResultPrice]) =>
        grid.edit(sku, { manualResultPrice }),
      ),
    );
    await grid.massEdit({
      filterCriteria: { sku: 'MASS' },
      fieldName: 'manualResultPrice',
      massEditOperator: '-',
      fieldValue: 11,
    });

    for (const sku of ['A', 'TYPED', 'PASTED', 'MASS']) {
      await expect(grid.submit(sku)).rejects.toThrow(
        `${sku} has a critical alert (Under the floor of 30.00).`,
      );
    }
    expect(await grid.submit('B')).toMatchObject({ activePrice: price('30.00') });
  });
});

describe('a mass edit', () => {
  const lessTen = {
    fieldName: 'manualResultPrice',
    massEditOperator: '*',
    fieldValue: '0.9',
    precision: 2,
  } as const;

  it('shows its effect first, and that of approving it', async () => {
    const elements = elementsOf({
      Price: "api.product('Cost') + 20",
      Margin:
        "if (out.Price < 40) api.redAlert('Cheap'); (out.Price - api.product('Cost')) / out.Price",
    }).map((element) => ({ ...element, formatType: 'PERCENT' }));
    await addLogic(admin, 'Margins', {}, { elements });
    const grid = await addGrid(admin, { defaultFormulaOverride: 'Margins' });
    await grid.submit('A', 'B');
    const effectOf = (data: JsonObject) =>
      admin.call(priceGrids.effect, { params: grid.params, body: { data } });

    const expected = {
      itemCount: 2,
      changedCount: 2,
      averageChangePct: price('-0.100000'),
      marginBefore: price('0.416667'),
      marginAfter: price('0.351852'),
      alerts: [{ item: 'A', alertType: 'RED', alertMessage: 'Cheap' }],
    };
    expect(await effectOf(lessTen)).toMatchObject(expected);
    expect(await grid.prices()).toEqual(['A 40.00', 'B 60.00']);
    expect(await grid.massEdit(lessTen)).toBe(2);
    expect(await effectOf({})).toMatchObject(expected);
  });

  it.each([
    [{ massEditOperator: '-', fieldValue: 10 }, 'M0: A price cannot be negative'],
    [{ massEditOperator: '*', fieldValue: 'much' }, 'fieldValue'],
    [{ fieldName: 'comment', massEditOperator: '+', fieldValue: 1 }, 'can only be set'],
    [{ fieldName: 'resultPrice', fieldValue: 1 }, 'cannot be changed'],
  ])('changes nothing for %j', async (edit, message) => {
    await addMany(1);
    const grid = await addGrid(admin);
    await expect(grid.massEdit({ fieldName: 'manualResultPrice', ...edit })).rejects.toThrow(
      message,
    );
    expect(await grid.items(where.notNull('manualResultPrice'))).toEqual([]);
  });
});

describe('in the middle of a job', () => {
  let gate: Awaited<ReturnType<typeof addGate>>;
  beforeEach(async () => {
    await addMany(600);
    gate = await addGate(admin);
    await addLogic(admin, 'Gated', {
      Wait: WAIT_AT_GATE,
      Price: "api.product('Cost') * (input.Factor ?: 2)",
    });
  });

  it('a list shows progress, is not ready, and after a cancel is completed by a recalculation', async () => {
    await gate.closeAt('M599');
    const list = await startPriceList(admin, by('Gated'));
    await gate.reached();
    const [job] = (await admin.call(jobs.fetch)).rows;
    expect(job).toMatchObject({
      status: 'PROCESSING',
      jobName: 'List',
      itemsDone: 500,
      itemsTotal: 602,
      progress: '83%',
      secondsLeft: expect.any(Number),
    });
    await expect(list.submit()).rejects.toThrow('is being calculated');
    expect(
      await (
        await addPriceList(admin, by('Double', { productFilterCriteria: { sku: 'A' } }))
      ).prices(),
    ).toEqual(['A 40.00']);

    const cancel = { params: { jobId: idOf(job) } };
    const reader = await partition.addUser('reader', ['PB_PRICELISTS_RO']);
    await expect(reader.call(jobs.cancel, cancel)).rejects.toThrow('PB_PRICELISTS');
    await admin.call(jobs.cancel, cancel);
    await gate.open();
    await list.massEdit({ fieldName: 'comment', fieldValue: 'Another job does not make it ready' });
    expect(await list.calculated()).toMatchObject({ status: 'DRAFT', numberOfItems: 500 });
    await expect(list.submit()).rejects.toThrow('has to be calculated first');
    expect(await list.recalculate()).toMatchObject({ status: 'READY', numberOfItems: 602 });
  });

  it('an edit is kept, and its row still gets the new calculation', async () => {
    const list = await addPriceList(admin, by('Gated'));
    await gate.closeAt('M599');
    const configuration = { defaultFormulaOverride: 'Gated', formulaParameters: { Factor: 3 } };
    await admin.call(priceLists.configure, {
      body: { data: { typedId: list.typedId, configuration } },
    });
    await gate.reached();
    await list.edit('M597', { manualResultPrice: 46 });
    await list.edit('M598', { comment: 'Kept' });
    await gate.open();

    expect((await list.calculated()).status).toBe('READY');
    expect(await list.item('M597')).toMatchObject({
      resultPrice: price('46'),
      calculatedResultPrice: price('3'),
    });
    expect(await list.item('M598')).toMatchObject({
      comment: 'Kept',
      resultPrice: price('3'),
      completeResultsAvailable: true,
    });
    expect(await fetchRows(admin, 'PLI', { completeResultsAvailable: false })).toEqual([]);
  });
});

it('gives up a job that has taken its server down three times', async () => {
  const list = await addPriceList(admin);
  await sql`
    update jobs set status = 'PROCESSING', crashes = 2, heartbeat_at = now() - interval '2 minutes'
    where target = ${list.typedId}`.execute(server.db);
  expect(await list.calculated()).toMatchObject({
    status: 'ERROR',
    calculationMessages: expect.stringContaining('went down 3 times'),
  });
  expect(pluck(await fetchRows(admin, 'JST'), 'status')).toEqual(['INTERRUPTED']);
});
