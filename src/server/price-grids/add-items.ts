import { sql } from 'kysely';
import { where, type Criteria } from '../../protocol/criteria.ts';
import { quote } from '../../protocol/fields.ts';
import { inTransaction, type Context } from '../context.ts';
import { storeAddition } from '../lists/additions.ts';
import { fill } from '../lists/fill.ts';
import { lockForChange, type List } from '../lists/list.ts';
import { checkedColumns, pricingOf } from '../lists/pricing.ts';
import { choiceTable, productsWith, productSource } from '../lists/products.ts';
import { addItemsBy } from '../lists/store-items.ts';
import { invalid } from '../refusal.ts';
import { tableSql } from '../tables/field-sql.ts';
import { whereSql } from '../tables/read.ts';

const UNKNOWN_SKUS_SHOWN = 5;

/** Refuses SKUs that no product has. */
export async function filterForSkus(context: Context, skus: string[]): Promise<Criteria> {
  const products = await productsWith(context, skus);
  const known = new Set(products.map(({ sku }) => sku));
  const unknown = skus.filter((sku) => !known.has(sku));
  if (unknown.length === 0) return where.inSet('sku', skus);

  const shown = unknown.slice(0, UNKNOWN_SKUS_SHOWN).map(quote).join(', ');
  const more =
    unknown.length > UNKNOWN_SKUS_SHOWN ? ` and ${unknown.length - UNKNOWN_SKUS_SHOWN} more` : '';
  throw invalid({ skus: `There is no product with the SKU ${shown}${more}.` });
}

/** It runs no logic, so the items of a matrix grid only come with its next calculation. */
function addUnpriced(outer: Context, grid: List, filter: Criteria): Promise<unknown> {
  return inTransaction(outer, async (context) => {
    await lockForChange(context, grid);
    if (grid.configuration.matrixFormulaName) return storeAddition(context, grid, { filter });
    const products = await choiceTable(context, { filter }, grid.id);
    const userId = context.user.id;
    const insert = sql`
      insert into list_items as t
        (partition_id, list_id, sku, label, unit_of_measure, currency, created_by, updated_by)
      select partition_id, ${grid.id}, sku, label, unit_of_measure, currency, ${userId}, ${userId}
      from ${tableSql(products)} where ${whereSql(products, filter)} order by id`;
    return addItemsBy(context, grid, insert);
  });
}

/** Adds the products that the grid lacks, and answers how many. A few are priced before it returns. */
export async function addItems(
  context: Context,
  grid: List,
  filter: Criteria,
  { recalculate }: { recalculate: boolean },
): Promise<number> {
  const count = await (await productSource(context, { filter }, grid.id)).count();
  if (recalculate) {
    // Refuse a grid that cannot be priced before anything is added to it.
    await checkedColumns(await pricingOf(context, grid));
    await fill(context, grid, { filter }, count);
  } else {
    await addUnpriced(context, grid, filter);
  }
  return count;
}
