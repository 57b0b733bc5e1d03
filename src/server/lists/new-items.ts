/** The items that products get when they join a list, before they are priced. */
import { where } from '../../protocol/criteria.ts';
import { isJsonArray, isScalar, toText } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { listItemSchema, type ListItem } from '../../protocol/shapes/list.ts';
import type { ItemOutcome } from '../logic-runtime/contract.ts';
import { getLogic } from '../logics/find.ts';
import { runForEach } from '../logics/run.ts';
import { calculationFailed } from '../refusal.ts';
import { chainOf } from './chain.ts';
import { findItems, resultsOf } from './items.ts';
import type { List } from './list.ts';
import { UNSTORED_ID } from './price-items.ts';
import { runRequestOf, type Pricing } from './pricing.ts';
import type { Product } from './products.ts';

function secondKeysIn(outcome: ItemOutcome, elementName: string | null, sku: string): string[] {
  const refusal = (problem: string): Error =>
    calculationFailed(`The second keys of ${sku} cannot be worked out. ${problem}`);
  if (outcome.failure) throw refusal(outcome.failure.message);
  const element = outcome.elements.findLast(({ name }) => name === (elementName ?? name));
  const values = element?.value ?? [];
  if (!isJsonArray(values) || !values.every(isScalar)) {
    throw refusal(`${element?.name} has to give a list of texts or numbers.`);
  }
  const keys = [...new Set(values.map(toText))].filter(Boolean);
  if (keys.length > Limits.secondKeys) throw refusal(`There are more than ${Limits.secondKeys}.`);
  if (keys.some((key) => key.length > Limits.keyLength)) {
    throw refusal(`One is longer than ${Limits.keyLength} characters.`);
  }
  return keys;
}

/** In a matrix list a product has an item for each of its second keys, and so may have none. */
export async function blankItems(
  pricing: Pricing,
  products: readonly Product[],
): Promise<ListItem[]> {
  const { list, context, targetDate } = pricing;
  const { matrixFormulaName, matrixElementName } = list.configuration;
  const typedId = `${UNSTORED_ID}.${list.type.itemCode}`;
  const blank = listItemSchema.parse({ typedId, id: UNSTORED_ID, sku: '' });
  function itemOf({ sku, label, unitOfMeasure, currency }: Product, key2: string | null): ListItem {
    return { ...blank, sku, key2, label, unitOfMeasure, currency };
  }
  if (!matrixFormulaName) return products.map((product) => itemOf(product, null));

  const logic = await getLogic(context, matrixFormulaName, targetDate);
  const runs = await runForEach(context, runRequestOf(pricing, logic), products, ({ sku }) => ({
    sku,
  }));
  return runs.flatMap(({ item: product, outcome }) =>
    secondKeysIn(outcome, matrixElementName, product.sku).map((key2) => itemOf(product, key2)),
  );
}

function keyOf({ sku, key2 }: ListItem): string {
  return JSON.stringify([sku, key2]);
}

/** Gives items what they take from the list that theirs revises or simulates. */
export async function withBase({ list, context }: Pricing, items: ListItem[]): Promise<ListItem[]> {
  if (list.baseTypedId === null) return items;
  const criteria = where.inSet('sku', [...new Set(items.map(({ sku }) => sku))]);
  const earlier = new Map<string, { old: ListItem; base: List }>();
  for (const base of (await chainOf(context, list.baseTypedId)).toReversed()) {
    for (const old of await findItems(context, base, { criteria }))
      earlier.set(keyOf(old), { old, base });
  }

  return items.map((item) => {
    const found = earlier.get(keyOf(item));
    if (!found) return item;
    const { old, base } = found;
    const baseResults = list.type.code === 'SIM' ? resultsOf(old, base.columns) : undefined;
    const compared = {
      ...item,
      currency: old.currency,
      previousPrice: old.resultPrice,
      baseResults,
    };
    if (item.id !== UNSTORED_ID || !list.keepsManualOverrides) return compared;
    const { manualResultPrice, manualOverrides, comment } = old;
    return { ...compared, manualResultPrice, manualOverrides, comment };
  });
}
