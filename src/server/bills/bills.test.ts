import { beforeEach, describe, expect, it } from 'vitest';
import { commands, PLAIN_BILL, where, type Client, type Json } from '../../client/index.ts';
import { BOM_LINES } from '../../protocol/detail-types.ts';
import { add, fetchRows, load, pluck, update } from '../testing/fixtures.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';

const server = serverForTests();
const { products, data } = commands;
const HEADER = ['sku', 'subComponentSku', 'rawMaterial', 'quantity', 'category'];
let partition: TestPartition;
let admin: Client;

beforeEach(async () => {
  partition = await server.newPartition();
  ({ admin } = partition);
});

const part = (sku: string, component: string, quantity: Json = 1) => [
  sku,
  component,
  null,
  quantity,
  null,
];
const raw = (sku: string, material: string, quantity: Json, category: Json = null) => [
  sku,
  null,
  material,
  quantity,
  category,
];
const loadLines = (lines: Json[][], joinFields?: string[]) =>
  load(admin, 'PBOME', HEADER, lines, joinFields);

async function totals(sku: string, bomId?: number) {
  const rows = await admin.call(products.rollUpBill, { params: { sku, bomId } });
  return rows.map((row) =>
    [String(row.quantity), row.unit, row.rawMaterial, row.category].filter(Boolean).join(' '),
  );
}

describe('a bill that lists a component twice', () => {
  const LINES = [
    part('A-1', 'A-1.1', 2),
    part('A-1', 'A-1.2', 2),
    raw('A-1', 'KWh', 3),
    raw('A-1', 'Hours', 4, 'Assembly'),
    part('A-1', 'A-1.1.1', 1),
    part('A-1', 'A-1.1', '1.20'),
    part('A-1.1', 'A-1.1.1', 2),
    raw('A-1.1', 'KWh', 3),
    raw('A-1.1', 'Hours', 3, 'Machining'),
    raw('A-1.2', 'Water', 2),
  ];
  beforeEach(() => loadLines(LINES));

  it('rolls up exactly', async () => {
    expect(await totals('A-1')).toEqual([
      '7.4 A-1.1.1',
      '12.6 KWh',
      '9.6 Hours Machining',
      '4 Water',
      '4 Hours Assembly',
    ]);
  });

  it('gives its tree, parents first, with names', async () => {
    await add(admin, 'P', { sku: 'A-1.1', label: 'Rotor' });
    const nodes = await admin.call(products.billTree, { params: { sku: 'A-1' } });
    expect(nodes.map(({ parentId }) => parentId)).toEqual([
      0, 1, 1, 1, 0, 5, 0, 0, 0, 0, 10, 10, 10,
    ]);
    expect(nodes[0]).toMatchObject({ label: 'A-1.1', productLabel: 'Rotor', type: 'SUBCOMPONENT' });
    expect([nodes[11].type, String(nodes[11].totalQuantity)]).toEqual(['RAWMATERIAL', '3.6']);
  });

  it('tells where a component is used', async () => {
    const lines = await admin.call(products.billReferences, { params: { sku: 'A-1.1.1' } });
    expect(lines.map(({ sku, quantity }) => `${sku}: ${String(quantity)}`)).toEqual([
      'A-1: 1',
      'A-1.1: 2',
    ]);
  });

  it('is unchanged by loading it again with join fields, and appended to without', async () => {
    await loadLines(LINES, [...BOM_LINES.businessKey]);
    expect(pluck(await fetchRows(admin, 'PBOME'), 'version')).toEqual(LINES.map(() => '0'));
    await loadLines(LINES);
    expect(await fetchRows(admin, 'PBOME')).toHaveLength(2 * LINES.length);
  });
});

it('never adds up different units', async () => {
  await load(
    admin,
    'PBOME',
    ['sku', 'rawMaterial', 'quantity', 'additionalInfo4'],
    [
      ['A', 'Oil', 1, 'l'],
      ['A', 'Oil', 2, 'kg'],
      ['A', 'Oil', 3, 'l'],
    ],
  );
  expect(await totals('A')).toEqual(['4 l Oil', '2 kg Oil']);
});

it("uses a component's header that is in force, or else its plain lines", async () => {
  await loadLines([part('TOP', 'SUB', 2), raw('SUB', 'Iron', 1)]);
  async function addBill(validAfter: string, rawMaterial: string) {
    const { id } = await add(admin, 'PBOM', { sku: 'SUB', validAfter });
    await add(admin, 'PBOME', { sku: 'SUB', bomId: id, rawMaterial, quantity: 1 });
    return Number(id);
  }
  const future = await addBill('2999-01-01', 'Carbon');
  expect(await totals('TOP')).toEqual(['2 Iron']);
  const current = await addBill('2020-01-01', 'Steel');
  await addBill('2010-01-01', 'Brass');

  expect([
    await totals('TOP'),
    await totals('SUB', future),
    await totals('SUB', PLAIN_BILL),
  ]).toEqual([['2 Steel'], ['1 Carbon'], ['1 Iron']]);
  const uses = (bomId: number) =>
    admin.call(products.billReferences, { params: { sku: 'SUB', bomId } });
  expect([(await uses(current)).length, (await uses(future)).length]).toEqual([1, 0]);
  await expect(totals('TOP', current)).rejects.toThrow('There is no bill of "TOP"');
});

it.each([
  [{}, 'and has neither'],
  [{ subComponentSku: 'B', rawMaterial: 'Iron' }, 'and has both'],
  [{ rawMaterial: 'Iron', bomId: 999_999 }, 'has no bill with the id 999999'],
])('refuses a line with %j', async (values, message) => {
  await expect(add(admin, 'PBOME', { sku: 'A', quantity: 1, ...values })).rejects.toThrow(message);
});

describe('a cycle', () => {
  it('is refused on every way in, with its path', async () => {
    await loadLines([part('A', 'B'), part('B', 'C'), part('C', 'D')]);
    const [last] = await fetchRows(admin, 'PBOME', { sku: 'C' });
    const closing = { sku: 'C', subComponentSku: 'A', quantity: 1 };
    const params = { type: 'PBOME' };
    const edit = {
      filterCriteria: where.equals('sku', 'C'),
      fieldName: 'subComponentSku',
      fieldValue: 'A',
    };

    for (const write of [
      () => add(admin, 'PBOME', closing),
      () => update(admin, 'PBOME', last, { subComponentSku: 'A' }),
      () => admin.call(data.integrate, { params, body: { data: closing } }),
      () => loadLines([raw('C', 'Iron', 1), part('C', 'A')]),
      () => admin.call(data.massEdit, { params, body: { data: edit } }),
    ]) {
      await expect(write()).rejects.toThrow('cannot contain itself: C → A → B → C.');
    }
    expect(await totals('A')).toEqual(['1 D']);
  });

  it('is refused for one of two writers who would close it together', async () => {
    const colleague = await partition.addUser('colleague', ['PB_PRODUCTS']);
    for (const round of [1, 2, 3]) {
      const results = await Promise.allSettled([
        add(admin, 'PBOME', { sku: `A${round}`, subComponentSku: `B${round}`, quantity: 1 }),
        add(colleague, 'PBOME', { sku: `B${round}`, subComponentSku: `A${round}`, quantity: 1 }),
      ]);
      expect(results.map(({ status }) => status).toSorted()).toEqual(['fulfilled', 'rejected']);
    }
  });
});

it('refuses a tree that is too wide or too deep', async () => {
  const levels = (count: number) => Array.from({ length: count }, (_, level) => level);
  await loadLines(
    levels(15).flatMap((n) => [part(`W${n}`, `W${n + 1}`), part(`W${n}`, `W${n + 1}`)]),
  );
  await loadLines(levels(21).map((n) => part(`D${n}`, `D${n + 1}`)));
  await expect(totals('W0')).rejects.toThrow('more than 10000 lines or 20 levels');
  await expect(totals('D0')).rejects.toThrow('more than 10000 lines or 20 levels');
  expect(await totals('D1')).toEqual(['1 D21']);
});
