/** The two ways in which a calculation prices items: those that a list has, and those that it lacks. */
import { where, type Criteria } from '../../protocol/criteria.ts';
import { sameValue } from '../../protocol/json.ts';
import { nameOfItem, type ListItem } from '../../protocol/shapes/list.ts';
import { CHUNK_SIZE, type Stage } from '../calculation/pipeline.ts';
import { chunksOf } from '../chunks.ts';
import { calculationFailed } from '../refusal.ts';
import { editableAmong, itemSource } from './items.ts';
import { lockForChange, type List } from './list.ts';
import { blankItems, withBase } from './new-items.ts';
import { priceItems } from './price-items.ts';
import type { Pricing } from './pricing.ts';
import { productsOf, productSource, type Product, type ProductChoice } from './products.ts';
import type { PricedItem } from './read-outcome.ts';
import { storeSideEffects } from './side-effects.ts';
import { changedMeanwhile, insertItems, markUncalculated, updateItems } from './store-items.ts';

function heedErrorMode(list: List, priced: PricedItem[]): PricedItem[] {
  const first = list.abortsOnError ? priced.find(({ failure }) => failure !== null) : undefined;
  if (!first) return priced;
  throw calculationFailed(`The calculation stopped at ${nameOfItem(first.item)}. ${first.failure}`);
}

/** An item that someone edits meanwhile keeps the edit, and is priced with it in the next pass. */
export function repricingStage(
  list: List,
  pricing: Pricing,
  criteria: Criteria | null,
  pass: number,
): Omit<Stage<ListItem>, 'key'> {
  const { context } = pricing;
  return {
    label: pass === 0 ? 'Calculating' : `Pass ${pass + 1}`,
    source: itemSource(context, list, editableAmong(list, criteria)),
    async work(stored) {
      // A simulation compares with its base as that is now. A revision keeps what it started from.
      const items = list.type.code === 'SIM' ? await withBase(pricing, stored) : stored;
      const products = await productsOf(context, items);
      const priced = heedErrorMode(list, await priceItems(pricing, items, products, pass));
      return async (transaction) => {
        await lockForChange(transaction, list);
        const edited = await changedMeanwhile(transaction, priced);
        await updateItems(transaction, list, priced, { onlyChanged: true });
        if (edited.length > 0) {
          await markUncalculated(transaction, list, editableAmong(list, where.inSet('id', edited)));
        }
        await storeSideEffects(transaction, list, pricing, priced, pass);
      };
    },
  };
}

function isUnchanged({ item }: PricedItem): boolean {
  const { completeResultsAvailable, previousPrice, resultPrice } = item;
  return (
    completeResultsAvailable && previousPrice !== null && sameValue(resultPrice, previousPrice)
  );
}

/** New items are written once, with their results, which takes half the time of adding and then pricing them. */
export async function fillingStage(
  list: List,
  pricing: Pricing,
  choice: ProductChoice,
): Promise<Omit<Stage<Product>, 'key'>> {
  return {
    label: 'Pricing new products',
    source: await productSource(pricing.context, choice, list.id),
    async work(products) {
      const priced: PricedItem[] = [];
      for (const blanks of chunksOf(await blankItems(pricing, products), CHUNK_SIZE)) {
        const items = await withBase(pricing, blanks);
        priced.push(...heedErrorMode(list, await priceItems(pricing, items, products)));
      }
      const wanted = list.writesOnlyChangedItems
        ? priced.filter((each) => !isUnchanged(each))
        : priced;
      return async (transaction) => {
        await lockForChange(transaction, list);
        for (const some of chunksOf(wanted, CHUNK_SIZE)) await insertItems(transaction, list, some);
        await storeSideEffects(transaction, list, pricing, priced);
      };
    },
  };
}
