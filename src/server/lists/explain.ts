import type { JsonObject } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { toTrace } from '../logics/results.ts';
import { runOnce, succeeded } from '../logics/run.ts';
import { calculationFailed } from '../refusal.ts';
import { getItems } from './items.ts';
import type { List } from './list.ts';
import { settleItems, toRunItem } from './price-items.ts';
import { pricingOf, runRequestOf } from './pricing.ts';
import { productsOf } from './products.ts';

/** Traces the pass that gives the item its price. */
export async function explainItem(
  context: Context,
  list: List,
  itemId: number,
): Promise<JsonObject[]> {
  const pricing = await pricingOf(context, list);
  const items = await getItems(context, list, [itemId]);
  const products = await productsOf(context, items);
  const logic = await pricing.logics.forProduct(products[0]?.formulaName ?? null);
  const [settled] = await settleItems(pricing, items, products);
  if (!logic || !settled) throw calculationFailed('Neither the product nor the list has a logic.');

  const { pass, item } = settled.last;
  const request = { ...runRequestOf(pricing, logic, pass), trace: true };
  const outcome = await runOnce(pricing.context, request, toRunItem(pricing, logic, item, pass));
  return toTrace(logic.elements, succeeded(outcome));
}
