import { describe, expect, it } from 'vitest';
import { findKey, profileColumns } from '../../../files/profile-columns.ts';
import { read, sheetOf, textsOf } from '../../../files/testing/reading.ts';
import { definitionSchema } from '../../../protocol/shapes/collection.ts';
import { lossesBetween } from '../losses.ts';
import { datamartOf, sourceOf } from './definitions.ts';
import { keyColumns, problemsOf, readingOf, withColumn, type UploadPlan } from './plan.ts';
import { proposePlan } from './propose.ts';
import { warningsOf } from './warnings.ts';

const INVOICES = [
  'Invoice no.,Line,Due date,Invoice date,Material,Sold to,Region,Qty,Unit,Net price,Cost,Discount %,Currency',
  '90001,1,2031-04-30,2031-03-31,00731,4711,North,10,EA,2.50,18.00,5%,EUR',
  '90001,2,2031-04-30,2031-03-31,12E4,4711,North,1,EA,40.00,31.00,0%,EUR',
  '90002,1,2031-05-01,2031-04-01,00731,4712,South,200,EA,2.10,355.00,12.5%,USD',
  '90003,1,2031-05-02,2031-04-02,00999,4712,South,35,EA,n/a,120.00,0%,USD',
];

function propose(lines: string[], known: Record<string, string[]> = {}) {
  const sheet = sheetOf(lines.join('\n'));
  return proposePlan(profileColumns(sheet), {
    label: 'Invoices',
    baseCurrency: 'USD',
    baseUnit: null,
    findKnown: async (master) => (known[master] ? new Set(known[master]) : null),
    findKey: async (candidates) => findKey(sheet, candidates),
  });
}

function readBy(plan: UploadPlan, lines: string[]) {
  const { target, byIndex } = readingOf(plan);
  return read(lines.join('\n'), target, { byIndex });
}

const typesOf = ({ columns }: UploadPlan) => columns.map(({ type }) => type).join(' ');
const keyOf = (plan: UploadPlan) => keyColumns(plan).map(({ label }) => label);
const perUnitOf = ({ columns }: UploadPlan) =>
  columns.filter(({ isPerUnit }) => isPerUnit).map(({ label }) => label);

describe('the proposal for an invoice export', () => {
  it('has the types, the key, the roles and the dimensions', async () => {
    const plan = await propose(INVOICES);
    expect(typesOf(plan)).toBe(
      'TEXT INTEGER DATE DATE TEXT TEXT TEXT QUANTITY UOM MONEY MONEY NUMBER CURRENCY',
    );
    expect(keyOf(plan)).toEqual(['Invoice no.', 'Line']);
    expect(perUnitOf(plan)).toEqual(['Net price']);
    expect(plan).toMatchObject({ pricingDate: 3, product: 4, customer: 5, quantity: 7 });
    expect(plan).toMatchObject({ baseCurrency: 'USD', baseUnit: 'EA' });
    const dimensions = plan.columns.filter((column) => column.isDimension);
    expect(dimensions.map(({ index }) => index)).toEqual([2, 3, 4, 5, 6, 8, 12]);
    expect(problemsOf(plan)).toEqual([]);
  });

  it('keeps codes as they are, and rejects the row whose price is missing', async () => {
    const reading = readBy(await propose(INVOICES), INVOICES);
    expect(textsOf(reading).map((row) => [row[4], row[11]])).toEqual([
      ['00731', '0.05'],
      ['12E4', '0.00'],
      ['00731', '0.125'],
    ]);
    expect(reading.rejections).toMatchObject([{ line: 5, column: 'Net price' }]);
  });

  it('reads a German report with a title, totals and the currency in its amounts', async () => {
    const lines = [
      'Umsatzliste',
      'Belegnummer;Pos;Datum;Menge;Umsatz',
      '1;10;31.03.2031;3;2.480,07 €',
      '1;20;31.03.2031;1;4,25 €',
      'Summe;;;4;2.484,32 €',
    ];
    const plan = await propose(lines);
    expect(typesOf(plan)).toBe('TEXT INTEGER DATE QUANTITY MONEY');
    expect([plan.currency, keyOf(plan)]).toEqual(['EUR', ['Belegnummer', 'Pos']]);
    expect(textsOf(readBy(plan, lines)).map((row) => row[4])).toEqual(['2480.07', '4.25']);
  });

  it('believes the figures before the headings about what is per unit', async () => {
    const plan = await propose([
      'Qty,Invoice price,Cost',
      '1,10.00,7.00',
      '20,190.00,7.00',
      '300,1200.00,3.10',
    ]);
    expect(perUnitOf(plan)).toEqual(['Cost']);
  });

  it('links by values where there are products, whatever the heading says', async () => {
    const lines = ['Product,Thing,Amount', 'x,A-1,1', 'y,A-2,2'];
    expect(await propose(lines, { product: ['A-1', 'A-2'] })).toMatchObject({ product: 1 });
    expect(await propose(lines, { product: [] })).toMatchObject({ product: null });
  });

  it('keeps identical lines where no line number says that they are one row', async () => {
    const lines = ['Invoice,SKU,Amount', '1,A,5', '1,A,5'];
    const plan = await propose(lines);
    expect(keyOf(plan)).toEqual([]);
    expect(readBy(plan, lines).rows).toHaveLength(2);
  });

  it('asks for a currency that the file does not settle, and warns of mixed ones', async () => {
    const lines = ['Day,Amount', '2031-01-01,$5.00', '2031-01-02,€4.00'];
    const plan = await propose(lines);
    expect(problemsOf(plan)).toEqual(['Choose the currency of the amounts.']);
    const profile = profileColumns(sheetOf(lines.join('\n')));
    expect(warningsOf(plan, profile, 0, []).join()).toContain('written in $ and EUR');
  });

  it('finds the key past a row of units, and with line numbers written as 1.0', async () => {
    const rows = Array.from({ length: 10 }, (_, at) => `7,${at + 1}.0,5`);
    const lines = ['Invoice,Line,Qty', ',,pieces', ...rows];
    const plan = await propose(lines);
    expect(keyOf(plan)).toEqual(['Invoice', 'Line']);
    expect(textsOf(readBy(plan, lines))[0]).toEqual(['7', '1', '5']);
  });

  it('points out dates that a spreadsheet wrote as numbers', async () => {
    const lines = ['Date,Qty', '47938,1'];
    const profile = profileColumns(sheetOf(lines.join('\n')));
    expect(warningsOf(await propose(lines), profile, 0, []).join()).toContain('such as 47938');
  });

  it('moves a role away from a column that is left out', async () => {
    const plan = await propose(INVOICES);
    const [date] = plan.columns.filter(({ index }) => index === plan.pricingDate);
    expect(date && withColumn(plan, { ...date, type: null }).pricingDate).toBe(2);
  });
});

describe('the definitions', () => {
  const source = (uniqueName: string, ...fields: object[]) =>
    definitionSchema.parse({ uniqueName, fields });
  const products = source(
    'Product',
    { name: 'ProductId', type: 'TEXT', key: true },
    { name: 'Region', type: 'TEXT', dimension: true },
  );
  const orders = source(
    'Orders',
    { name: 'Line', type: 'INTEGER', key: true },
    { name: 'Cost', type: 'NUMBER' },
    { name: 'Currency', type: 'CURRENCY' },
  );

  it('join the linked source, and no other by accident', async () => {
    const plan = await propose(INVOICES);
    const links = [{ column: 4, source: products }];
    const invoices = sourceOf(plan, 'Inv', [products, orders], links);
    expect(invoices.fields.map(({ name }) => name).join(' ')).toBe(
      'InvoiceNo InvLine DueDate InvoiceDate ProductId SoldTo InvRegion Qty Unit NetPrice InvCost Discount Currency',
    );
    const { fields } = datamartOf(plan, 'Inv', invoices, links);
    expect(fields.at(-1)).toMatchObject({ label: 'Region (Product)', source: 'DMDS.Product' });
  });

  it('are compared for losses where the server cannot preview a deploy', () => {
    const [key = {}, cost = {}, currency = {}] = orders.fields;
    expect(lossesBetween(orders, source('Orders', key, { ...cost, label: 'x' }, currency))).toEqual(
      [],
    );
    expect(lossesBetween(orders, source('Orders', key, currency))).toEqual([
      'Cost of Orders is deleted, with its values.',
    ]);
    expect(lossesBetween(orders, source('Orders', key, { ...cost, key: true }))).toEqual([
      'Orders gets another key, so all its rows are deleted.',
    ]);
  });
});
