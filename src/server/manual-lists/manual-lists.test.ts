import { describe, expect, it } from 'vitest';
import {
  commands,
  ForbiddenError,
  idOf,
  where,
  type Client,
  type JsonObject,
} from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import { addFieldSet, manualList } from '../testing/field-sets.ts';
import { add, addLogic, fetchRows, load, pluck, update } from '../testing/fixtures.ts';
import { serverForTests } from '../testing/test-server.ts';

const server = serverForTests();
const { manualLists } = commands;

async function setUp(more: JsonObject = {}) {
  const partition = await server.newPartition();
  const { admin } = partition;
  await load(
    admin,
    'P',
    ['sku', 'label', 'unitOfMeasure', 'currency'],
    ['A', 'B', 'C'].map((sku) => [sku, `Part ${sku}`, 'EA', 'EUR']),
  );
  const header = await add(admin, 'MPL', {
    uniqueName: 'Parts',
    validAfter: '2020-01-01',
    ...more,
  });
  return { ...partition, header, list: manualList(admin, header) };
}

async function evaluate(client: Client, code: string) {
  await addLogic(client, 'Probe', { Result: code });
  const [result] = await client.call(commands.logics.execute, { params: { logicName: 'Probe' } });
  return result;
}

describe('items', () => {
  it('take their name, unit and currency from the product, however they come', async () => {
    const { admin, list } = await setUp();
    const { params } = list;
    expect(await list.addItem({ sku: 'A', currency: 'USD' })).toMatchObject({
      label: 'Part A',
      unitOfMeasure: 'EA',
      currency: 'USD',
      pricelistId: params.listId,
    });
    const data = { header: ['sku', 'resultPrice'], data: [['B', '0.0375']] };
    await admin.call(manualLists.load, { params, body: { data } });
    await admin.call(manualLists.load, { params, body: { data } });
    expect(await list.addItem({ filterCriteria: {} })).toBe(1);

    const items = await list.items();
    expect(pluck(items, 'label')).toEqual(['Part A', 'Part B', 'Part C']);
    expect(pluck(items, 'currency')).toEqual(['USD', 'EUR', 'EUR']);
    expect(pluck(items, 'resultPrice')).toEqual(['', '0.0375', '']);
    expect(pluck(items, 'version')).toEqual(['0', '0', '0']);
    await expect(list.addItem({ sku: 'A' })).rejects.toThrow('SKU "A" already exists');
  });

  it('meet the same rules on every route', async () => {
    const { admin, list } = await setUp();
    const { params } = list;
    await list.addItem({ sku: 'A', resultPrice: 5 });
    const pricelistId = params.listId;
    const waysIn = (data: { sku: string; resultPrice: number }) => [
      () => list.addItem(data),
      () => add(admin, 'MPLI', { ...data, pricelistId }),
      () => admin.call(manualLists.integrate, { params, body: { data } }),
      () =>
        admin.call(manualLists.load, {
          params,
          body: { data: { header: Object.keys(data), data: [Object.values(data)] } },
        }),
      () =>
        load(
          admin,
          'MPLI',
          ['pricelistId', 'sku', 'resultPrice'],
          [[pricelistId, data.sku, data.resultPrice]],
        ),
    ];
    const massEdit = (massEditOperator: '=' | '-', fieldValue: number) => () =>
      admin.call(manualLists.massEdit, {
        params,
        body: { data: { fieldName: 'resultPrice', massEditOperator, fieldValue } },
      });

    for (const attempt of waysIn({ sku: 'Z', resultPrice: 1 })) {
      await expect(attempt()).rejects.toThrow('There is no product with the SKU "Z".');
    }
    for (const attempt of [
      ...waysIn({ sku: 'B', resultPrice: -1 }),
      () => list.edit('A', { resultPrice: -1 }),
      massEdit('=', -1),
      massEdit('-', 6),
    ]) {
      await expect(attempt()).rejects.toThrow('Price cannot be negative.');
    }
    await expect(list.edit('A', { sku: 'Z' })).rejects.toThrow('SKU cannot be changed.');
    const rekey = { header: ['label', 'sku'], data: [['Part A', 'Z']], joinFields: ['label'] };
    await expect(admin.call(manualLists.load, { params, body: { data: rekey } })).rejects.toThrow(
      'A load cannot change SKU.',
    );
    expect(await list.items()).toMatchObject([{ sku: 'A', version: 0 }]);

    expect(await massEdit('-', 5)()).toBe(1);
    expect(pluck(await list.items(), 'resultPrice')).toEqual(['0']);
    await admin.call(manualLists.resetColumn, { params: { ...params, fieldName: 'resultPrice' } });
    expect(pluck(await list.items(), 'resultPrice')).toEqual(['']);
  });

  it('follow the SKU of their product, and go with it', async () => {
    const { admin, list } = await setUp();
    await list.addItem({ filterCriteria: where.inSet('sku', ['A', 'B']) });
    for (const product of await fetchRows(admin, 'P', { sku: 'A' })) {
      await update(admin, 'P', product, { sku: 'A2' });
    }
    await admin.call(commands.data.delete, { params: { type: 'P' }, body: { data: { sku: 'B' } } });
    expect(pluck(await list.items(), 'sku')).toEqual(['A2']);
  });

  it('can be read but not changed with the read-only role, and not at all from elsewhere', async () => {
    const { addUser, header, list } = await setUp();
    await list.addItem({ sku: 'A' });
    const reader = manualList(await addUser('reader', ['PB_MANUALPRICELISTS_RO']), header);
    expect(await reader.items()).toHaveLength(1);
    await expect(reader.edit('A', { resultPrice: 1 })).rejects.toThrow(ForbiddenError);
    const stranger = manualList((await server.newPartition()).admin, header);
    await expect(stranger.items()).rejects.toThrow('There is no manual price list');
  });
});

describe('lists', () => {
  it('are copied with their items and columns, and deleted with them', async () => {
    const { admin, header, list } = await setUp({ expiryDate: '2020-12-31' });
    const pricelistId = idOf(header);
    await add(admin, 'MPLAM', {
      pricelistId,
      fieldName: 'attribute1',
      label: 'Pack',
      fieldType: 3,
    });
    await list.addItem({ sku: 'A', resultPrice: '9.50', attribute1: 12 });

    const copy = await admin.call(manualLists.copy, { params: list.params });
    expect(copy).toMatchObject({ status: 'INACTIVE', expiryDate: null, numberOfItems: 1 });
    await admin.call(manualLists.delete, { body: { data: { typedId: header.typedId } } });

    const copied = manualList(admin, copy);
    await expect(copied.edit('A', { attribute1: 'many' })).rejects.toThrow('Pack: "many"');
    expect(pluck(await fetchRows(admin, 'MPLI'), 'resultPrice')).toEqual(['9.50']);
    expect(await fetchRows(admin, 'MPLAM')).toHaveLength(1);
    const { typedId } = await copied.item('A');
    await admin.call(manualLists.delete, { body: { data: { typedId } } });
    expect(await copied.items()).toEqual([]);
  });

  it('are valid from their first day through their last, if they are active', async () => {
    const { admin, header, list } = await setUp({ expiryDate: '2031-03-31' });
    await list.addItem({ sku: 'A', resultPrice: 12 });
    const next = await add(admin, 'MPL', { uniqueName: 'Parts', validAfter: '2031-04-01' });
    await manualList(admin, next).addItem({ sku: 'A', resultPrice: 13 });
    await add(admin, 'MPL', { uniqueName: 'Parts', validAfter: '2032-01-01', status: 'INACTIVE' });

    const prices = await evaluate(
      admin,
      `['2019-12-31', '2031-03-31', '2031-04-01', '2040-01-01'].collect { day ->
        api.findManualPricelists(api.parseDate('yyyy-MM-dd', day), 'Parts').collect {
          api.find('MPLI', Filter.equal('pricelistId', it.id))[0].resultPrice
        }
      }.toString()`,
    );
    expect(prices?.result).toBe('[[], [12], [13], [13]]');
    await expect(update(admin, 'MPL', header, { expiryDate: '2019-12-31' })).rejects.toThrow(
      'The last day cannot be before the first.',
    );
  });

  it("let a logic write items under the list's rules", async () => {
    const { admin, list } = await setUp();
    const write = (values: string) =>
      `api.addOrUpdate('MPLI', [pricelistId: ${list.params.listId}, ${values}])`;
    const result = await evaluate(
      admin,
      `${write("sku: 'A', Price: 4")}; ${write("sku: 'A', resultPrice: -4")}`,
    );
    expect(result?.warnings.join()).toContain('Price cannot be negative.');
    expect(pluck(await list.items(), 'resultPrice')).toEqual(['4']);
  });
});

describe('a linked field set', () => {
  async function setUpLinked() {
    const all = await setUp();
    const fieldSet = await addFieldSet(
      all.admin,
      'Net',
      { resultPrice: "100 - (api.currentItem('attribute1') ?: 0)" },
      { sourceTypeCode: 'MPLI', manualListName: 'Parts' },
    );
    await all.list.addItem({ filterCriteria: {} });
    await update(all.admin, 'MPL', all.header, { linkedCFStypedId: fieldSet.row.typedId });
    return { ...all, fieldSet };
  }

  it('recalculates an edited item when asked to, and notes a failure on it', async () => {
    const { header, addUser } = await setUpLinked();
    const list = manualList(await addUser('clerk', ['PB_MANUALPRICELISTS']), header);
    const priceAfter = async (changes: JsonObject, option?: 'recalculate') => {
      const row = await list.edit('A', changes, option);
      return [toText(row?.resultPrice), row?.calculationMessage];
    };
    expect(await priceAfter({ attribute1: 5 })).toEqual(['', null]);
    expect(await priceAfter({ attribute1: 10 }, 'recalculate')).toEqual(['90', null]);
    expect(await priceAfter({ attribute1: 101 }, 'recalculate')).toEqual([
      '90',
      'Price cannot be negative.',
    ]);
    expect(await priceAfter({ attribute1: 20 }, 'recalculate')).toEqual(['80', null]);
    expect(await priceAfter({ resultPrice: 46 }, 'recalculate')).toEqual(['46', null]);
  });

  it('calculates the version that is asked for, also after a mass edit', async () => {
    const { admin, list, fieldSet } = await setUpLinked();
    const copy = manualList(admin, await admin.call(manualLists.copy, { params: list.params }));
    const job = await admin.call(manualLists.calculate, { params: copy.params });
    expect(job).toMatchObject({ trackerType: 'CFS', targetObject: fieldSet.row.typedId });
    await admin.call(manualLists.massEdit, {
      params: { ...copy.params, option: 'recalculate' },
      body: { data: { fieldName: 'attribute1', fieldValue: 7, filterCriteria: { sku: 'B' } } },
    });
    await fieldSet.finished();
    expect(pluck(await copy.items(), 'resultPrice')).toEqual(['100', '93', '100']);
    expect(pluck(await list.items(), 'resultPrice')).toEqual(['', '', '']);
  });

  it('has to be one for manual lists, and stays so while it is linked', async () => {
    const { admin, fieldSet } = await setUpLinked();
    const other = await addFieldSet(admin, 'Other', { attribute1: '1' });
    await expect(
      add(admin, 'MPL', { uniqueName: 'More', linkedCFStypedId: other.row.typedId }),
    ).rejects.toThrow('"Other" is no field set for manual lists.');
    const removal = { params: { type: 'CFS' }, body: { data: fieldSet.row } };
    await expect(admin.call(commands.data.delete, removal)).rejects.toThrow('Unlink it first.');

    const listId = idOf(await add(admin, 'MPL', { uniqueName: 'Plain' }));
    await expect(admin.call(manualLists.calculate, { params: { listId } })).rejects.toThrow(
      'linked to no field set',
    );
  });
});
