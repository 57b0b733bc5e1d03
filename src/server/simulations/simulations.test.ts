import { sql } from 'kysely';
import { beforeEach, expect, it } from 'vitest';
import {
  commands,
  Decimal,
  idOf,
  PRICE_LISTS,
  SIMULATIONS,
  type Client,
  type JsonObject,
} from '../../client/index.ts';
import {
  addCostedProducts,
  addLogic,
  addLookupTable,
  fetchRows,
  load,
  pluck,
} from '../testing/fixtures.ts';
import { addPriceList, listOf } from '../testing/lists.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';

const server = serverForTests();
const { simulations } = commands;
const price = (text: string) => Decimal.from(text);
const SIMULATED = { status: 'SIMULATIONONLY', validAfter: '2030-01-01' };
const CODE = { Markup: "api.vLookup('Markups', 'All')", Price: "api.product('Cost') * out.Markup" };
let partition: TestPartition;
let admin: Client;
let base: Awaited<ReturnType<typeof addPriceList>>;

beforeEach(async () => {
  partition = await server.newPartition();
  ({ admin } = partition);
  await addCostedProducts(admin, { A: '10', B: '20' });
  await addLookupTable(admin, 'Markups', { All: 2 });
  await addLookupTable(admin, 'Markups', { All: 3 }, SIMULATED);
  await addLogic(admin, 'Marked', CODE);
  base = await addPriceList(admin, { configuration: { defaultFormulaOverride: 'Marked' } });
});

async function simulate(settings: JsonObject = {}) {
  const data = { label: 'What if', basePricelistId: base.params.listId, ...settings };
  const simulation = listOf(
    admin,
    SIMULATIONS,
    idOf(await admin.call(simulations.create, { body: { data } })),
  );
  await simulation.recalculate();
  const { params } = simulation;
  return {
    ...simulation,
    used: async () => pluck(await admin.call(simulations.usedObjects, { params }), 'uniqueName'),
    convert: (convertObjects: boolean, client = admin) =>
      client.call(simulations.convert, { params, body: { data: { convertObjects } } }),
  };
}

it('shows old, new and change for each column, and leaves the base alone', async () => {
  await base.edit('B', { manualResultPrice: 45 });
  const simulation = await simulate();
  expect(await simulation.item('A')).toMatchObject({
    previousPrice: price('20'),
    resultPrice: price('30'),
    priceChangePct: price('50.0000'),
    oldVal_attribute1: '2',
    changeAbs_attribute1: 1,
    changePct_attribute1: price('0.500000'),
  });
  expect(await simulation.prices()).toEqual(['A 30', 'B 45']);
  expect((await simulation.edit('A', { manualResultPrice: 21 })).changeAbs_attribute2).toBe(1);
  await base.recalculate();
  expect(await base.prices()).toEqual(['A 20', 'B 45']);
});

it('uses the tables and logics of its own set, and lists them', async () => {
  await addLogic(
    admin,
    'Marked',
    { ...CODE, Price: '1' },
    { ...SIMULATED, simulationSet: 'Cheap' },
  );
  const [plain, cheap] = [await simulate(), await simulate({ simulationSet: 'Cheap' })];
  expect([await plain.prices(), await plain.used()]).toEqual([['A 30', 'B 60'], ['Markups']]);
  expect([await cheap.prices(), await cheap.used()]).toEqual([['A 1', 'B 1'], ['Marked']]);
  await cheap.configure({ simulationSet: 'Empty' });
  expect([await cheap.prices(), await cheap.used()]).toEqual([['A 20', 'B 40'], []]);
});

it('follows its base when it is calculated again, and fails once that is gone', async () => {
  const simulation = await simulate();
  await load(admin, 'P', ['sku', 'attribute1'], [['C', 1]]);
  await addPriceList(admin, { override: false }, base);
  await base.edit('A', { manualResultPrice: 25 });
  await simulation.recalculate();
  expect(pluck(await simulation.items(), 'previousPrice')).toEqual(['25', '40', '2']);

  await admin.call(commands.priceLists.delete, { body: { data: { typedId: base.typedId } } });
  expect(await simulation.recalculate()).toMatchObject({
    status: 'ERROR',
    calculationMessages: expect.stringContaining('no price list'),
  });
});

it('becomes a price list, and activates what it used only when asked and allowed', async () => {
  const simulation = await simulate();
  const statuses = async () => pluck(await fetchRows(admin, 'LT'), 'status');
  const converted = await simulation.convert(false);
  const list = listOf(admin, PRICE_LISTS, idOf({ typedId: converted?.typedId ?? '' }));
  expect([await list.prices(), await statuses()]).toEqual([
    ['A 30', 'B 60'],
    ['ACTIVE', 'SIMULATIONONLY'],
  ]);

  const analyst = await partition.addUser('analyst', ['PB_SIMULATIONS', 'PB_PRICELISTS']);
  await expect(simulation.convert(true, analyst)).rejects.toThrow('PB_PARAMETERS');
  expect(await fetchRows(admin, 'PL')).toHaveLength(2);
  await simulation.convert(true);
  await list.recalculate();
  expect([await list.prices(), await statuses()]).toEqual([
    ['A 30', 'B 60'],
    ['ACTIVE', 'ACTIVE'],
  ]);
});

it('does not activate a table whose rows have changed since', async () => {
  const simulation = await simulate();
  const [table] = await admin.call(simulations.usedObjects, { params: simulation.params });
  await sql`update lookup_values set updated_at = now() + interval '1 minute' where table_id = ${idOf(table)}`.execute(
    server.db,
  );
  await expect(simulation.convert(true)).rejects.toThrow('Markups has changed since');
});

it('does not activate a table that a later version would hide', async () => {
  await addLookupTable(admin, 'Markups', { All: 5 }, { validAfter: '2030-06-01' });
  await expect((await simulate()).convert(true)).rejects.toThrow('active version from 2030-06-01');
  expect(pluck(await fetchRows(admin, 'LT'), 'status')).toContain('SIMULATIONONLY');
});

it('counts its price changes in bands that outliers do not widen', async () => {
  const skus = Array.from({ length: 40 }, (_, index) => `S-${index}`);
  await load(
    admin,
    'P',
    ['sku', 'attribute1'],
    skus.map((sku) => [sku, '50']),
  );
  base = await addPriceList(admin, { configuration: { defaultFormulaOverride: 'Marked' } });
  const changed = "[A: 20, B: 400, 'S-0': 99, 'S-1': null].getOrDefault(api.product('sku'), 102)";
  await addLogic(admin, 'Marked', { Price: changed }, SIMULATED);
  const { params } = await simulate();

  const { bands, ...totals } = await admin.call(simulations.distribution, { params });
  expect(totals).toEqual({
    averageChangePct: price('0.237805'),
    raisedCount: 39,
    loweredCount: 1,
    unchangedCount: 1,
    uncomparedCount: 1,
  });
  expect(bands).toHaveLength(14);
  const filled = bands.filter(({ count }) => count > 0);
  expect(filled.map(({ from, to, count }) => [from?.toNumber(), to?.toNumber(), count])).toEqual([
    [-0.01, -0.0075, 1],
    [0, 0, 1],
    [0.0175, 0.02, 38],
    [0.02, undefined, 1],
  ]);
});

it('is offered the inputs and the prices of its own logics while it is set up', async () => {
  const code = { Rate: "api.userEntry('Rate')", Price: '7' };
  await addLogic(admin, 'Trial', code, { ...SIMULATED, simulationSet: 'Mine' });
  const data = {
    targetDate: '2030-06-01',
    simulationSet: 'Mine',
    configuration: { defaultFormulaOverride: 'Trial' },
  };
  const ask = (forSimulation: boolean) =>
    admin.call(commands.priceLists.parameters, { body: { data: { ...data, forSimulation } } });
  expect(pluck((await ask(true)).contextParameters, 'name')).toEqual(['Rate']);
  await expect(ask(false)).rejects.toThrow('Trial');
  const { items } = await admin.call(simulations.previewPrices, { params: {}, body: { data } });
  expect(pluck(items, 'resultPrice')).toEqual(['7', '7']);
});
