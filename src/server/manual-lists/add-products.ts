import { sql } from 'kysely';
import type { Criteria } from '../../protocol/criteria.ts';
import { PRODUCTS } from '../../protocol/master-types.ts';
import { inTransaction, type Context } from '../context.ts';
import { masterTable, withExtensionsFor } from '../master-data/tables.ts';
import { tableSql } from '../tables/field-sql.ts';
import { lockKeys } from '../tables/keys.ts';
import { whereSql, writtenIds } from '../tables/read.ts';
import { refreshStatistics } from '../tables/statistics.ts';
import { reportRows, type Table } from '../tables/table.ts';
import { readValues } from '../tables/values.ts';

/** Adds the matching products that the list lacks, with no price, and answers how many. */
export async function addProducts(outer: Context, items: Table, filter: Criteria): Promise<number> {
  // Refuses a list with a required column, which these items would leave empty.
  const fromProduct = [PRODUCTS.key, ...PRODUCTS.otherFields];
  readValues(items, Object.fromEntries(fromProduct.map(({ name }) => [name, name])), 'create');

  return inTransaction(outer, async (context) => {
    const all = await masterTable(context, PRODUCTS);
    const products = await withExtensionsFor(context, PRODUCTS, all, filter);
    const userId = context.user.id;
    await lockKeys(context, items);
    const insert = sql`
      insert into ${tableSql(items)}
        (partition_id, list_id, sku, label, unit_of_measure, currency, created_by, updated_by)
      select partition_id, ${items.scope.list_id}, sku, label, unit_of_measure, currency,
        ${userId}, ${userId}
      from ${tableSql(products)} where ${whereSql(products, filter)} order by id
      on conflict (list_id, sku) do nothing`;
    const ids = await writtenIds(context, insert);
    await refreshStatistics(context, items);
    await reportRows(context, items, 'ADD', ids);
    return ids.length;
  });
}
