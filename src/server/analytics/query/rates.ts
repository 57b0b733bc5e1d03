/** Exchange rates and unit factors as joins to a datamart's row `t`. */
import { sql } from 'kysely';
import { BuiltInSource, Lacking } from '../../../protocol/analytics/collections.ts';
import { parameter } from '../../tables/field-sql.ts';
import type { Sql } from '../../tables/table.ts';
import { columnSql } from '../definitions/fields.ts';
import { collectionIn, sourcesIn, type Catalogue, type Deployed } from '../storage/catalogue.ts';
import { tableOf } from '../storage/ddl.ts';

/** A currency or a unit: the field that holds it, or its code. */
export type Measure = { name: string; code?: never } | { code: string; name?: never };

export function measureSql({ name, code }: Measure): Sql {
  return name === undefined ? parameter(code, 'text') : columnSql({ name });
}

/** Fails the query, unless the amount is empty. */
function failure(amount: Sql, kind: string, message: Sql): Sql {
  return sql`analytics.report_missing(${amount}, ${sql.lit(kind)}, ${message})`;
}

/**
 * Each join has at most one row for each of the datamart's, and says so by DISTINCT ON. The database
 * therefore leaves out those that a query does not use. A rate that is only given the other way round
 * is inverted.
 */
export class Rates {
  private readonly aliases = new Map<string, Sql>();
  private readonly datamart: Deployed;
  private readonly catalogue: Catalogue;
  readonly joins: Sql[] = [];

  constructor(datamart: Deployed, catalogue: Catalogue) {
    this.datamart = datamart;
    this.catalogue = catalogue;
  }

  /** What `amount` has to be multiplied by. The query fails where that is needed and not known. */
  exchange(amount: Sql, from: Measure, target: string, dateField: { name: string }): Sql {
    const [currency, to, date] = [
      measureSql(from),
      parameter(target, 'text'),
      columnSql(dateField),
    ];
    const found = this.joined(['rate', from], (alias) => {
      const rates = this.dailyRates(to, dateField);
      return sql`(${rates}) as ${alias} on ${alias}.code = ${currency} and ${alias}.day = ${date}`;
    });
    const message = sql`format(
      'There is no exchange rate from %s to %s on %s. Add it to the data source Exchange rates.',
      coalesce(${currency}, 'an empty currency'), ${to}, coalesce(${date}::text, 'an empty date'))`;
    return sql`coalesce(${found}.rate, ${failure(amount, Lacking.rate, message)})`;
  }

  /** How many of `target` one unit is. With a SKU field, only that product's own factors count. */
  unitFactor(amount: Sql, from: Measure, target: string, skuField: string | null): Sql {
    const [unit, to] = [measureSql(from), parameter(target, 'text')];
    const sku = skuField === null ? null : columnSql({ name: skuField });
    const found = this.joined(['unit', from, skuField], (alias) => {
      const sameProduct = sku ? sql`and ${alias}.sku = ${sku}` : sql``;
      return sql`(${this.factors(to, sku !== null)}) as ${alias} on ${alias}.code = ${unit} ${sameProduct}`;
    });
    const advice = sku
      ? sql`format(' for the product %s. Add it to the data source Units by product.', ${sku})`
      : sql`'. Add it to the data source Units of measure.'`;
    const message = sql`format('There is no conversion from %s to %s%s',
      coalesce(${unit}, 'an empty unit'), ${to}, ${advice})`;
    return sql`(case when ${unit} = ${to} then 1
      else coalesce(${found}.rate, ${failure(amount, Lacking.factor, message)}) end)`;
  }

  private joined(purpose: unknown[], join: (alias: Sql) => Sql): Sql {
    const key = JSON.stringify(purpose);
    const known = this.aliases.get(key);
    if (known) return known;
    const alias = sql.id(`rate${this.aliases.size}`);
    this.aliases.set(key, alias);
    this.joins.push(sql`left join ${join(alias)}`);
    return alias;
  }

  private table(uniqueName: string): Sql {
    return tableOf(collectionIn(sourcesIn(this.catalogue), uniqueName));
  }

  /**
   * One row for each currency and day, which joins four times quicker than a range does. Both ends of
   * a period count, and of several periods the one that began last.
   */
  private dailyRates(to: Sql, dateField: { name: string }): Sql {
    const ends = (name: string): Sql =>
      sql`(select ${sql.raw(name)}(${columnSql(dateField)}) from ${tableOf(this.datamart)} as t)`;
    return sql`
      select distinct on (code, day) code, day, rate from (
        select *, first_day + generate_series(0, last_day - first_day) as day from (
          select "f_CcyTo" = ${to} as is_direct, "f_CcyValidFrom" as valid_from,
            case when "f_CcyTo" = ${to} then "f_CcyFrom" else "f_CcyTo" end as code,
            case when "f_CcyTo" = ${to} then "f_CcyExchangeRate" else 1 / "f_CcyExchangeRate" end as rate,
            greatest("f_CcyValidFrom", ${ends('min')}) as first_day,
            least("f_CcyValidTo", ${ends('max')}) as last_day
          from ${this.table(BuiltInSource.exchangeRates)}
          where ${to} in ("f_CcyFrom", "f_CcyTo") and "f_CcyExchangeRate" > 0
        ) as periods
      ) as days order by code, day, valid_from desc, is_direct desc`;
  }

  private factors(to: Sql, byProduct: boolean): Sql {
    const table = this.table(byProduct ? BuiltInSource.productUnits : BuiltInSource.units);
    const keys = byProduct ? sql`sku, code` : sql`code`;
    return sql`
      select distinct on (${keys}) ${keys}, rate from (
        select ${byProduct ? sql`f_sku` : sql`null`} as sku, "f_UomTo" = ${to} as is_direct,
          case when "f_UomTo" = ${to} then "f_UomFrom" else "f_UomTo" end as code,
          case when "f_UomTo" = ${to} then "f_UomConversionFactor" else 1 / "f_UomConversionFactor" end as rate
        from ${table} where ${to} in ("f_UomFrom", "f_UomTo") and "f_UomConversionFactor" > 0
      ) as factors order by ${keys}, is_direct desc`;
  }
}
