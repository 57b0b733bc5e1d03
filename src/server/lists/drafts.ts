/** What a list would ask for and hold, while it is being set up. */
import type { ListDraft } from '../../protocol/commands/lists.ts';
import type { Criteria } from '../../protocol/criteria.ts';
import { FieldType, isNumberFormat } from '../../protocol/fields.ts';
import { isJsonObject, type Json, type JsonObject } from '../../protocol/json.ts';
import type { ListType } from '../../protocol/list-types.ts';
import { isShownInGrids, type Logic } from '../../protocol/shapes/logic.ts';
import type { Context } from '../context.ts';
import { runOnce } from '../logics/run.ts';
import { filterOf } from '../tables/fetch.ts';
import type { Column } from './columns.ts';
import type { ListSettings } from './list.ts';
import { blankItems, withBase } from './new-items.ts';
import { settleItems, UNSTORED_ID } from './price-items.ts';
import { checkedColumns, logicsOf, pricingOf, runRequestOf, type Pricing } from './pricing.ts';
import { productSource, type ProductChoice } from './products.ts';
import type { PricedItem } from './read-outcome.ts';

const PREVIEW_ITEMS = 8;

export function filterOfDraft({ filterCriteria, configuration }: ListDraft): Criteria {
  return filterOf(filterCriteria ?? configuration.productFilterCriteria);
}

export function settingsOfDraft(
  type: ListType,
  { targetDate, configuration, simulationSet }: ListDraft,
): ListSettings {
  return {
    type,
    typedId: `${UNSTORED_ID}.${type.code}`,
    label: 'Preview',
    targetDate,
    configuration,
    baseTypedId: null,
    keepsManualOverrides: false,
    simulationSet,
    columns: [],
  };
}

function referencesOf({ uniqueName, validAfter, elements }: Logic): JsonObject[] {
  return elements.map((element) => ({
    elementName: element.elementName,
    elementLabel: element.elementLabel,
    formatType: element.formatType,
    formulaName: uniqueName,
    formulaDate: validAfter,
    displayElement: isShownInGrids(element),
    displayedInPriceShop: isShownInGrids(element),
  }));
}

function firstOfEach(objects: readonly Json[], key: string): Json[] {
  const first = new Map<unknown, Json>();
  for (const object of objects.filter(isJsonObject)) {
    if (!first.has(object[key])) first.set(object[key], object);
  }
  return [...first.values()];
}

/** The inputs and the elements of every logic that would price one of the chosen products. */
export async function parametersOf(pricing: Pricing, choice: ProductChoice): Promise<JsonObject> {
  const { context } = pricing;
  const logics = await logicsOf(pricing, choice);
  const [product] = await (await productSource(context, choice)).readAfter(null);
  const inputs: Json[] = [];
  for (const logic of logics) {
    const request = { ...runRequestOf(pricing, logic), mode: 'inputs' as const };
    inputs.push(...(await runOnce(context, request, { sku: product?.sku })).inputs);
  }
  return {
    contextParameters: firstOfEach(inputs, 'name'),
    formulaParameterReference: firstOfEach(logics.flatMap(referencesOf), 'elementName'),
  };
}

function describeColumn(type: ListType, column: Column): JsonObject {
  return {
    typedId: `${UNSTORED_ID}.${type.columnCode}`,
    fieldName: column.fieldName,
    label: column.elementName,
    labelTranslations: { '': column.title },
    fieldType: isNumberFormat(column.formatType) ? FieldType.real : null,
    formatType: column.formatType,
  };
}

function describeItem({ item, attributes }: PricedItem): JsonObject {
  const { resultPrice, previousPrice } = item;
  const priceChangePct =
    resultPrice && previousPrice?.sign
      ? resultPrice.minus(previousPrice).dividedBy(previousPrice, 6)
      : null;
  return { ...item, ...attributes, priceChangePct };
}

export async function previewPrices(
  context: Context,
  settings: ListSettings,
  choice: ProductChoice,
): Promise<JsonObject> {
  const columns = await checkedColumns(await pricingOf(context, settings));
  const pricing = await pricingOf(context, { ...settings, columns });
  const chosen = await (await productSource(context, choice)).readAfter(null);
  const products = chosen.slice(0, PREVIEW_ITEMS);
  const blanks = (await blankItems(pricing, products)).slice(0, PREVIEW_ITEMS);
  const priced = await settleItems(pricing, await withBase(pricing, blanks), products);
  return {
    columns: columns.map((column) => describeColumn(settings.type, column)),
    items: priced.map(describeItem),
  };
}
