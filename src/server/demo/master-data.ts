import { Decimal } from '../../protocol/decimal.ts';
import { FieldType } from '../../protocol/fields.ts';
import type { Json, JsonObject } from '../../protocol/json.ts';
import { attributeNames, CUSTOMERS, PRODUCTS } from '../../protocol/master-types.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { lookupValueTable } from '../lookup-tables/row-tables.ts';
import { lookupTableTable } from '../lookup-tables/tables.ts';
import { extensionMetaTable, masterMetaTable } from '../master-data/attribute-meta.ts';
import { saveExtensions } from '../master-data/extensions.ts';
import { extensionTable, masterTable } from '../master-data/tables.ts';
import { loadRows } from '../tables/load.ts';
import type { Table } from '../tables/table.ts';
import { addRow } from '../tables/write.ts';
import {
  EXCHANGE_RATES,
  generateProducts,
  PRODUCT_GROUPS,
  type SampleProduct,
} from './catalogue.ts';
import { generateCustomers } from './customers.ts';
import type { Random } from './random.ts';

const COSTS = 'ProductCost';

export function daysAgo(days: number): string {
  return new Date(Date.now() - days * 86_400_000).toISOString().slice(0, 10);
}

function load(context: Context, table: Table, header: string[], rows: Json[][]): Promise<void> {
  const numbered = rows.map((cells, index) => ({ number: index + 1, cells }));
  return loadRows(context, table, { header, rows: numbered, joinFields: [] });
}

/** Names attribute1, attribute2 and so on. Logics use the title without its spaces. */
async function nameAttributes(
  context: Context,
  table: Table,
  attributes: (JsonObject & { title: string })[],
): Promise<void> {
  for (const [index, { title, ...more }] of attributes.entries()) {
    await addRow(context, table, {
      fieldName: `attribute${index + 1}`,
      label: title.replace(/ (.)/g, (_, letter: string) => letter.toUpperCase()),
      labelTranslations: { '': title },
      fieldType: FieldType.string,
      ...more,
    });
  }
}

/** Every product has last year's cost. About a third have a newer one, and a few of those jump. */
function costRows(random: Random, { sku, cost, group }: SampleProduct): Json[][] {
  const rows: Json[][] = [[COSTS, sku, daysAgo(400), cost, 'EUR']];
  if (!random.chance(35)) return rows;
  const move = random.chance(4)
    ? random.between(500, 1400)
    : group.costDrift + random.between(-110, 30);
  const newCost = cost.times(new Decimal(BigInt(10_000 + move), 4)).round(2);
  return [...rows, [COSTS, sku, daysAgo(random.between(70, 110)), newCost, 'EUR']];
}

async function installProducts(context: Context, random: Random): Promise<void> {
  const titles = ['Product group', 'Family', 'ABC class', 'Competition', 'Size', 'Life cycle'];
  await nameAttributes(
    context,
    masterMetaTable(context, PRODUCTS),
    titles.map((title) => ({ title })),
  );
  const products = generateProducts(random);
  const rows = products.map((product) => [
    product.sku,
    product.label,
    'EA',
    product.currency,
    product.group.name,
    product.family,
    random.pick(['A', 'B', 'B', 'C', 'C', 'C']),
    random.pick(['low', 'medium', 'high']),
    product.size,
    random.pick(['Introduction', 'Growth', 'Maturity', 'Maturity', 'Decline']),
  ]);
  const header = ['sku', 'label', 'unitOfMeasure', 'currency', ...attributeNames(titles.length)];
  await load(context, await masterTable(context, PRODUCTS), header, rows);

  const costs = { label: 'Costs', numberOfAttributes: 3, businessKey: ['sku', 'attribute1'] };
  await saveExtensions(context, PRODUCTS, JSON.stringify({ [COSTS]: costs }));
  await nameAttributes(context, extensionMetaTable(context, PRODUCTS), [
    { name: COSTS, title: 'Valid from', fieldType: FieldType.date, formatType: 'DATE' },
    { name: COSTS, title: 'Cost', fieldType: FieldType.real, formatType: 'MONEY' },
    { name: COSTS, title: 'Currency' },
  ]);
  await load(
    context,
    await extensionTable(context, PRODUCTS, COSTS),
    ['name', 'sku', ...attributeNames(3)],
    products.flatMap((product) => costRows(random, product)),
  );
}

async function installCustomers(context: Context, random: Random): Promise<void> {
  const titles = ['Industry', 'Class', 'Region', 'Country', 'Currency'];
  await nameAttributes(
    context,
    masterMetaTable(context, CUSTOMERS),
    titles.map((title) => ({ title })),
  );
  const header = ['customerId', 'name', ...attributeNames(titles.length)];
  await load(context, await masterTable(context, CUSTOMERS), header, generateCustomers(random));
}

async function addLookupTable(
  context: Context,
  header: JsonObject,
  values: Json[][],
): Promise<void> {
  const table = await addRow(context, lookupTableTable(context), { valueType: 'REAL', ...header });
  await load(context, await lookupValueTable(context, idOf(table)), ['name', 'value'], values);
}

export async function installMasterData(context: Context, random: Random): Promise<void> {
  await installProducts(context, random);
  await installCustomers(context, random);
  await addLookupTable(
    context,
    {
      uniqueName: 'Markups',
      label: 'Markups by product group',
      formatType: 'PERCENT',
      hideWarnings: true,
    },
    [['Default', '0.4'], ...PRODUCT_GROUPS.map((group) => [group.name, group.markup])],
  );
  await addLookupTable(
    context,
    { uniqueName: 'ExchangeRates', label: 'Exchange rates, per euro' },
    Object.entries(EXCHANGE_RATES),
  );
}
