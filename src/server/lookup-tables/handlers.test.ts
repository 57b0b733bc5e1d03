import { beforeEach, expect, it } from 'vitest';
import { commands, Decimal, type Client } from '../../client/index.ts';
import { addLookupTable, pluck } from '../testing/fixtures.ts';
import { serverForTests } from '../testing/test-server.ts';

const server = serverForTests();
const { lookupTables } = commands;
let admin: Client;

beforeEach(async () => {
  ({ admin } = await server.newPartition());
});

async function valuesOf(tableId: number) {
  const { rows } = await admin.call(lookupTables.fetch, {
    params: { tableId },
    body: { sortBy: ['value'] },
  });
  return pluck(rows, 'value');
}

it('keeps typed values under unique keys', async () => {
  const { tableId, rows } = await addLookupTable(admin, 'Discounts', { A: '10', B: '9.5' });
  expect(rows[1]).toMatchObject({
    name: 'B',
    value: Decimal.from('9.5'),
    rawValue: '9.5',
    valueType: 'REAL',
  });
  expect(await valuesOf(tableId)).toEqual(['9.5', '10']);

  const params = { tableId };
  await expect(
    admin.call(lookupTables.add, { params, body: { data: { name: 'A', value: 1 } } }),
  ).rejects.toThrow('already exists');
  await expect(
    admin.call(lookupTables.add, { params, body: { data: { name: 'C', value: 'much' } } }),
  ).rejects.toThrow('not a number');
});

it('updates, integrates, mass edits and deletes values', async () => {
  const {
    tableId,
    rows: [first, second],
  } = await addLookupTable(admin, 'Discounts', { A: 1, B: 2 });
  const params = { tableId };
  await admin.call(lookupTables.update, {
    params,
    body: { data: { ...first, value: 3 }, oldValues: first },
  });
  await admin.call(lookupTables.integrate, { params, body: { data: { name: 'C', value: 4 } } });
  await admin.call(lookupTables.delete, { body: { data: { typedId: second.typedId } } });
  expect(
    await admin.call(lookupTables.massEdit, {
      params,
      body: { data: { fieldName: 'value', massEditOperator: '*', fieldValue: 10 } },
    }),
  ).toBe(2);
  expect(await valuesOf(tableId)).toEqual(['30', '40']);
});

it('deletes a table with its values, but only in its own partition', async () => {
  const { tableId, rows } = await addLookupTable(admin, 'Discounts', { A: 1 });
  const stranger = (await server.newPartition()).admin;
  await expect(stranger.call(lookupTables.fetch, { params: { tableId } })).rejects.toThrow(
    'There is no lookup table',
  );
  await expect(
    stranger.call(lookupTables.delete, { body: { data: { typedId: rows[0].typedId } } }),
  ).rejects.toThrow('There is no');

  await admin.call(lookupTables.delete, { body: { data: { typedId: `${tableId}.LT` } } });
  expect((await admin.call(lookupTables.fetch)).rows).toEqual([]);
  expect(
    await server.db
      .selectFrom('lookup_values')
      .select('id')
      .where('table_id', '=', tableId)
      .execute(),
  ).toEqual([]);
});
