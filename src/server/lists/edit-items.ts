import { where } from '../../protocol/criteria.ts';
import { sameValue, toDecimal, toText, type JsonObject } from '../../protocol/json.ts';
import { listItemSchema, manualFieldOf, type ListItem } from '../../protocol/shapes/list.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { inTransaction, type Context } from '../context.ts';
import { inGroups, isolateRefusals, mapOutcomes, type Outcome } from '../outcomes.ts';
import { invalid, staleVersion } from '../refusal.ts';
import { checkVersion, type RowRequest } from '../tables/keys.ts';
import { selectRows } from '../tables/read.ts';
import { inRounds, updateRows, type Addressed } from '../tables/update.ts';
import { readValues } from '../tables/values.ts';
import { queueCalculation } from './calculate.ts';
import { missingItem, refuseIfSubmitted } from './items.ts';
import { lockForChange, refuseIfLocked, type List } from './list.ts';
import { settleItems } from './price-items.ts';
import { pricingOf } from './pricing.ts';
import { unpriced, type PricedItem } from './read-outcome.ts';
import { storeSideEffects } from './side-effects.ts';
import { updateItems } from './store-items.ts';

interface Editing {
  context: Context;
  list: List;
  recalculate: boolean;
}

interface ItemEdit {
  item: ListItem;
  /** A comment must not move the price that it is about. */
  isCommentOnly: boolean;
}

/** The one place where what a user typed gets into an item, whichever way it came. */
export function withEdits(list: List, item: ListItem, data: JsonObject): ListItem {
  const edited = { ...item };
  const overrides = new Map(Object.entries(item.manualOverrides));
  for (const [{ name }, value] of readValues(list.items, data, 'edit', item)) {
    const column = list.columns.find(({ fieldName }) =>
      [fieldName, manualFieldOf(fieldName)].includes(name),
    );
    if (name === 'comment') edited.comment = toText(value) || null;
    else if (!column) edited.manualResultPrice = toDecimal(value);
    // Clients send whole rows back, so only a changed value is an override.
    else if (sameValue(value, item[name])) continue;
    else if (value === null) overrides.delete(column.elementName);
    else overrides.set(column.elementName, value);
  }
  if (edited.manualResultPrice?.sign === -1) {
    throw invalid({ manualResultPrice: 'A price cannot be negative.' });
  }
  return { ...edited, manualOverrides: Object.fromEntries(overrides) };
}

export function isPricedAlike(left: ListItem, right: ListItem): boolean {
  return (
    sameValue(left.manualResultPrice, right.manualResultPrice) &&
    sameValue(left.manualOverrides, right.manualOverrides)
  );
}

function readEdit(list: List, { id, request }: Addressed, row?: JsonObject): ItemEdit {
  if (!row) throw missingItem(list, id);
  const stored = listItemSchema.parse(row);
  checkVersion(list.items, request, stored);
  refuseIfSubmitted(stored);
  const item = withEdits(list, stored, request.data);
  return { item, isCommentOnly: 'comment' in request.data && isPricedAlike(item, stored) };
}

async function rowsById(
  context: Context,
  list: List,
  ids: number[],
): Promise<Map<unknown, JsonObject>> {
  const rows = await selectRows(context, list.items, { criteria: where.inSet('id', ids) });
  return new Map(rows.map((row) => [row.id, row]));
}

function storeComments(
  { context, list }: Editing,
  items: ListItem[],
): Promise<Outcome<JsonObject>[]> {
  return isolateRefusals(items, (some) =>
    inTransaction(context, async (transaction) => {
      await lockForChange(transaction, list);
      const requests = some.map(({ typedId, version, comment }) => ({
        data: { typedId, version, comment },
      }));
      return mapOutcomes(await updateRows(transaction, list.items, requests), ({ row }) => row);
    }),
  );
}

async function storePrices(
  { context, list, recalculate }: Editing,
  items: ListItem[],
): Promise<Outcome<JsonObject>[]> {
  const pricing = recalculate ? await pricingOf(context, list) : null;
  const priced: PricedItem[] = pricing ? await settleItems(pricing, items) : items.map(unpriced);

  return isolateRefusals(priced, (some) =>
    inTransaction(context, async (transaction) => {
      await lockForChange(transaction, list);
      // The logic ran outside any transaction, so the write checks the versions once more.
      const ids = await updateItems(transaction, list, some, { onlyChanged: false });
      const dirtyCount = pricing ? await storeSideEffects(transaction, list, pricing, some) : 0;
      if (dirtyCount > 0) await queueCalculation(transaction, list);
      const stored = await rowsById(transaction, list, ids);
      return some.map(({ item }) => stored.get(idOf(item)) ?? staleVersion(list.items.noun));
    }),
  );
}

/** Applies edits and prices the items again, in one run. An edit is stored with its results. */
export function editItems(
  context: Context,
  list: List,
  requests: readonly RowRequest[],
  { recalculate }: { recalculate: boolean },
): Promise<Outcome<JsonObject>[]> {
  refuseIfLocked(list);
  const editing = { context, list, recalculate };

  return inRounds(list.items, requests, async (round) => {
    const stored = await rowsById(
      context,
      list,
      round.map(({ id }) => id),
    );
    return inGroups(
      mapOutcomes(round, (addressed) => readEdit(list, addressed, stored.get(addressed.id))),
      ({ isCommentOnly }) => (isCommentOnly ? storeComments : storePrices),
      (edits, store) =>
        store(
          editing,
          edits.map(({ item }) => item),
        ),
    );
  });
}
