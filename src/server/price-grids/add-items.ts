import { sql } from 'kysely';
import { where, type Criteria } from '../../protocol/criteria.ts';
import { quote } from '../../protocol/fields.ts';
import { PRODUCTS } from '../../protocol/master-types.ts';
import type { Context } from '../context.ts';
import { masterTable, withExtensionsFor } from '../master-data/tables.ts';
import { invalid } from '../refusal.ts';
import { tableSql } from '../tables/field-sql.ts';
import { countRows, selectRows, whereSql } from '../tables/read.ts';
import type { Table } from '../tables/table.ts';
import { calculateGrid, CHUNK_SIZE, queueCalculation } from './calculate.ts';
import { getGridHeader, pricingOf } from './grid.ts';
import { itemTable } from './tables.ts';

export type ProductChoice = { skus: string[] } | { criteria: Criteria };

const UNKNOWN_SKUS_SHOWN = 5;

async function criteriaForSkus(
  context: Context,
  products: Table,
  skus: string[],
): Promise<Criteria> {
  const criteria = where.inSet('sku', skus);
  const rows = await selectRows(context, products, { criteria, fields: ['sku'] });
  const known = new Set(rows.map((row) => row.sku));
  const unknown = skus.filter((sku) => !known.has(sku));
  if (unknown.length === 0) return criteria;

  const shown = unknown.slice(0, UNKNOWN_SKUS_SHOWN).map(quote).join(', ');
  const more =
    unknown.length > UNKNOWN_SKUS_SHOWN ? ` and ${unknown.length - UNKNOWN_SKUS_SHOWN} more` : '';
  throw invalid({ skus: `There is no product with the SKU ${shown}${more}.` });
}

/** Adds the products that the grid lacks, and answers how many. A few are priced before it returns. */
export async function addItems(
  context: Context,
  gridId: number,
  choice: ProductChoice,
  { recalculate }: { recalculate: boolean },
): Promise<number> {
  const grid = await getGridHeader(context, gridId);
  // Refuse a grid that cannot be priced before anything is added to it.
  if (recalculate) await pricingOf(context, grid);
  const products = await masterTable(context, PRODUCTS);
  const criteria =
    'skus' in choice ? await criteriaForSkus(context, products, choice.skus) : choice.criteria;

  const filtered = await withExtensionsFor(context, PRODUCTS, products, criteria);
  const userId = context.user.id;
  const { numAffectedRows } = await sql`
    insert into price_grid_items
      (partition_id, grid_id, sku, label, unit_of_measure, currency, created_by, updated_by)
    select partition_id, ${gridId}, sku, label, unit_of_measure, currency, ${userId}, ${userId}
    from ${tableSql(products)} where ${whereSql(filtered, criteria)} order by sku
    on conflict (grid_id, sku) do nothing
  `.execute(context.db);

  if (recalculate) {
    const uncalculated = { criteria: where.equals('completeResultsAvailable', false) };
    const count = await countRows(context, await itemTable(context, gridId), uncalculated);
    const calculate = count <= CHUNK_SIZE ? calculateGrid : queueCalculation;
    await calculate(context, gridId, { onlyUncalculated: true });
  }
  return Number(numAffectedRows);
}
