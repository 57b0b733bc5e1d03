/** A datamart's rows as queries see them: prices per unit extended, in one currency and one unit. */
import { sql } from 'kysely';
import { fieldWithRole } from '../../../protocol/analytics/collections.ts';
import type { CollectionField } from '../../../protocol/shapes/collection.ts';
import type { Sql } from '../../tables/table.ts';
import { columnOf, columnSql, fieldNamed, storedFields } from '../definitions/fields.ts';
import type { Catalogue, Deployed } from '../storage/catalogue.ts';
import { tableOf } from '../storage/ddl.ts';
import { basesOf, currencyOf, type Bases } from './bases.ts';
import { measureSql, Rates, type Measure } from './rates.ts';

export interface Setting {
  catalogue: Catalogue;
  partition: Bases;
  /** Null for the base currency. */
  currency: string | null;
}

const COMMON_COLUMNS = sql`t.id, t.partition_id, t.version, t.created_at, t.created_by, t.updated_at, t.updated_by`;

/** What a field says it is expressed in, or else what its source's other figures are. */
function measureOf(
  datamart: Deployed,
  field: CollectionField,
  type: 'CURRENCY' | 'UOM',
): Measure | null {
  const { conversion } = field;
  const [name, code] =
    type === 'UOM'
      ? [conversion?.uomField, conversion?.uomCode]
      : [conversion?.ccyField, conversion?.ccyCode];
  if (code) return { code };
  const holder = name
    ? fieldNamed(datamart, name)
    : storedFields(datamart).find((other) => other.type === type && other.source === field.source);
  return holder ? { name: holder.name } : null;
}

/** A query with the columns of the collection's table. A data source is never converted. */
export function convertedRows(
  datamart: Deployed,
  setting: Setting,
  shown = (value: Sql): Sql => value,
): Sql {
  if (datamart.code !== 'DM') return sql`select * from ${tableOf(datamart)}`;
  const bases = basesOf(datamart, setting.partition);
  const target = currencyOf(datamart, setting.partition, setting.currency);
  const pricingDate = fieldWithRole(datamart.fields, 'PRICINGDATE');
  const rates = new Rates(datamart, setting.catalogue);

  function unitFactor(field: CollectionField, amount: Sql): Sql {
    const unit = measureOf(datamart, field, 'UOM');
    const sku = fieldNamed(datamart, field.conversion?.skuField ?? '');
    return unit ? rates.unitFactor(amount, unit, bases.unit, sku?.name ?? null) : sql`1`;
  }

  /** A price with no unit of its own is per unit of the quantity. */
  function extended(price: CollectionField): Sql {
    const quantity =
      fieldNamed(datamart, price.conversion?.qtyField ?? '') ??
      fieldWithRole(datamart.fields, 'PERUNITBASIS');
    if (price.measureType !== 'PERUNIT' || !quantity) return columnSql(price);
    const amount = sql`(${columnSql(price)} * ${columnSql(quantity)})`;
    const priceUnit = measureOf(datamart, price, 'UOM');
    if (!priceUnit) return amount;
    const quantityUnit = measureOf(datamart, quantity, 'UOM') ?? { code: bases.unit };
    if (priceUnit.name !== undefined && priceUnit.name === quantityUnit.name) return amount;
    return sql`(case when ${measureSql(priceUnit)} = ${measureSql(quantityUnit)} then ${amount}
      else ${amount} * ${unitFactor(quantity, amount)} / ${unitFactor(price, amount)} end)`;
  }

  /** An amount with no currency of its own is in the base currency. */
  function inTargetCurrency(field: CollectionField): Sql {
    const amount = extended(field);
    const currency = measureOf(datamart, field, 'CURRENCY') ?? { code: bases.currency };
    if (target === null || !pricingDate || currency.code === target) return amount;
    return sql`(case when ${measureSql(currency)} = ${measureSql({ code: target })} then ${amount}
      else ${amount} * ${rates.exchange(amount, currency, target, pricingDate)} end)`;
  }

  function converted(field: CollectionField): Sql {
    const stored = columnSql(field);
    if (field.type === 'MONEY') return shown(inTargetCurrency(field));
    const hasUnit = field.type === 'QUANTITY' && measureOf(datamart, field, 'UOM');
    return hasUnit ? shown(sql`(${stored} * ${unitFactor(field, stored)})`) : stored;
  }

  const columns = storedFields(datamart).map(
    (field) => sql`${converted(field)} as ${sql.id(columnOf(field))}`,
  );
  return sql`
    select ${COMMON_COLUMNS}, ${sql.join(columns)}
    from ${tableOf(datamart)} as t ${sql.join(rates.joins, sql` `)}`;
}
