/** The three things that pricelistmanager.add does. */
import { sql } from 'kysely';
import type { PriceListOrder } from '../../protocol/commands/price-lists.ts';
import { allOf } from '../../protocol/criteria.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { PRICE_LISTS } from '../../protocol/list-types.ts';
import { inTransaction, type Context } from '../context.ts';
import { touchedBy } from '../db/database.ts';
import { oweCalculation } from '../lists/calculate.ts';
import { filterOfDraft } from '../lists/drafts.ts';
import { fillLater } from '../lists/fill.ts';
import { lockForChange, type List } from '../lists/list.ts';
import { createList, refuseUnlessReady } from '../lists/manage.ts';
import { choiceTable, type ProductChoice } from '../lists/products.ts';
import { tableSql } from '../tables/field-sql.ts';
import { whereSql } from '../tables/read.ts';

function create(
  outer: Context,
  order: PriceListOrder,
  choice: ProductChoice,
  more: JsonObject = {},
): Promise<List> {
  const {
    priceListName: label,
    description,
    targetDate,
    expiryDate,
    configuration,
    errorMode,
  } = order;
  const data = { label, description, targetDate, expiryDate, configuration, errorMode, ...more };
  return inTransaction(outer, async (context) => {
    // A filter that names an unknown field is refused here, and not left to fail the job.
    whereSql(await choiceTable(context, choice), choice.filter);
    const list = await createList(context, PRICE_LISTS, data);
    await oweCalculation(context, list);
    await fillLater(context, list, choice);
    return list;
  });
}

export function createPriceList(context: Context, order: PriceListOrder): Promise<List> {
  return create(context, order, { filter: filterOfDraft(order) });
}

export async function revisePriceList(
  context: Context,
  base: List,
  order: PriceListOrder,
): Promise<List> {
  await refuseUnlessReady(context, base);
  const { useFilter, keepManualOverrides, writeOnlyChangedItems, configuration } = order;
  const productFilterCriteria =
    configuration.productFilterCriteria ?? base.configuration.productFilterCriteria;
  const defaultFormulaOverride =
    configuration.defaultFormulaOverride ?? base.configuration.defaultFormulaOverride;
  const revision = {
    ...order,
    configuration: { ...configuration, productFilterCriteria, defaultFormulaOverride },
  };
  const choice = useFilter
    ? { filter: filterOfDraft(revision) }
    : { filter: allOf(), within: base.typedId };
  return create(context, revision, choice, {
    baseTypedId: base.typedId,
    keepManualOverrides,
    writeOnlyChangedItems,
  });
}

/** They are priced by the list's own settings. With `override`, so are those that it has already. */
export function addProducts(outer: Context, list: List, order: PriceListOrder): Promise<unknown> {
  const filter = filterOfDraft(order);
  return inTransaction(outer, async (context) => {
    await lockForChange(context, list);
    const products = await choiceTable(context, { filter });
    const skus = sql<string>`(select sku from ${tableSql(products)} where ${whereSql(products, filter)})`;
    if (order.override) {
      const withoutManualValues = { manual_price: null, manual_overrides: sql<JsonObject>`'{}'` };
      await context.db
        .updateTable('list_items')
        .set({
          is_calculated: false,
          ...touchedBy(context.user.id),
          ...(!order.keepManualOverrides && withoutManualValues),
        })
        .where('list_id', '=', list.id)
        .where('sku', 'in', skus)
        .execute();
    }
    return fillLater(context, list, { filter });
  });
}
