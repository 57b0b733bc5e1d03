import { beforeEach, describe, expect, it } from 'vitest';
import { commands, where, type Client } from '../../client/index.ts';
import { add, fetchRows, load, pluck, setExtensions, update } from '../testing/fixtures.ts';
import { serverForTests } from '../testing/test-server.ts';

const server = serverForTests();
let admin: Client;

beforeEach(async () => {
  ({ admin } = await server.newPartition());
});

describe('attribute metadata', () => {
  it('converts stored values when an attribute becomes a number', async () => {
    await load(
      admin,
      'P',
      ['sku', 'attribute1'],
      [
        ['A', '10'],
        ['B', '9'],
      ],
    );
    expect(pluck(await fetchRows(admin, 'P', {}, ['attribute1']), 'sku')).toEqual(['A', 'B']);
    await add(admin, 'PAM', { fieldName: 'attribute1', label: 'Weight', fieldType: 1 });
    expect(await fetchRows(admin, 'P', {}, ['attribute1'])).toMatchObject([
      { attribute1: 9 },
      { attribute1: 10 },
    ]);
  });

  it('refuses a type that a stored value does not fit', async () => {
    await add(admin, 'C', { customerId: 'C1', attribute1: 'soon' });
    await expect(
      add(admin, 'CAM', { fieldName: 'attribute1', label: 'Since', fieldType: 4 }),
    ).rejects.toThrow('Since cannot have this type: the stored "soon"');
    expect(await fetchRows(admin, 'CAM')).toEqual([]);
  });

  it('refuses an unknown field and a label that is taken', async () => {
    await add(admin, 'PAM', { fieldName: 'attribute1', label: 'Cost' });
    await expect(add(admin, 'PAM', { fieldName: 'attribute31' })).rejects.toThrow(
      'no field "attribute31"',
    );
    await expect(add(admin, 'PAM', { fieldName: 'attribute2', label: 'Cost' })).rejects.toThrow(
      'already names',
    );
  });

  it('holds a required attribute on every way in', async () => {
    await add(admin, 'PAM', { fieldName: 'attribute1', label: 'Group', requiredField: true });
    const row = await add(admin, 'P', { sku: 'A', attribute1: 'Pumps' });
    const attempts = [
      () => add(admin, 'P', { sku: 'B' }),
      () => update(admin, 'P', row, { attribute1: null }),
      () => load(admin, 'P', ['sku'], [['A']]),
      () => load(admin, 'P', ['sku'], [['B']], ['sku']),
      () =>
        admin.call(commands.data.resetColumn, { params: { type: 'P', fieldName: 'attribute1' } }),
    ];
    for (const attempt of attempts) await expect(attempt()).rejects.toThrow('Group');
    await load(admin, 'P', ['sku', 'label'], [['A', 'Kept']], ['sku']);
    expect(await fetchRows(admin, 'P')).toMatchObject([{ label: 'Kept', attribute1: 'Pumps' }]);
  });

  it('lets a read-only attribute be loaded but not edited', async () => {
    await add(admin, 'PAM', { fieldName: 'attribute1', label: 'Source', readOnly: true });
    const row = await add(admin, 'P', { sku: 'A', attribute1: 'ERP' });
    await expect(update(admin, 'P', row, { attribute1: 'Me' })).rejects.toThrow(
      'Source cannot be changed',
    );
    await load(admin, 'P', ['sku', 'attribute1'], [['A', 'CRM']]);
    expect(pluck(await fetchRows(admin, 'P'), 'attribute1')).toEqual(['CRM']);
  });
});

describe('product extensions', () => {
  const costs = { numberOfAttributes: 3, businessKey: ['sku', 'attribute1'] };
  const notes = { numberOfAttributes: 6 };
  const header = ['name', 'sku', 'attribute1', 'attribute2'];

  beforeEach(async () => {
    await setExtensions(admin, { Costs: costs, Notes: notes });
    await add(admin, 'PXAM', {
      name: 'Costs',
      fieldName: 'attribute1',
      label: 'From',
      fieldType: 4,
    });
    await add(admin, 'PXAM', {
      name: 'Costs',
      fieldName: 'attribute2',
      label: 'Cost',
      fieldType: 1,
    });
    await load(admin, 'PX', header, [
      ['Costs', 'A/1', '2031-01-01', '10'],
      ['Costs', 'A/1', '2031-02-01', '9'],
      ['Notes', 'A/1', 'Fragile', '10'],
    ]);
  });

  it('types and keys each table by its own metadata', async () => {
    await load(admin, 'PX3', header, [['Costs', 'A/1', '2031-01-01T00:00:00', '11']]);
    expect(
      pluck(await fetchRows(admin, 'PX', { name: 'Costs' }, ['attribute2']), 'attribute2'),
    ).toEqual(['9', '11']);
    await expect(
      add(admin, 'PX', { name: 'Costs', sku: 'A/1', attribute1: '2031-02-01' }),
    ).rejects.toThrow('already exists');
    await expect(
      add(admin, 'PX', { name: 'Costs', sku: 'B', attribute1: '2031-02-01', attribute4: 1 }),
    ).rejects.toThrow('no field');
  });

  it('finds the table of a row that is named by its typed id alone', async () => {
    const [row] = await fetchRows(admin, 'PX', where.equals('attribute2', 9));
    await expect(update(admin, 'PX', row, { attribute2: 'n/a' })).rejects.toThrow(
      'Cost: "n/a" is not a number',
    );
    await expect(update(admin, 'PX', row, { attribute1: '2031-01-01' })).rejects.toThrow(
      'already exists',
    );
  });

  it('stores nothing of a load in which a later table has a bad row', async () => {
    const rows = [
      ['Notes', 'B', 'New', null],
      ['Absent', 'B', null, null],
    ];
    await expect(load(admin, 'PX', header, rows)).rejects.toThrow(
      'There is no product extension "Absent"',
    );
    expect(await fetchRows(admin, 'PX')).toHaveLength(3);
  });

  it('serves the rows of one product, whose SKU may hold a slash', async () => {
    await add(admin, 'PX', { name: 'Notes', sku: 'B' });
    const count = async (key: string, table?: string) =>
      (await admin.call(commands.products.fetchExtension, { params: { key, type: 'PX', table } }))
        .totalRows;
    expect([await count('A/1', 'Costs'), await count('A/1'), await count('*', 'Notes')]).toEqual([
      2, 3, 2,
    ]);
  });

  it('mass edits across tables by the rules of each', async () => {
    const body = {
      data: { fieldName: 'attribute2', massEditOperator: '+', fieldValue: 1 },
    } as const;
    expect(await admin.call(commands.data.massEdit, { params: { type: 'PX' }, body })).toBe(2);
    expect(pluck(await fetchRows(admin, 'PX'), 'attribute2')).toEqual(['11', '10', '10']);
  });

  it('refuses a new definition that the stored rows do not fit', async () => {
    await add(admin, 'PX', { name: 'Notes', sku: 'B', attribute5: 'Far' });
    await expect(setExtensions(admin, { Costs: costs })).rejects.toThrow('2 rows of Notes');
    await expect(
      setExtensions(admin, { Costs: costs, Notes: { numberOfAttributes: 3 } }),
    ).rejects.toThrow('1 rows of Notes');
    await expect(
      setExtensions(admin, { Costs: { ...costs, businessKey: ['sku'] }, Notes: notes }),
    ).rejects.toThrow('More than one');
    await expect(
      setExtensions(admin, { Costs: costs, Notes: { numberOfAttributes: 7 } }),
    ).rejects.toThrow('3, 6, 8');
  });
});

describe('customer extensions', () => {
  it('work as product extensions do', async () => {
    const content = JSON.stringify({ Terms: { numberOfAttributes: 3 } });
    await admin.call(commands.settings.set, {
      params: { name: 'customerextension' },
      body: { data: { content } },
    });
    await add(admin, 'CX', { name: 'Terms', customerId: 'C1', attribute1: 30 });
    const page = await admin.call(commands.customers.fetchExtension, {
      params: { key: 'C1', type: 'CX', table: 'Terms' },
    });
    expect(page.rows).toMatchObject([{ attribute1: 30 }]);
  });
});
