/** Runs a grid's logic for items and works out what each should hold. It stores nothing. */
import { where } from '../../protocol/criteria.ts';
import type { Decimal } from '../../protocol/decimal.ts';
import { convertValue, quote } from '../../protocol/fields.ts';
import { isScalar, toDecimal, toText, type Json, type JsonObject } from '../../protocol/json.ts';
import { PRODUCTS } from '../../protocol/master-types.ts';
import type { PriceGridItem } from '../../protocol/shapes/price-grid.ts';
import type { Context } from '../context.ts';
import type { ItemOutcome, RunItem } from '../logic-runtime/contract.ts';
import { runForEach } from '../logics/run.ts';
import { masterTable } from '../master-data/tables.ts';
import { selectRows } from '../tables/read.ts';
import type { Columns } from './columns.ts';
import type { Pricing } from './grid.ts';

type Alerts = PriceGridItem['alerts'];

export interface Calculation {
  price: Decimal | null;
  alerts: Alerts;
  warnings: Record<string, string[]>;
  attributes: JsonObject;
  /** The product as it is now, or undefined if it was deleted. */
  product: JsonObject | undefined;
}

export function toRunItem(pricing: Pricing, item: PriceGridItem): RunItem {
  const { sku, manualResultPrice } = item;
  const overrides = manualResultPrice ? { [pricing.resultElement]: manualResultPrice } : {};
  return { sku, currentItem: item, overrides };
}

function critical(alertMessage: string): Alerts[string] {
  return { alertType: 'CRITICAL', alertMessage };
}

/** An item's prices are in the currency that it joined the grid with. */
function productProblem(item: PriceGridItem, product: JsonObject | undefined): string | null {
  if (!product) return 'The product no longer exists.';
  const hasPrices = item.activePrice !== null || item.manualResultPrice !== null;
  if (!hasPrices || item.currency === null || product.currency === item.currency) return null;
  return `The product's currency is no longer ${item.currency}. Remove the item and add it again.`;
}

function readOutcome(
  pricing: Pricing,
  columns: Columns,
  outcome: ItemOutcome,
): Omit<Calculation, 'product'> {
  const alerts: Alerts = {};
  const warnings: Record<string, string[]> = {};
  const attributes: Record<string, Json> = {};
  let price: Decimal | null = null;

  for (const result of outcome.elements) {
    const { name, alert, value, calculatedValue } = result;
    const element = pricing.run.logic.elements.find(({ elementName }) => elementName === name);
    const attribute = columns.get(name);
    if (alert) alerts[name] = { alertType: alert.type, alertMessage: alert.message };
    if (result.warnings.length > 0 && !element?.hideWarnings) warnings[name] = result.warnings;
    if (attribute && value !== null && isScalar(value)) attributes[attribute] = value;

    if (name === pricing.resultElement && calculatedValue !== null) {
      price = toDecimal(convertValue(calculatedValue, 'decimal').value);
      if (!price)
        alerts[name] = critical(`${name} gave ${quote(calculatedValue)}, which is not a price.`);
    }
  }
  if (outcome.failure) alerts[outcome.failure.elementName] = critical(outcome.failure.message);
  return { price, alerts, warnings, attributes };
}

/** The logic may have taken the manual price away. */
function afterRun(pricing: Pricing, item: PriceGridItem, outcome: ItemOutcome): PriceGridItem {
  if (item.manualResultPrice === null || outcome.failure) return item;
  const result = outcome.elements.find(({ name }) => name === pricing.resultElement);
  return result && !result.overridden ? { ...item, manualResultPrice: null } : item;
}

export async function calculateItems(
  context: Context,
  pricing: Pricing,
  columns: Columns,
  items: readonly PriceGridItem[],
): Promise<{ item: PriceGridItem; calculation: Calculation }[]> {
  const products = await selectRows(context, await masterTable(context, PRODUCTS), {
    criteria: where.inSet(
      'sku',
      items.map((item) => item.sku),
    ),
    fields: ['sku', 'label', 'unitOfMeasure', 'currency'],
  });
  const bySku = new Map(products.map((product) => [toText(product.sku), product]));
  const runs = await runForEach(context, pricing.run, items, (item) => toRunItem(pricing, item));

  return runs.map(({ item, outcome }) => {
    const product = bySku.get(item.sku);
    const problem = productProblem(item, product);
    if (!problem) {
      const calculation = { ...readOutcome(pricing, columns, outcome), product };
      return { item: afterRun(pricing, item, outcome), calculation };
    }
    const alerts = { [pricing.resultElement]: critical(problem) };
    return {
      item,
      calculation: { price: null, alerts, warnings: {}, attributes: {}, product: undefined },
    };
  });
}
