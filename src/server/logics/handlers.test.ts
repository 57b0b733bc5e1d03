import { beforeEach, describe, expect, it } from 'vitest';
import {
  CalculationError,
  commands,
  idOf,
  SyntaxFailureError,
  type Client,
  type JsonObject,
} from '../../client/index.ts';
import { add, addLogic, addLookupTable, elementsOf, pluck } from '../testing/fixtures.ts';
import { serverForTests } from '../testing/test-server.ts';

const server = serverForTests();
const { logics } = commands;
let admin: Client;

beforeEach(async () => {
  ({ admin } = await server.newPartition());
});

async function execute(logicName: string, data: JsonObject = {}) {
  return pluck(
    await admin.call(logics.execute, { params: { logicName }, body: { data } }),
    'result',
  );
}

describe('the older formula syntax', () => {
  const elements = [
    ['COGS', 'ADD', 'Product("Cost")'],
    ['Margin', 'ADD', 'Context("COGS") * 2'],
    ['Margin2', 'ADD', 'COGS * 2'],
    ['ListPrice', 'RESULT', null],
    [
      'CustomerDiscount',
      'SUBTRACT',
      'Context("ListPrice") * VLookup("CustomerDiscount", Customer("Customer Type"))',
    ],
    ['GeographyDiscount', 'SUBTRACT', 'Context("ListPrice") * VLookup("Geography")'],
    ['RegionalPrice', 'RESULT', null],
  ].map(([elementName, combinationType, formulaExpression]) => ({
    elementName,
    combinationType,
    formulaExpression,
    displayType: combinationType === 'RESULT' ? 'BOTH' : 'HIDDEN',
  }));
  let inputs: JsonObject;

  beforeEach(async () => {
    await add(admin, 'PAM', { fieldName: 'attribute1', label: 'Cost', fieldType: 1 });
    await add(admin, 'CAM', { fieldName: 'attribute1', label: 'Customer Type' });
    await add(admin, 'P', { sku: 'SKU-1', attribute1: '0.3' });
    await add(admin, 'C', { customerId: 'Cust-1', attribute1: 'B' });
    await addLookupTable(admin, 'CustomerDiscount', { A: '0.2', B: '0.15' });
    const { rows } = await addLookupTable(admin, 'Geography', { North: '0.3' });
    inputs = { Customer: 'Cust-1', Geography: rows[0].typedId, targetDate: 1_304_428_400_631 };
  });

  it('gives ListPrice 1.5 and RegionalPrice 0.825 in a test run, with a trace', async () => {
    const trace = await admin.call(logics.test, {
      body: { data: { ...inputs, productSKU: 'SKU-1', testFormula: { elements } } },
    });
    expect(pluck(trace, 'elementResult')).toEqual([
      '0.3',
      '0.6',
      '0.6',
      '1.5',
      '0.225',
      '0.45',
      '0.825',
    ]);
    expect(trace[0].auditTrace).toBe('[Product(Cost) = 0.3]');
  });

  it('gives the visible results once it is stored, and declares its inputs', async () => {
    await admin.call(logics.add, { body: { data: { uniqueName: 'Regional', elements } } });
    const params = { product: 'SKU-1', logicName: 'Regional' };
    const results = await admin.call(logics.executeForProduct, { params, body: { data: inputs } });
    expect([pluck(results, 'resultName'), pluck(results, 'result')]).toEqual([
      ['ListPrice', 'RegionalPrice'],
      ['1.5', '0.825'],
    ]);

    const declared = await admin.call(logics.inputs, { params: { logicName: 'Regional' } });
    expect(declared).toMatchObject([
      { name: 'Customer', type: 'CUSTOMER' },
      { name: 'Geography', type: 'LOOKUP' },
    ]);
  });
});

describe('storing logics', () => {
  it('updates with a version check, and deletes', async () => {
    const logic = await addLogic(admin, 'Answer', { Value: '1' });
    const params = { logicId: idOf(logic) };
    const body = { data: { ...logic, elements: elementsOf({ Value: '2' }) } };
    await admin.call(logics.update, { params, body });
    expect(await execute('Answer')).toEqual(['2']);
    await expect(admin.call(logics.update, { params, body })).rejects.toThrow(
      'changed by someone else',
    );

    await admin.call(logics.delete, { params });
    await expect(execute('Answer')).rejects.toThrow('There is no active logic "Answer"');
  });

  it('refuses bad syntax and names the place', async () => {
    await expect(addLogic(admin, 'Broken', { Price: '1 +\n* 2' })).rejects.toThrow(
      /Price: .*line 2/i,
    );
    await expect(
      admin.call(logics.check, { body: { data: { formulaExpression: '(1' } } }),
    ).rejects.toThrow(SyntaxFailureError);
    expect(
      await admin.call(logics.check, { body: { data: { formulaExpression: '(1)' } } }),
    ).toBeNull();
  });
});

describe('running logics', () => {
  it('takes 15% off 9.50 as exactly 8.075, and rounds that to 8.08', async () => {
    await addLogic(admin, 'Less', {
      Exact: 'input.List * (1 - 0.15)',
      Rounded: 'out.Exact.setScale(2, RoundingMode.HALF_UP)',
    });
    const results = await admin.call(logics.execute, {
      params: { logicName: 'Less' },
      body: { data: { List: 9.5 } },
    });
    expect(pluck(results, 'result')).toEqual(['8.075', '8.08']);
  });

  it('uses the logic and the table that are valid on the target date', async () => {
    await addLookupTable(admin, 'Prices', { A: 12 }, { validAfter: '2031-01-01' });
    await addLookupTable(admin, 'Prices', { A: 13 }, { validAfter: '2031-04-01' });
    await addLogic(admin, 'Dated', { Price: "api.vLookup('Prices', 'A')" });
    await addLogic(admin, 'Dated', { Price: '99' }, { validAfter: '2032-01-01' });
    const onDates = ['2031-03-31', '2031-04-01', '2032-01-01'].map((targetDate) =>
      execute('Dated', { targetDate }),
    );
    expect(await Promise.all(onDates)).toEqual([['12'], ['13'], ['99']]);
  });

  it('reads by label, and only its own partition', async () => {
    await add((await server.newPartition()).admin, 'P', { sku: 'THEIRS', attribute1: 5 });
    await add(admin, 'PAM', { fieldName: 'attribute1', label: 'Cost', fieldType: 1 });
    await Promise.all(
      [1, 2, 3].map((cost) => add(admin, 'P', { sku: `P${cost}`, attribute1: cost })),
    );
    await addLogic(admin, 'Find', {
      Skus: "api.find('P', 0, 10, '-Cost', Filter.greaterThan('Cost', 1)).collect { it.sku }.join(' ')",
      Scaled: "api.product('Cost', 'P1').setScale(2)",
    });
    expect(await execute('Find')).toEqual(['P3 P2', '1.00']);
  });

  it.each([
    ["api.find('U')", 'cannot read objects of the type "U"'],
    ["api.find('P', Filter.equal('Colour', 1))", 'no field "Colour"'],
    ['1 / 0', 'Faulty'],
  ])('reports %s as a failed calculation', async (code, message) => {
    await addLogic(admin, 'Bad', { Faulty: code });
    await expect(execute('Bad')).rejects.toThrow(CalculationError);
    await expect(execute('Bad')).rejects.toThrow(message);
  });
});
