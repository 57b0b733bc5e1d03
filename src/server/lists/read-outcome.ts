/** What an item should hold after its logic has run. */
import type { Decimal } from '../../protocol/decimal.ts';
import { convertValue, quote } from '../../protocol/fields.ts';
import { isScalar, toDecimal, toText, type Json, type JsonObject } from '../../protocol/json.ts';
import type { ListConfiguration, ListItem } from '../../protocol/shapes/list.ts';
import type { Logic } from '../../protocol/shapes/logic.ts';
import type { ItemOutcome, ListRequest } from '../logic-runtime/contract.ts';
import { resultElementOf, type Pricing } from './pricing.ts';
import type { Product } from './products.ts';

export interface PricedItem {
  /** As it was read, with the user's edits. */
  before: ListItem;
  /** Its `attributeN` fields are still the old ones. */
  item: ListItem;
  /** Absent where the logic did not run, which leaves the stored ones. */
  attributes?: JsonObject;
  /** Why it could not be priced. */
  failure: string | null;
  requests: readonly ListRequest[];
}

type Alerts = ListItem['alerts'];

/** Alerts that concern the price and no element. */
const PRICE = 'resultPrice';

function critical(alertMessage: string): Alerts[string] {
  return { alertType: 'CRITICAL', alertMessage };
}

/** With no calculation the old results stay, marked as out of date. */
export function unpriced(before: ListItem): PricedItem {
  const resultPrice = before.manualResultPrice ?? before.calculatedResultPrice;
  const item = { ...before, resultPrice, completeResultsAvailable: false };
  return { before, item, failure: null, requests: [] };
}

export function failed(before: ListItem, failure: string): PricedItem {
  const item = {
    ...before,
    calculatedResultPrice: null,
    resultPrice: before.manualResultPrice,
    completeResultsAvailable: true,
    alerts: { [PRICE]: critical(failure) },
    warnings: {},
  };
  return { before, item, attributes: {}, failure, requests: [] };
}

function limitAlert(
  { maxIncreasePct, maxDecreasePct }: ListConfiguration,
  earlier: Decimal | null,
  price: Decimal | null,
): Alerts[string] | null {
  if (!earlier?.sign || !price || (!maxIncreasePct && !maxDecreasePct)) return null;
  const change = price.minus(earlier).shift(2);
  const [limit, verb] = change.sign > 0 ? [maxIncreasePct, 'rises'] : [maxDecreasePct, 'falls'];
  if (!limit || change.abs().compare(limit.times(earlier.abs())) <= 0) return null;
  // Rounded up, so that it never reads as if it were within the limit.
  const percent = change.abs().dividedBy(earlier.abs(), 2, 'UP');
  const alertMessage = `The price ${verb} by ${percent.toString()}%, which is more than ${limit.toString()}%.`;
  return { alertType: 'RED', alertMessage };
}

interface Results {
  price: Decimal | null;
  alerts: Alerts;
  warnings: ListItem['warnings'];
  attributes: Record<string, Json>;
  /** Elements whose manual value the logic took away. */
  released: string[];
}

/** Prepares what is the same for every item of one logic. */
export function outcomeReader(
  pricing: Pricing,
  logic: Logic,
): (before: ListItem, product: Product, outcome: ItemOutcome) => PricedItem {
  const { configuration, columns } = pricing.list;
  const resultElement = resultElementOf(pricing, logic) ?? '';
  const fieldNames = new Map(columns.map(({ elementName, fieldName }) => [elementName, fieldName]));
  const hidesWarnings = new Map(
    logic.elements.map((each) => [each.elementName, each.hideWarnings]),
  );

  function resultsIn(before: ListItem, outcome: ItemOutcome): Results {
    const results: Results = {
      price: null,
      alerts: {},
      warnings: {},
      attributes: {},
      released: [],
    };
    for (const { name, alert, value, calculatedValue, warnings, overridden } of outcome.elements) {
      const fieldName = fieldNames.get(name);
      const isPrice = name === resultElement;
      if (alert) results.alerts[name] = { alertType: alert.type, alertMessage: alert.message };
      if (warnings.length > 0 && !hidesWarnings.get(name)) results.warnings[name] = warnings;
      if (fieldName && value !== null && isScalar(value)) results.attributes[fieldName] = value;

      const wasManual = isPrice
        ? before.manualResultPrice
        : Object.hasOwn(before.manualOverrides, name);
      if (wasManual && !overridden && !outcome.failure) results.released.push(name);
      if (!isPrice || calculatedValue === null) continue;
      results.price = toDecimal(convertValue(calculatedValue, 'decimal').value);
      if (!results.price) {
        results.alerts[name] = critical(
          `${name} gave ${quote(calculatedValue)}, which is not a price.`,
        );
      }
    }
    if (outcome.failure)
      results.alerts[outcome.failure.elementName] = critical(outcome.failure.message);
    return results;
  }

  function textOf(outcome: ItemOutcome, elementName: string | null): string | null {
    const value = elementName && outcome.elements.find(({ name }) => name === elementName)?.value;
    return (isScalar(value) && toText(value)) || null;
  }

  return (before, product, outcome) => {
    if (!hidesWarnings.has(resultElement)) {
      return failed(
        before,
        `The logic ${logic.uniqueName} has no element "${resultElement}" to give the price.`,
      );
    }
    const { currencyOverrideElementName: currencyElement } = configuration;
    const standIn = currencyElement ? (before.currency ?? product.currency) : product.currency;
    const currency = textOf(outcome, currencyElement) ?? standIn;
    // An item's prices are in the currency that it joined the list with.
    const isNewCurrency = before.currency !== null && currency !== before.currency;
    if (isNewCurrency && (before.activePrice ?? before.manualResultPrice)) {
      const advice = 'Remove the item and add it again.';
      return failed(before, `The product's currency is no longer ${before.currency}. ${advice}`);
    }

    const { price, alerts, warnings, attributes, released } = resultsIn(before, outcome);
    const manualResultPrice = released.includes(resultElement) ? null : before.manualResultPrice;
    const resultPrice = manualResultPrice ?? price;
    const previousPrice = isNewCurrency ? null : before.previousPrice;
    const beyondLimit = limitAlert(configuration, before.activePrice ?? previousPrice, resultPrice);
    if (beyondLimit) alerts[PRICE] = beyondLimit;

    const overrides = Object.entries(before.manualOverrides);
    const item = {
      ...before,
      label: product.label,
      unitOfMeasure: textOf(outcome, configuration.uomOverrideElementName) ?? product.unitOfMeasure,
      currency,
      calculatedResultPrice: price,
      manualResultPrice,
      resultPrice,
      previousPrice,
      manualOverrides: Object.fromEntries(overrides.filter(([name]) => !released.includes(name))),
      completeResultsAvailable: true,
      alerts,
      warnings,
    };
    const failure = outcome.failure?.message ?? null;
    return { before, item, attributes, failure, requests: outcome.listRequests };
  };
}
