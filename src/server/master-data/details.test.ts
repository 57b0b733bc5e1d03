import { beforeEach, describe, expect, it } from 'vitest';
import {
  allOf,
  anyOf,
  commands,
  noneOf,
  where,
  type Client,
  type Criteria,
} from '../../client/index.ts';
import { COMPETITION } from '../../protocol/detail-types.ts';
import { rowCommands } from '../../tables/row-commands.ts';
import {
  add,
  addCostedProducts,
  fetchRows,
  load,
  pluck,
  setExtensions,
  update,
} from '../testing/fixtures.ts';
import { serverForTests } from '../testing/test-server.ts';

const server = serverForTests();
const { products, customers, priceGrids, data } = commands;
let admin: Client;

beforeEach(async () => {
  ({ admin } = await server.newPartition());
});

describe('a key with empty parts', () => {
  const seen = { sku: 'A', competitor: 'Rival' };

  it('is unique, with empty equal to empty', async () => {
    await add(admin, 'PCOMP', seen);
    const dated = await add(admin, 'PCOMP', { ...seen, infoDate: '2031-07-01T10:00:00' });
    await expect(add(admin, 'PCOMP', { ...seen, country: '' })).rejects.toThrow('already exists');
    await expect(update(admin, 'PCOMP', dated, { infoDate: null })).rejects.toThrow(
      'SKU "A" and Competitor "Rival" already exists',
    );
  });

  it('finds its row in integrate and delete', async () => {
    await add(admin, 'PCOMP', { ...seen, country: 'DE', price: 1 });
    const params = { type: 'PCOMP' };
    await admin.call(data.integrate, { params, body: { data: { ...seen, price: 2 } } });
    await admin.call(data.integrate, { params, body: { data: { ...seen, price: 3 } } });
    expect(pluck(await fetchRows(admin, 'PCOMP'), 'price')).toEqual(['1', '3']);
    await admin.call(data.delete, { params, body: { data: seen } });
    expect(pluck(await fetchRows(admin, 'PCOMP'), 'price')).toEqual(['1']);
  });

  it.each([1, 20])('finds its rows when %i are loaded without those columns', async (count) => {
    await add(admin, 'PCOMP', { sku: 'S0', competitor: 'Rival', country: 'DE', price: 9 });
    for (const price of [1, 2]) {
      const rows = Array.from({ length: count }, (_, n) => [`S${n}`, 'Rival', price]);
      await load(admin, 'PCOMP', ['sku', 'competitor', 'price'], rows, [
        ...COMPETITION.businessKey,
      ]);
    }
    expect(pluck(await fetchRows(admin, 'PCOMP'), 'price').join('')).toBe(`9${'2'.repeat(count)}`);
  });
});

it('takes the other spellings of a field', async () => {
  await add(admin, 'PCOMP', { sku: 'A', competitor: 'Rival', competitiorSku: 'R-1' });
  await load(admin, 'PCOMP', ['sku', 'competitor', 'comments'], [['B', 'Rival', 'Seen']]);
  expect((await admin.call(products.fetchCompetition)).rows).toMatchObject([
    { competitorSku: 'R-1' },
    { comment: 'Seen' },
  ]);
});

it('lists what belongs to one product or customer', async () => {
  await load(
    admin,
    'PXREF',
    ['sku', 'otherSku'],
    [
      ['A/1', 'X'],
      ['B', 'Y'],
    ],
  );
  await load(
    admin,
    'CDESC',
    ['customerId', 'description'],
    [
      ['C1', 'First'],
      ['C2', 'Second'],
    ],
  );
  const references = await admin.call(products.fetchExtension, {
    params: { key: 'A/1', type: 'PXREF' },
  });
  const texts = await admin.call(customers.fetchExtension, {
    params: { key: 'C2', type: 'CDESC' },
  });
  expect([pluck(references.rows, 'otherSku'), pluck(texts.rows, 'description')]).toEqual([
    ['X'],
    ['Second'],
  ]);
});

describe('a filter on an extension', () => {
  const inEurope = where.equals('Stock__attribute1', 'EU');
  const isLow = where.compare('Stock__attribute2', 'lessThan', 10);

  beforeEach(async () => {
    await addCostedProducts(admin, { A: '1', B: '2', C: '3', D: '4' });
    await setExtensions(admin, { Stock: {}, Other: {} });
    await load(
      admin,
      'PX',
      ['name', 'sku', 'attribute1', 'attribute2'],
      [
        ['Stock', 'A', 'EU', 5],
        ['Stock', 'A', 'EU', 6],
        ['Stock', 'B', 'EU', 50],
        ['Stock', 'B', 'US', 5],
        ['Stock', 'C', 'US', 50],
        ['Other', 'D', 'EU', 5],
      ],
    );
  });

  async function skus(criteria: Criteria) {
    const page = await rowCommands(admin, { typeCode: 'P' }).fetch({ data: criteria });
    return pluck(page.rows, 'sku').join('');
  }

  it('holds for one row of it within an AND group', async () => {
    expect(await skus(inEurope)).toBe('AB');
    expect(await skus(allOf(inEurope, isLow))).toBe('A');
    expect(await skus(allOf(allOf(inEurope, where.notNull('sku')), anyOf(isLow)))).toBe('A');
    expect(await skus(anyOf(isLow, where.equals('sku', 'C')))).toBe('ABC');
    expect(await skus(noneOf(inEurope))).toBe('CD');
    expect(await skus(where.isNull('Stock__attribute1'))).toBe('D');
    expect(await skus(allOf(isLow, where.notNull('Other__sku')))).toBe('');
    await expect(skus(where.notNull('Nope__attribute1'))).rejects.toThrow(
      'no product extension "Nope"',
    );
  });

  it('chooses the rows of a mass edit and the products of a grid', async () => {
    const edit = { filterCriteria: inEurope, fieldName: 'label', fieldValue: 'Near' };
    expect(await admin.call(data.massEdit, { params: { type: 'P' }, body: { data: edit } })).toBe(
      2,
    );
    expect(await skus(where.equals('label', 'Near'))).toBe('AB');

    const grid = await admin.call(priceGrids.create, {
      body: { data: { label: 'Grid', configuration: { defaultFormulaOverride: 'Double' } } },
    });
    const params = { listId: Number.parseInt(grid.typedId) };
    const body = { data: { filterCriteria: allOf(inEurope, isLow) } };
    expect(await admin.call(priceGrids.addItems, { params, body })).toEqual({ added: 1 });
  });
});

describe("a product's rows", () => {
  const TYPES = ['PX', 'PCOMP', 'PDESC', 'PXREF', 'PBOM', 'PBOME'] as const;
  const owners = () =>
    Promise.all(TYPES.map(async (type) => pluck(await fetchRows(admin, type), 'sku').join()));
  const remove = (sku: string) =>
    admin.call(data.delete, { params: { type: 'P' }, body: { data: { sku } } });
  let product;

  beforeEach(async () => {
    product = await add(admin, 'P', { sku: 'A' });
    await setExtensions(admin, { Stock: {} });
    await add(admin, 'PX', { name: 'Stock', sku: 'A' });
    await add(admin, 'PCOMP', { sku: 'A', competitor: 'Rival' });
    await add(admin, 'PDESC', { sku: 'A', description: 'Sturdy' });
    await add(admin, 'PXREF', { sku: 'A', otherSku: 'X' });
    const { id } = await add(admin, 'PBOM', { sku: 'A' });
    await add(admin, 'PBOME', { sku: 'A', bomId: id, subComponentSku: 'PART', quantity: 1 });
  });

  it('follow its SKU, as do the rows that name it', async () => {
    await add(admin, 'PBOME', { sku: 'TOP', subComponentSku: 'A', quantity: 1 });
    await add(admin, 'PXREF', { sku: 'TOP', otherSku: 'A' });
    await update(admin, 'P', product, { sku: 'B' });
    expect(await owners()).toEqual(['B', 'B', 'B', 'B,TOP', 'B', 'B,TOP']);
    expect(pluck(await fetchRows(admin, 'PBOME'), 'subComponentSku')).toEqual(['PART', 'B']);
    expect(pluck(await fetchRows(admin, 'PXREF'), 'otherSku')).toEqual(['X', 'B']);
  });

  it('stay where a new SKU would mix them with others or close a cycle', async () => {
    await add(admin, 'PDESC', { sku: 'TAKEN', description: 'Left over' });
    await expect(update(admin, 'P', product, { sku: 'TAKEN' })).rejects.toThrow(
      'already has descriptions',
    );
    await expect(update(admin, 'P', product, { sku: 'PART' })).rejects.toThrow('PART → PART');
    await update(admin, 'P', product, { label: 'Pump' });
    await expect(load(admin, 'P', ['sku', 'label'], [['B', 'Pump']], ['label'])).rejects.toThrow(
      'A load cannot change SKU',
    );
    expect(await owners()).toEqual(['A', 'A', 'A,TAKEN', 'A', 'A', 'A']);
  });

  it('are deleted with it, unless it is a component', async () => {
    await add(admin, 'P', { sku: 'PART' });
    await add(admin, 'PDESC', { sku: 'PART', description: 'Small' });
    await expect(remove('PART')).rejects.toThrow('"PART" is a component of "A"');
    await remove('A');
    expect(await owners()).toEqual(['', '', 'PART', '', '', '']);
  });
});
