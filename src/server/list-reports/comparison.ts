/** Two lists as one table, with a row for each SKU and second key that either has. */
import { sql } from 'kysely';
import type { JsonObject } from '../../protocol/json.ts';
import { COMPARISON_TYPE, comparisonCountsSchema } from '../../protocol/shapes/comparison.ts';
import type { Context } from '../context.ts';
import { fractionSql } from '../lists/item-tables.ts';
import { getListNamed, type List } from '../lists/list.ts';
import { requireOwnerAccess } from '../objects/access.ts';
import { invalid } from '../refusal.ts';
import { scopeSql, tableSql } from '../tables/field-sql.ts';
import { computed, defineTable, derived, type Sql, type Table } from '../tables/table.ts';

const difference = sql`(case when t.is_comparable then t.second_price - t.first_price end)`;

const outcome = sql`(case
  when not t.is_in_first then 'ONLY_SECOND' when not t.is_in_second then 'ONLY_FIRST'
  when ${difference} > 0 then 'HIGHER' when ${difference} < 0 then 'LOWER'
  when ${difference} = 0 then 'SAME' else 'NOT_COMPARABLE' end)`;

/** Not a full join: each row keeps the id of an item, by which a page of rows is found quickly. */
function pairsSql(first: List, second: List): Sql {
  const [firstId, secondId] = [sql.lit(first.id), sql.lit(second.id)];
  const isFirst = sql`(own.list_id = ${firstId})`;
  const sides = (column: string, name: string): Sql => {
    const [own, other] = [sql.ref(`own.${column}`), sql.ref(`other.${column}`)];
    return sql`case when ${isFirst} then ${own} end as ${sql.id(`first_${name}`)},
      case when ${isFirst} then ${other} else ${own} end as ${sql.id(`second_${name}`)}`;
  };
  return sql`
    select own.id, own.partition_id, own.version, own.created_at, own.created_by, own.updated_at,
      own.updated_by, own.sku, nullif(own.key2, '') as key2, own.label,
      ${sides('result_price', 'price')}, ${sides('currency', 'currency')},
      ${sides('unit_of_measure', 'unit')},
      ${isFirst} as is_in_first, (not ${isFirst} or other.id is not null) as is_in_second,
      (own.currency, own.unit_of_measure)
        is not distinct from (other.currency, other.unit_of_measure) as is_comparable
    from list_items as own
    left join list_items as other on other.sku = own.sku and other.key2 = own.key2
      and other.list_id = case when ${isFirst} then ${secondId} else ${firstId} end
    where own.list_id in (${firstId}, ${secondId}) and (${isFirst} or other.id is null)`;
}

export async function comparisonTable(
  context: Context,
  typedIds: { first: string; second: string },
): Promise<Table> {
  requireOwnerAccess(context.user, typedIds.first, 'view');
  requireOwnerAccess(context.user, typedIds.second, 'view');
  const first = await getListNamed(context, typedIds.first);
  const second = await getListNamed(context, typedIds.second);
  if (first.id === second.id) throw invalid({ second: 'Choose two different lists.' });

  const texts = [
    'sku',
    'key2',
    'label',
    'firstCurrency',
    'secondCurrency',
    'firstUnit',
    'secondUnit',
  ];
  const fraction = fractionSql(sql`t.second_price`, sql`t.first_price`);
  return defineTable(context, {
    typeCode: COMPARISON_TYPE,
    noun: 'compared item',
    sqlName: 'list_items',
    source: pairsSql(first, second),
    fields: [
      ...texts.map((name) => computed(name, 'text')),
      computed('firstPrice', 'decimal'),
      computed('secondPrice', 'decimal'),
      derived('difference', 'decimal', difference),
      derived('differencePct', 'decimal', sql`(case when t.is_comparable then ${fraction} end)`),
      derived('outcome', 'text', outcome),
    ],
    businessKey: [],
  });
}

export async function countOutcomes({ db }: Context, comparison: Table): Promise<JsonObject> {
  const { rows } = await sql<{ outcome: string; count: number }>`
    select ${outcome} as outcome, count(*) from ${tableSql(comparison)}
    where ${scopeSql(comparison)} group by 1
  `.execute(db);
  return comparisonCountsSchema.parse(
    Object.fromEntries(rows.map((row) => [row.outcome, row.count])),
  );
}
