import { beforeEach, describe, expect, it } from 'vitest';
import { commands, idOf, stringifyJson, type Client } from '../../client/index.ts';
import { dayAfter, today } from '../../protocol/dates.ts';
import { loadParameterTable } from '../../tables/parameter-tables.ts';
import { add, addLogic, addLookupTable, fetchRows, pluck, update } from '../testing/fixtures.ts';
import { addParameterTable } from '../testing/parameters.ts';
import { serverForTests } from '../testing/test-server.ts';

const server = serverForTests();
const { lookupTables, logics } = commands;
let admin: Client;
let logicCount = 0;

beforeEach(async () => {
  ({ admin } = await server.newPartition());
});

/** What a logic makes of the code, as JSON. */
async function evaluate(code: string, targetDate?: string) {
  const name = `Probe${(logicCount += 1)}`;
  await addLogic(admin, name, { Result: code });
  const [only] = await admin.call(logics.execute, {
    params: { logicName: name },
    body: { data: { targetDate } },
  });
  return stringifyJson(only.result);
}

it('refuses a value type that the kind does not have', async () => {
  const data = { uniqueName: 'T', type: 'MATRIX', valueType: 'REAL' };
  await expect(addParameterTable(admin, data)).rejects.toThrow('one of MATRIX, MATRIX2');
});

it('lets the pricing date choose the version, to the day', async () => {
  await addLookupTable(admin, 'Prices', { A: '12.00' }, { validAfter: '2031-01-01' });
  await addLookupTable(admin, 'Prices', { A: '13.00' }, { validAfter: '2031-04-01' });
  const priceOn = (date: string) => evaluate("api.vLookup('Prices', 'A')", date);
  expect([
    await priceOn('2031-03-31'),
    await priceOn('2031-04-01'),
    await priceOn('2099-01-01'),
  ]).toEqual(['12.00', '13.00', '13.00']);
  await expect(priceOn('2030-12-31')).rejects.toThrow('valid on 2030-12-31');
});

describe('a RANGE table', () => {
  const COLUMNS = ['lowerBound', 'upperBound', 'value'];
  const addBreaks = () =>
    addParameterTable(admin, { uniqueName: 'Breaks', type: 'RANGE', valueType: 'REAL' });

  it.each([23, 24])('prices the edge of a break whose first range ends at %i', async (end) => {
    await (
      await addBreaks()
    ).load(COLUMNS, [
      [24, null, '3.50'],
      [1, end, '4.00'],
    ]);
    const code = "[1, 23, 24, 2 * 12, 1000].collect { it * api.vLookup('Breaks', it) }";
    expect(await evaluate(code)).toBe('[4.00,92.00,84.00,84.00,3500.00]');
  });

  it('has no value outside its ranges', async () => {
    await (
      await addBreaks()
    ).load(COLUMNS, [
      [1, 9, 5],
      [20, 30, 4],
    ]);
    const code = "[0.99, 9, 9.01, 30, 31, 'many'].collect { api.vLookup('Breaks', it) }";
    expect(await evaluate(code)).toBe('[null,5,null,4,null,null]');
  });

  it('refuses an overlap on every way in', async () => {
    const table = await addBreaks();
    await table.load(COLUMNS, [
      [0, 10, 1],
      [10, 20, 2],
    ]);
    const [first] = await table.rows();
    const { params } = table;
    const grow = { fieldName: 'upperBound', massEditOperator: '+', fieldValue: 1 } as const;

    for (const write of [
      () =>
        admin.call(lookupTables.add, { params, body: { data: { lowerBound: 5, upperBound: 6 } } }),
      () =>
        table.commands.update({
          data: { typedId: first.typedId, upperBound: 11 },
          oldValues: first,
        }),
      () =>
        admin.call(lookupTables.integrate, {
          params,
          body: { data: { lowerBound: 0, upperBound: null } },
        }),
      () =>
        table.load(COLUMNS, [
          [30, 40, 3],
          [19, 25, 3],
        ]),
      () => admin.call(lookupTables.massEdit, { params, body: { data: grow } }),
      () =>
        admin.call(lookupTables.resetColumn, { params: { ...params, fieldName: 'upperBound' } }),
    ]) {
      await expect(write()).rejects.toThrow('overlaps the one from');
    }
    await expect(table.load(COLUMNS, [[50, 40, 1]])).rejects.toThrow(
      'from 50 to 40 ends before it begins',
    );
    expect(pluck(await table.rows(), 'upperBound')).toEqual(['10', '20']);
  });
});

describe('a MATRIX table', () => {
  const COLUMNS = ['key1', 'key2', 'attribute1', 'attribute2'];

  async function addDiscounts() {
    const table = await addParameterTable(
      admin,
      { uniqueName: 'Discounts', type: 'MATRIX', valueType: 'MATRIX2' },
      [
        { fieldName: 'key1', label: 'Customer' },
        { fieldName: 'key2', label: 'Until', fieldType: 4 },
        { fieldName: 'attribute1', label: 'Rate', fieldType: 1 },
      ],
    );
    await table.load(COLUMNS, [
      ['007', '2031-03-31', '0.10', 'Old'],
      [7, '2031-03-31', '0.20', null],
    ]);
    return table;
  }

  it('has one key for one day, and a name that follows its keys', async () => {
    const table = await addDiscounts();
    await table.load(
      ['name', 'key1', 'key2', 'attribute1'],
      [['ignored', '007', '2031-03-31T00:00:00', '0.15']],
    );
    const rows = await table.rows();
    expect(pluck(rows, 'name')).toEqual(['007 | 2031-03-31', '7 | 2031-03-31']);
    expect(stringifyJson([rows[0].attribute1, rows[0].attribute2])).toBe('[0.15,"Old"]');
    expect(pluck(await fetchRows(admin, 'MLTV2', { attribute2: 'Old' }), 'key1')).toEqual(['007']);

    const rekey = { data: { ...rows[1], key1: '007' }, oldValues: rows[1] };
    await expect(admin.call(lookupTables.update, { body: rekey })).rejects.toThrow(
      'already exists',
    );
  });

  it('is read by a logic, with keys and columns by name or label', async () => {
    await addDiscounts();
    const day = "Date.parse('yyyy-MM-dd', '2031-03-31')";
    const calls = [
      `'Rate', '007', ${day}`,
      "'attribute1', 7, '2031-03-31'",
      "'Rate', [Until: '2031-03-31', key1: '7']",
      "['Rate', 'attribute2'], '007', '2031-03-31'",
      "'Rate', '8', '2031-03-31'",
    ].map((args) => `api.vLookup('Discounts', ${args})`);
    expect(await evaluate(`[${calls.join()}]`)).toBe(
      '[0.10,0.20,0.20,{"Rate":0.10,"attribute2":"Old"},null]',
    );
    expect(await evaluate("api.vLookup('Discounts', '7', '2031-03-31').Rate")).toBe('0.20');
    expect(
      await evaluate(
        "api.findLookupTableValues('Discounts', '-Rate', Filter.greaterThan('Rate', 0))*.Customer",
      ),
    ).toBe('["7","007"]');
    await expect(evaluate("api.vLookup('Discounts', '007')")).rejects.toThrow(
      'looked up by Customer, Until',
    );
    await expect(evaluate("api.vLookup('Discounts', 'Rat', '7', '')")).rejects.toThrow(
      'no column "Rat"',
    );
  });

  it('refuses a key type that would merge two rows', async () => {
    const { tableId } = await addDiscounts();
    const [meta] = await fetchRows(admin, 'MLTVM', { lookupTableId: tableId, fieldName: 'key1' });
    await expect(update(admin, 'MLTVM', meta, { fieldType: 3 })).rejects.toThrow('More than one');
  });

  it('is copied with its rows and columns, as its next version or under a new name', async () => {
    const { params } = await addDiscounts();
    const next = await admin.call(lookupTables.copy, { params });
    const afterNext = await admin.call(lookupTables.copy, { params });
    const renamed = await admin.call(lookupTables.copy, {
      params,
      body: { data: { uniqueName: 'Draft' } },
    });
    expect([next, afterNext, renamed].map((copy) => copy.validAfter)).toEqual([
      today(),
      dayAfter(today()),
      '2000-01-01',
    ]);

    await admin.call(lookupTables.resetColumn, {
      params: { tableId: idOf(renamed), fieldName: 'attribute1' },
    });
    await admin.call(lookupTables.delete, { body: { data: { typedId: `${params.tableId}.LT` } } });
    const rates = "['Discounts', 'Draft'].collect { api.vLookup(it, 'Rate', '7', '2031-03-31') }";
    expect(await evaluate(rates)).toBe('[0.20,null]');
    expect(await fetchRows(admin, 'MLTVM')).toHaveLength(9);
  });

  it('is out of reach of another partition', async () => {
    const { params, tableId, rows } = await addDiscounts();
    const stranger = (await server.newPartition()).admin;
    const [row] = await rows();
    const data = { header: ['lookupTable', 'key1', 'key2'], data: [[tableId, 'X', '2031-01-01']] };
    for (const reach of [
      () => stranger.call(lookupTables.copy, { params }),
      () => stranger.call(lookupTables.findReferences, { params }),
      () => stranger.call(lookupTables.load, { params: { target: 'MLTV2' }, body: { data } }),
      () => update(stranger, 'MLTV2', row, { attribute1: 1 }),
      () => add(stranger, 'MLTVM', { lookupTableId: tableId, fieldName: 'attribute9' }),
    ]) {
      await expect(reach()).rejects.toThrow('There is no lookup');
    }
  });
});

it.each([1, 6])('keeps rows apart by %i keys', async (count) => {
  const valueType = count === 1 ? 'MATRIX' : 'MATRIX6';
  const table = await addParameterTable(admin, { uniqueName: 'M', type: 'MATRIX', valueType });
  const keys = count === 1 ? ['name'] : ['key1', 'key2', 'key3', 'key4', 'key5', 'key6'];
  const row = (last: string, value: number) => [...keys.slice(1), last, value];
  await table.load([...keys, 'attribute30'], [row('a', 1), row('b', 2), row('a', 3)]);
  expect(pluck(await table.rows(), 'attribute30')).toEqual(['3', '2']);
});

it('gives a JSON table a column for every name that its rows use', async () => {
  const table = await addParameterTable(
    admin,
    { uniqueName: 'Terms', type: 'JSON', valueType: 'JSON' },
    [{ fieldName: 'attributeExtension___Days', fieldType: 3 }],
  );
  await table.load(
    ['name', 'attributeExtension___Days', 'attributeExtension___Note'],
    [['Net', '30', 'Usual']],
  );
  const { fields } = await loadParameterTable(admin, table.header);
  expect(fields.map(({ title, type }) => `${title} ${type}`)).toEqual([
    'Key text',
    'Days integer',
    'Note untyped',
  ]);
  expect(await evaluate("api.vLookup('Terms', 'Net')")).toBe('{"Days":30,"Note":"Usual"}');

  await expect(table.load(['name', 'Days'], [['Net', 1]])).rejects.toThrow('no field "Days"');
  const [{ typedId }] = await fetchRows(admin, 'JLTVM');
  await expect(
    admin.call(commands.data.delete, { params: { type: 'JLTVM' }, body: { data: { typedId } } }),
  ).rejects.toThrow('Clear them first');
});

it('finds the elements that name a table', async () => {
  const { tableId } = await addLookupTable(admin, 'Rates', {});
  await addLogic(admin, 'Pricing', {
    Uses: "api.vLookup('Rates', 'A')",
    Older: 'VLookup("Rates")',
    Other: "api.vLookup('RatesOld', Rates)",
  });
  expect(await admin.call(lookupTables.findReferences, { params: { tableId } })).toMatchObject([
    { formulaName: 'Pricing', elementName: 'Uses', formulaDate: '2000-01-01' },
    { elementName: 'Older' },
  ]);
});
