import { Decimal } from '../../protocol/decimal.ts';
import type { Json } from '../../protocol/json.ts';
import { attributeNames, PRODUCTS } from '../../protocol/master-types.ts';
import type { Context } from '../context.ts';
import { extensionMetaTable, masterMetaTable } from '../master-data/attribute-meta.ts';
import { saveExtensions } from '../master-data/extensions.ts';
import { extensionTable, masterTable } from '../master-data/tables.ts';
import { installBills } from './bills.ts';
import { generateProducts, type SampleProduct } from './catalogue.ts';
import { DATE, daysAgo, load, MONEY, nameAttributes } from './content.ts';
import { installCustomers } from './customers.ts';
import { installParameters } from './parameters.ts';
import { installProductDetails } from './product-details.ts';
import type { Random } from './random.ts';

const COSTS = 'ProductCost';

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

async function installProducts(context: Context, random: Random): Promise<SampleProduct[]> {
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
    { name: COSTS, title: 'Valid from', ...DATE },
    { name: COSTS, title: 'Cost', ...MONEY },
    { name: COSTS, title: 'Currency' },
  ]);
  await load(
    context,
    await extensionTable(context, PRODUCTS, COSTS),
    ['name', 'sku', ...attributeNames(3)],
    products.flatMap((product) => costRows(random, product)),
  );
  return products;
}

export async function installMasterData(
  context: Context,
  random: Random,
): Promise<SampleProduct[]> {
  const products = await installProducts(context, random);
  await installProductDetails(context, products, random);
  await installBills(context, products);
  await installParameters(context, await installCustomers(context, random), random);
  return products;
}
