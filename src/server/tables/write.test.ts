import { beforeEach, describe, expect, it } from 'vitest';
import {
  commands,
  ConflictError,
  Decimal,
  where,
  type Client,
  type JsonObject,
} from '../../client/index.ts';
import { add, fetchRows, load, pluck, update } from '../testing/fixtures.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';

const server = serverForTests();
const params = { type: 'P' };
let partition: TestPartition;
let admin: Client;

beforeEach(async () => {
  partition = await server.newPartition();
  ({ admin } = partition);
  await add(admin, 'PAM', { fieldName: 'attribute1', label: 'Price', fieldType: 1 });
});

const stored = async (field: string) => pluck(await fetchRows(admin, 'P'), field);
const integrate = (data: JsonObject, searchFields?: string[]) =>
  admin.call(commands.data.integrate, {
    params: { ...params, option: 'returnolddata' },
    body: { data, searchFields },
  });
const massEdit = (data: JsonObject) =>
  admin.call(commands.data.massEdit, { params, body: { data } });

describe('add, update and delete', () => {
  it('answers with the whole row, and the old one when asked', async () => {
    const row = await add(admin, 'P', { sku: ' 00731 ', attribute1: '2.50' });
    expect(row).toMatchObject({
      sku: '00731',
      version: 0,
      label: null,
      attribute1: Decimal.from('2.50'),
    });

    const body = { data: { ...row, label: 'Bolt', attribute1: null }, oldValues: row };
    expect(
      await admin.call(commands.data.update, {
        params: { ...params, option: 'returnolddata' },
        body,
      }),
    ).toMatchObject({
      row: { version: 1, label: 'Bolt', attribute1: null },
      oldRow: { version: 0, label: null },
    });
  });

  it('names every bad field and stores nothing', async () => {
    await expect(
      add(admin, 'P', { attribute1: 'n/a', colour: 'red', label: ['a'] }),
    ).rejects.toMatchObject({
      fieldErrors: {
        sku: 'SKU is required.',
        attribute1: 'Price: "n/a" is not a number.',
        colour: 'A product has no field "colour".',
        label: expect.stringContaining('a list or an object'),
      },
    });
    expect(await stored('sku')).toEqual([]);
  });

  it('keeps the business key unique, also for requests that arrive together', async () => {
    const other = await server.signIn(partition.name, 'admin');
    const results = await Promise.allSettled([
      add(admin, 'P', { sku: 'A' }),
      add(other, 'P', { sku: 'A' }),
    ]);
    expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);

    const row = await add(admin, 'P', { sku: 'B' });
    await expect(update(admin, 'P', row, { sku: 'A' })).rejects.toThrow(
      'A product with SKU "A" already exists.',
    );
  });

  it('tells the second of two users of the conflict, and keeps the first value', async () => {
    const row = await add(admin, 'P', { sku: 'A', attribute1: '60.00' });
    const colleague = await partition.addUser('colleague', ['PB_PRODUCTS']);
    await update(colleague, 'P', row, { attribute1: '62.00' });

    await expect(update(admin, 'P', row, { attribute1: '58.00' })).rejects.toThrow(ConflictError);
    const stale = { data: { typedId: row.typedId }, oldValues: row };
    await expect(admin.call(commands.data.delete, { params, body: stale })).rejects.toThrow(
      ConflictError,
    );
    expect(await stored('attribute1')).toEqual(['62.00']);
  });

  it('deletes by typed id or by business key', async () => {
    const [first] = await Promise.all(['A', 'B', 'C'].map((sku) => add(admin, 'P', { sku })));
    const remove = (data: JsonObject) =>
      admin.call(commands.data.delete, { params, body: { data } });
    expect(await remove({ typedId: first?.typedId })).toMatchObject({ sku: 'A' });
    await remove({ sku: 'B' });

    await expect(remove({ sku: 'B' })).rejects.toMatchObject({ status: -1 });
    await expect(remove({})).rejects.toThrow('SKU is required');
    await expect(remove({ typedId: '1.C' })).rejects.toThrow('like 12.P');
    expect(await stored('sku')).toEqual(['C']);
  });

  it('stores a calendar date as written, whatever zone comes with it', async () => {
    await add(admin, 'PAM', { fieldName: 'attribute2', fieldType: 4 });
    const spellings = ['2031-07-01', '2031-07-01T00:00:00-08:00', '2031-07-01T00:00:00+13:00'];
    await load(
      admin,
      'P',
      ['sku', 'attribute2'],
      spellings.map((date, index) => [index, date]),
    );
    expect(await stored('attribute2')).toEqual(['2031-07-01', '2031-07-01', '2031-07-01']);
    await expect(add(admin, 'P', { sku: 'X', attribute2: '2031-02-30' })).rejects.toThrow(
      'not a date',
    );
  });
});

describe('integrate', () => {
  it('adds, then changes only the fields given, with no version', async () => {
    expect(await integrate({ sku: 'A', label: 'Bolt', attribute1: 1 })).toMatchObject({
      oldRow: null,
    });
    expect(await integrate({ sku: 'A', attribute1: 2 })).toMatchObject({
      row: { label: 'Bolt', attribute1: 2 },
      oldRow: { attribute1: 1 },
    });
  });

  it('finds the row by searchFields, which must match one row', async () => {
    await load(
      admin,
      'P',
      ['sku', 'label'],
      [
        ['A', 'Bolt'],
        ['B', 'Nut'],
        ['C', 'Nut'],
      ],
    );
    expect(await integrate({ label: 'Bolt', attribute1: 5 }, ['label'])).toMatchObject({
      row: { sku: 'A' },
    });
    await expect(integrate({ label: 'Nut' }, ['label'])).rejects.toThrow(
      'More than one product has Name "Nut"',
    );
  });
});

describe('loaddata', () => {
  beforeEach(async () => {
    await load(
      admin,
      'P',
      ['sku', 'label', 'attribute1'],
      [
        ['A', 'Bolt', 1],
        ['B', 'Nut', 2],
      ],
    );
  });

  it('replaces whole rows, or with join fields only the columns given', async () => {
    expect(await load(admin, 'P', ['sku', 'attribute2'], [['A', 'x']])).toBe(1);
    await load(
      admin,
      'P',
      ['sku', 'attribute2'],
      [
        ['B', 'y'],
        ['C', 'z'],
      ],
      ['sku'],
    );
    expect(await stored('label')).toEqual(['', 'Nut', '']);
    expect(await stored('attribute1')).toEqual(['', '2', '']);
    expect(await stored('attribute2')).toEqual(['x', 'y', 'z']);
  });

  it('changes nothing when it is run again, and takes the last row of a repeated key', async () => {
    await load(
      admin,
      'P',
      ['sku', 'label', 'attribute1'],
      [
        ['A', 'Bolt', 1],
        ['B', 'Old', 2],
        ['B', 'New', 2],
      ],
    );
    expect(await stored('version')).toEqual(['0', '1']);
    expect(await stored('label')).toEqual(['Bolt', 'New']);
  });

  it.each([
    [
      ['sku', 'attribute1'],
      [
        ['N', 1],
        ['M', 'n/a'],
      ],
      undefined,
      'Row 2: Price: "n/a" is not a number.',
    ],
    [['sku', 'label'], [['N', 'a'], ['M']], undefined, 'Row 2 has 1 values, but the header has 2.'],
    [['sku'], [['N'], [' ']], undefined, 'Row 2: SKU is required.'],
    [['label'], [['a']], undefined, 'The header lacks SKU.'],
    [['sku', 'sku'], [['N', 'M']], undefined, 'twice'],
    [['label'], [['Unknown']], ['label'], 'The header lacks SKU.'],
    [['sku', 'label'], [['A', 'Unknown']], ['label'], 'same key'],
  ])('refuses %j with %j whole', async (header, rows, joinFields, message) => {
    await expect(load(admin, 'P', header, rows, joinFields)).rejects.toThrow(message);
    expect(await stored('sku')).toEqual(['A', 'B']);
  });
});

describe('massedit and resetcolumn', () => {
  beforeEach(async () => {
    await load(
      admin,
      'P',
      ['sku', 'attribute1'],
      [
        ['A', '9.50'],
        ['B', '0.10'],
        ['C', null],
      ],
    );
  });

  it('takes 15% off 9.50 as exactly 8.075, and rounds that to 8.08', async () => {
    const less15 = {
      fieldName: 'attribute1',
      massEditOperator: '*',
      fieldValue: Decimal.from('0.85'),
    };
    await add(admin, 'P', { sku: 'D', attribute1: '9.50' });
    await massEdit({ ...less15, filterCriteria: where.equals('sku', 'A') });
    await massEdit({
      massEditRecords: [{ ...less15, precision: 2 }],
      filterCriteria: where.equals('sku', 'D'),
    });
    expect(await stored('attribute1')).toEqual(['8.0750', '0.10', '', '8.08']);
  });

  it('adds, subtracts, sets and clears, and counts the rows that it touched', async () => {
    expect(
      await massEdit({ fieldName: 'attribute1', massEditOperator: '+', fieldValue: '0.2' }),
    ).toBe(2);
    await massEdit({ fieldName: 'attribute1', massEditOperator: '-', fieldValue: 1 });
    expect(await stored('attribute1')).toEqual(['8.70', '-0.70', '']);
    expect(await massEdit({ fieldName: 'label', fieldValue: 'Same' })).toBe(3);
    await massEdit({ fieldName: 'label', filterCriteria: { sku: 'B' } });
    expect(await stored('label')).toEqual(['Same', '', 'Same']);

    await admin.call(commands.data.resetColumn, { params: { ...params, fieldName: 'attribute1' } });
    expect(await stored('attribute1')).toEqual(['', '', '']);
  });

  it.each([
    [{ fieldName: 'sku', fieldValue: 'X' }, 'identifies a row'],
    [{ fieldName: 'version', fieldValue: 9 }, 'cannot be changed'],
    [{ fieldName: 'label', massEditOperator: '+', fieldValue: 1 }, 'can only be set'],
    [{ fieldName: 'attribute1', fieldValue: 'n/a' }, 'not a number'],
    [{ fieldName: 'attribute1', massEditOperator: '*' }, 'a number is required'],
    [{ fieldName: 'attribute1', massEditOperator: '*', fieldValue: '9e39' }, 'more than 40 digits'],
  ])('refuses %j', async (edit, message) => {
    await expect(massEdit(edit)).rejects.toThrow(message);
    expect(await stored('version')).toEqual(['0', '0', '0']);
  });
});
