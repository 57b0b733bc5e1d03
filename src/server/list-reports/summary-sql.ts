/** The one query that adds up the items of some lists. */
import { sql } from 'kysely';
import type { Decimal } from '../../protocol/decimal.ts';
import { PRODUCTS } from '../../protocol/master-types.ts';
import type { Projection, SummaryQuery } from '../../protocol/shapes/summary.ts';
import type { Context } from '../context.ts';
import { getListNamed, type List } from '../lists/list.ts';
import { masterTable } from '../master-data/tables.ts';
import { asRefusal } from '../refusal.ts';
import { alphabetically, scopeSql, tableSql, textSql } from '../tables/field-sql.ts';
import type { Sql } from '../tables/table.ts';
import { amountOf, itemField, productField } from './summary-fields.ts';

/** What is added up for each figure. */
const TERMS = ['amount', 'weight', 'oldAmount', 'oldWeight'] as const;
export type Term = (typeof TERMS)[number];

export type Totals = Record<`${Term}${number}`, Decimal | null> & {
  isTotal: boolean;
  currency: string | null;
  productKey: string | null;
  itemKey: string | null;
  count: number;
};

const NO_KEY = sql`null::text`;
const NO_WEIGHT = { now: sql`1::numeric`, old: sql`1::numeric` };

/** Null for a list that revises none, or whose base has been deleted. */
async function revisedList(context: Context, { type, baseTypedId }: List): Promise<List | null> {
  if (type.code !== 'PL' || baseTypedId === null) return null;
  try {
    return await getListNamed(context, baseTypedId);
  } catch (error) {
    if (asRefusal(error)) return null;
    throw error;
  }
}

/** An item that lacks the value or the weight adds to none of the terms. */
function termsOf(list: List, base: List | null, projection: Projection): Record<Term, Sql> {
  const value = amountOf(list, base, projection.fieldName);
  const weight = projection.weight ? amountOf(list, base, projection.weight) : NO_WEIGHT;
  const amount = sql`${value.now} * ${weight.now}`;
  const ifCounted = (term: Sql): Sql => sql`case when ${amount} is not null then ${term} end`;
  return {
    amount,
    weight: ifCounted(weight.now),
    oldAmount: ifCounted(sql`${value.old} * ${weight.old}`),
    oldWeight: ifCounted(weight.old),
  };
}

async function productKeySql(context: Context, { productGroupBy }: SummaryQuery): Promise<Sql> {
  if (!productGroupBy) return NO_KEY;
  const products = await masterTable(context, PRODUCTS);
  return sql`(select ${textSql(productField(products, productGroupBy))}
    from ${tableSql(products)} where ${scopeSql(products)} and t.sku = item.sku)`;
}

async function itemsSql(context: Context, list: List, query: SummaryQuery): Promise<Sql> {
  const base = await revisedList(context, list);
  const terms = query.projections.flatMap((projection, index) =>
    Object.entries(termsOf(list, base, projection)).map(
      ([name, term]) => sql`${term} as ${sql.id(name + index)}`,
    ),
  );
  const columns = [
    sql`t.sku`,
    sql`${query.splitByCurrency ? sql`t.currency` : NO_KEY} as currency`,
    sql`${query.itemGroupBy ? textSql(itemField(list, query.itemGroupBy)) : NO_KEY} as "itemKey"`,
    ...terms,
  ];
  return sql`
    select ${sql.join(columns)} from ${tableSql(list.items)}
    left join list_items as base
      on base.list_id = ${base?.id ?? null} and base.sku = t.sku and base.key2 = t.key2
    where ${scopeSql(list.items)}`;
}

/** For each currency its groups in order, and then its total. */
export async function readTotals(
  context: Context,
  lists: readonly List[],
  query: SummaryQuery,
  limit: number,
): Promise<Totals[]> {
  const parts: Sql[] = [];
  for (const list of lists) parts.push(await itemsSql(context, list, query));
  const sums = query.projections.flatMap((_, index) =>
    TERMS.map((term) => sql`sum(${sql.id(term + index)}) as ${sql.id(term + index)}`),
  );
  const inOrder = (key: string): Sql => sql`${alphabetically(sql.id(key))} nulls first`;

  const { rows } = await sql<Totals>`
    select currency, "productKey", "itemKey", grouping("itemKey") = 1 as "isTotal",
      ${sql.join([sql`count(*)`, ...sums])}
    from (
      select item.*, ${await productKeySql(context, query)} as "productKey"
      from (${sql.join(parts, sql` union all `)}) as item
    ) as keyed
    group by currency, rollup(("productKey", "itemKey"))
    order by ${inOrder('currency')}, "isTotal", ${inOrder('productKey')}, ${inOrder('itemKey')}
    limit ${limit}
  `.execute(context.db);
  return rows;
}
