/** Runs a list's logics for items. It stores nothing. */
import { Limits } from '../../protocol/limits.ts';
import type { ListItem } from '../../protocol/shapes/list.ts';
import type { Logic } from '../../protocol/shapes/logic.ts';
import type { ListRequest, RunItem } from '../logic-runtime/contract.ts';
import { runForEach } from '../logics/run.ts';
import { resultElementOf, runRequestOf, type Pricing } from './pricing.ts';
import { productsOf, type Product } from './products.ts';
import { failed, outcomeReader, type PricedItem } from './read-outcome.ts';

/** The id of an item that is not stored yet. */
export const UNSTORED_ID = 0;

export function toRunItem(pricing: Pricing, logic: Logic, item: ListItem, pass: number): RunItem {
  const { sku, key2, manualResultPrice, manualOverrides } = item;
  const overrides = manualResultPrice
    ? { ...manualOverrides, [resultElementOf(pricing, logic) ?? '']: manualResultPrice }
    : manualOverrides;
  // Logics for grids count on an item, and those for lists on there being none at first.
  const hasItem = item.id !== UNSTORED_ID || pass > 0 || pricing.list.type.code === 'PG';
  return { sku, key2: key2 ?? undefined, currentItem: hasItem ? item : undefined, overrides };
}

export function isAbout(request: ListRequest, { sku, key2 }: ListItem): boolean {
  return request.kind === 'mark' && request.sku === sku && (request.key2 ?? key2) === key2;
}

/** An item that asks for another pass is not calculated yet. After the last pass it has to be. */
function heedOwnMark(priced: PricedItem, pass: number): PricedItem {
  const mark = priced.requests.findLast((request) => isAbout(request, priced.item));
  if (mark?.kind !== 'mark' || !mark.isDirty) return priced;
  const { item } = priced;
  const warning = `The logic still asked for another pass after ${Limits.passes}.`;
  const changes =
    pass + 1 < Limits.passes
      ? { completeResultsAvailable: false }
      : { warnings: { ...item.warnings, resultPrice: [warning] } };
  return { ...priced, item: { ...item, ...changes } };
}

/** One pass. It answers in the order of `items`. */
export async function priceItems(
  pricing: Pricing,
  items: readonly ListItem[],
  products: readonly Product[],
  pass = 0,
): Promise<PricedItem[]> {
  const bySku = new Map(products.map((product) => [product.sku, product]));
  const priced: PricedItem[] = [];
  const byLogic = new Map<Logic, { index: number; item: ListItem; product: Product }[]>();

  for (const [index, item] of items.entries()) {
    const product = bySku.get(item.sku);
    const logic = product && (await pricing.logics.forProduct(product.formulaName));
    if (!product) priced[index] = failed(item, 'The product no longer exists.');
    else if (!logic) priced[index] = failed(item, 'Neither the product nor the list has a logic.');
    else if (byLogic.has(logic)) byLogic.get(logic)?.push({ index, item, product });
    else byLogic.set(logic, [{ index, item, product }]);
  }

  for (const [logic, entries] of byLogic) {
    const read = outcomeReader(pricing, logic);
    const request = runRequestOf(pricing, logic, pass);
    const runs = await runForEach(pricing.context, request, entries, ({ item, product }) => ({
      ...toRunItem(pricing, logic, item, pass),
      product: product.row,
    }));
    for (const { item: entry, outcome } of runs) {
      priced[entry.index] = heedOwnMark(read(entry.item, entry.product, outcome), pass);
    }
  }
  return priced;
}

export interface SettledItem extends PricedItem {
  /** The pass that settled it, and what the logic was given in that pass. */
  last: { pass: number; item: ListItem };
}

/** For a few items outside a job: those that ask for further passes get them at once. */
export async function settleItems(
  pricing: Pricing,
  items: readonly ListItem[],
  knownProducts?: readonly Product[],
): Promise<SettledItem[]> {
  const products = knownProducts ?? (await productsOf(pricing.context, items));
  const settled: SettledItem[] = [];
  let open = items.map((item, index) => ({ index, before: item, item }));

  for (let pass = 0; open.length > 0; pass += 1) {
    const given = open.map(({ item }) => item);
    const priced = await priceItems(pricing, given, products, pass);
    open = open.flatMap(({ index, before, item }, position) => {
      const result = priced[position] ?? failed(item, 'The logic did not run.');
      const requests = [...(settled[index]?.requests ?? []), ...result.requests];
      settled[index] = { ...result, before, requests, last: { pass, item } };
      if (result.item.completeResultsAvailable) return [];
      return [{ index, before, item: { ...result.item, ...result.attributes } }];
    });
  }
  return settled;
}
