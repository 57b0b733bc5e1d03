/** The products that a list prices. */
import { sql } from 'kysely';
import { where, type Criteria } from '../../protocol/criteria.ts';
import { toText, type JsonObject } from '../../protocol/json.ts';
import { PRODUCTS } from '../../protocol/master-types.ts';
import { rowSource, type Source } from '../calculation/pipeline.ts';
import type { Context } from '../context.ts';
import { withDecimals } from '../logics/logic-data.ts';
import { masterTable, withExtensionsFor } from '../master-data/tables.ts';
import { selectRows } from '../tables/read.ts';
import type { Sql, Table } from '../tables/table.ts';
import { chainOf } from './chain.ts';

export type Product = {
  id: number;
  sku: string;
  label: string | null;
  unitOfMeasure: string | null;
  currency: string | null;
  formulaName: string | null;
  /** As a logic reads it. */
  row: JsonObject;
};

/** The products that a filter matches. With `within`, only those in the list of that typed id. */
export type ProductChoice = { filter: Criteria; within?: string | null };

function toProduct(table: Table, row: JsonObject): Product {
  return {
    id: Number(row.id),
    sku: toText(row.sku),
    label: toText(row.label) || null,
    unitOfMeasure: toText(row.unitOfMeasure) || null,
    currency: toText(row.currency) || null,
    formulaName: toText(row.formulaName) || null,
    row: withDecimals(table, row),
  };
}

/** `offset 0` keeps it one look-up a product. A join would read the whole list for every chunk. */
function isInList(listId: number): Sql<boolean> {
  return sql`exists (select from list_items where list_id = ${listId} and sku = t.sku offset 0)`;
}

export function productsOf(
  context: Context,
  items: readonly { sku: string }[],
): Promise<Product[]> {
  return productsWith(
    context,
    items.map(({ sku }) => sku),
  );
}

export async function productsWith(context: Context, skus: readonly string[]): Promise<Product[]> {
  const criteria = where.inSet('sku', [...new Set(skus)]);
  const table = await masterTable(context, PRODUCTS);
  return (await selectRows(context, table, { criteria })).map((row) => toProduct(table, row));
}

/** The table to apply the choice's filter to. With `lackedBy`, it omits what the list of that id has. */
export async function choiceTable(
  context: Context,
  { filter, within }: ProductChoice,
  lackedBy?: number,
): Promise<Table> {
  const products = await masterTable(context, PRODUCTS);
  const holders = within ? await chainOf(context, within) : null;
  const isChosen = holders
    ? sql.join(
        holders.map(({ id }) => isInList(id)),
        sql` or `,
      )
    : sql`true`;
  const isThere = lackedBy === undefined ? sql`false` : isInList(lackedBy);
  return {
    ...(await withExtensionsFor(context, PRODUCTS, products, filter)),
    visibility: sql`(${isChosen}) and not ${isThere}`,
  };
}

export async function productSource(
  context: Context,
  choice: ProductChoice,
  lackedBy?: number,
): Promise<Source<Product>> {
  const table = await choiceTable(context, choice, lackedBy);
  return rowSource(context, table, { criteria: choice.filter }, (row) => toProduct(table, row));
}
