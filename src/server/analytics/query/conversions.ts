/** A datamart's rows as queries see them: prices per unit extended, in one currency and one unit. */
import { sql } from 'kysely';
import { fieldWithRole } from '../../../protocol/analytics/collections.ts';
import type { CollectionField } from '../../../protocol/shapes/collection.ts';
import type { Sql } from '../../tables/table.ts';
import { asColumn, columnSql, fieldNamed, storedFields } from '../definitions/fields.ts';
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

/** The quantity that a price per unit is multiplied by. */
function basisOf(datamart: Deployed, price: CollectionField): CollectionField | undefined {
  if (price.type !== 'MONEY' || price.measureType !== 'PERUNIT') return undefined;
  const own = fieldNamed(datamart, price.conversion?.qtyField ?? '');
  return own ?? fieldWithRole(datamart.fields, 'PERUNITBASIS');
}

/** A figure of the row `t` before any rate is applied. Unlike a price per unit, it can be added up. */
export function amountSql(datamart: Deployed, field: CollectionField): Sql {
  const quantity = basisOf(datamart, field);
  return quantity ? sql`(${columnSql(field)} * ${columnSql(quantity)})` : columnSql(field);
}

/** Converts amounts of the row `t`, and gathers the joins and the fields that this takes. */
export class Conversions {
  private readonly datamart: Deployed;
  private readonly bases: Bases;
  private readonly target: string | null;
  private readonly rates: Rates;
  /** The fields that choose the rates. */
  readonly drivers = new Set<string>();

  constructor(datamart: Deployed, { catalogue, partition, currency }: Setting) {
    this.datamart = datamart;
    this.bases = basesOf(datamart, partition);
    this.target = currencyOf(datamart, partition, currency);
    this.rates = new Rates(datamart, catalogue);
  }

  get joins(): Sql {
    return sql.join(this.rates.joins, sql` `);
  }

  of(field: CollectionField, amount: Sql): Sql {
    if (field.type === 'MONEY') return this.inTarget(field, this.forQuantity(field, amount));
    const hasUnit = field.type === 'QUANTITY' && this.measure(field, 'UOM');
    return hasUnit ? sql`(${amount} * ${this.unitFactor(field, amount)})` : amount;
  }

  private measure(field: CollectionField, type: 'CURRENCY' | 'UOM'): Measure | null {
    const measure = measureOf(this.datamart, field, type);
    if (measure?.name !== undefined) this.drivers.add(measure.name);
    return measure;
  }

  private unitFactor(field: CollectionField, amount: Sql): Sql {
    const unit = this.measure(field, 'UOM');
    if (!unit) return sql`1`;
    const sku = fieldNamed(this.datamart, field.conversion?.skuField ?? '')?.name ?? null;
    if (sku !== null) this.drivers.add(sku);
    return this.rates.unitFactor(amount, unit, this.bases.unit, sku);
  }

  /** A price with no unit of its own is per unit of the quantity. */
  private forQuantity(price: CollectionField, amount: Sql): Sql {
    const quantity = basisOf(this.datamart, price);
    const priceUnit = quantity && this.measure(price, 'UOM');
    if (!quantity || !priceUnit) return amount;
    const quantityUnit = this.measure(quantity, 'UOM') ?? { code: this.bases.unit };
    if (priceUnit.name !== undefined && priceUnit.name === quantityUnit.name) return amount;
    const ratio = sql`${this.unitFactor(quantity, amount)} / ${this.unitFactor(price, amount)}`;
    return sql`(case when ${measureSql(priceUnit)} = ${measureSql(quantityUnit)} then ${amount}
      else ${amount} * ${ratio} end)`;
  }

  /** An amount with no currency of its own is in the base currency. */
  private inTarget(field: CollectionField, amount: Sql): Sql {
    const { target } = this;
    const date = fieldWithRole(this.datamart.fields, 'PRICINGDATE');
    if (target === null || !date) return amount;
    const currency = this.measure(field, 'CURRENCY') ?? { code: this.bases.currency };
    if (currency.code === target) return amount;
    this.drivers.add(date.name);
    return sql`(case when ${measureSql(currency)} = ${measureSql({ code: target })} then ${amount}
      else ${amount} * ${this.rates.exchange(amount, currency, target, date)} end)`;
  }
}

export function isConverted({ type }: CollectionField): boolean {
  return type === 'MONEY' || type === 'QUANTITY';
}

/** A query with the columns of the collection's table. A data source is never converted. */
export function convertedRows(
  datamart: Deployed,
  setting: Setting,
  shown = (value: Sql): Sql => value,
): Sql {
  if (datamart.code !== 'DM') return datamart.rows ?? sql`select * from ${tableOf(datamart)}`;
  const conversions = new Conversions(datamart, setting);
  const columns = storedFields(datamart).map((field) => {
    const value = conversions.of(field, amountSql(datamart, field));
    return asColumn(isConverted(field) ? shown(value) : value, field);
  });
  return sql`
    select ${COMMON_COLUMNS}, ${sql.join(columns)} from ${tableOf(datamart)} as t ${conversions.joins}`;
}
