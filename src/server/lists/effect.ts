/** What a mass edit or an approval would do. The logics really run, and nothing is stored. */
import { Decimal } from '../../protocol/decimal.ts';
import { sameValue, toDecimal, type JsonObject } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { nameOfItem, type Effect, type ListItem } from '../../protocol/shapes/list.ts';
import type { MassEditRequest } from '../../protocol/shapes/requests.ts';
import { CHUNK_SIZE } from '../calculation/pipeline.ts';
import { chunksOf } from '../chunks.ts';
import type { Context } from '../context.ts';
import { filterOf } from '../tables/fetch.ts';
import { countRows } from '../tables/read.ts';
import { findItems } from './items.ts';
import type { List } from './list.ts';
import { readMassEdit, tryMassEdit } from './mass-edit.ts';
import { settleItems } from './price-items.ts';
import { pricingOf, type Pricing } from './pricing.ts';
import type { PricedItem } from './read-outcome.ts';

/** One item before and after. An item that had no price has no before. */
interface Comparison {
  before: ListItem | null;
  after: ListItem;
}

const ALERTS_SHOWN = 20;
const SEVERITIES = ['CRITICAL', 'RED', 'YELLOW'];
const PLACES = 6;

function withResults({ item, attributes }: PricedItem, list: List): ListItem {
  if (!attributes) return item;
  const results = list.columns.map(({ fieldName }) => [fieldName, attributes[fieldName]] as const);
  return { ...item, ...Object.fromEntries(results) };
}

function marginFieldOf({ columns, configuration }: List): string | undefined {
  const margin = columns.find(({ elementName, formatType }) =>
    configuration.marginElementName
      ? elementName === configuration.marginElementName
      : formatType === 'PERCENT' && /margin/i.test(elementName),
  );
  return margin?.fieldName;
}

function average(values: readonly (Decimal | null)[]): Decimal | null {
  const numbers = values.filter((value) => value !== null);
  if (numbers.length === 0) return null;
  const sum = numbers.reduce((total, value) => total.plus(value));
  return sum.dividedBy(Decimal.from(numbers.length), PLACES);
}

function changeOf({ before, after }: Comparison): Decimal | null {
  if (!before?.resultPrice?.sign || !after.resultPrice) return null;
  return after.resultPrice.minus(before.resultPrice).dividedBy(before.resultPrice, 2 * PLACES);
}

function margins(
  list: List,
  comparisons: Comparison[],
): Pick<Effect, 'marginBefore' | 'marginAfter'> {
  const field = marginFieldOf(list);
  const marginOf = (item: JsonObject | null): Decimal | null =>
    field ? toDecimal(item?.[field]) : null;
  // Both averages are of the same items, so that they differ by the change alone.
  const paired = comparisons.filter(({ before, after }) => marginOf(before) && marginOf(after));
  return {
    marginBefore: average(paired.map(({ before }) => marginOf(before))),
    marginAfter: average(
      (paired.length > 0 ? paired : comparisons).map(({ after }) => marginOf(after)),
    ),
  };
}

function severestAlertOf(item: ListItem): Effect['alerts'] {
  const alerts = Object.values(item.alerts);
  const [severest] = SEVERITIES.flatMap((type) =>
    alerts.filter(({ alertType }) => alertType === type),
  );
  return severest ? [{ item: nameOfItem(item), ...severest }] : [];
}

function summarise(
  list: List,
  comparisons: Comparison[],
): Omit<Effect, 'itemCount' | 'examinedCount'> {
  const found = comparisons.flatMap(({ after }) => severestAlertOf(after));
  const alerts = SEVERITIES.flatMap((type) => found.filter(({ alertType }) => alertType === type));
  const changed = comparisons.filter(
    ({ before, after }) => !sameValue(before?.resultPrice, after.resultPrice),
  );
  return {
    changedCount: changed.length,
    averageChangePct: average(comparisons.map(changeOf)),
    ...margins(list, comparisons),
    alertCount: alerts.length,
    criticalCount: alerts.filter(({ alertType }) => alertType === 'CRITICAL').length,
    alerts: alerts.slice(0, ALERTS_SHOWN),
  };
}

/** Before is the price that is in force, at today's costs. */
async function compareWithEarlierPrice(
  list: List,
  pricing: Pricing,
  items: ListItem[],
): Promise<Comparison[]> {
  const atEarlierPrice = items.flatMap((item) => {
    const manualResultPrice = list.type.code === 'PG' ? item.activePrice : item.previousPrice;
    return manualResultPrice ? [{ ...item, manualResultPrice }] : [];
  });
  const priced = await settleItems(pricing, atEarlierPrice);
  const earlier = new Map(
    priced.map((each) => [
      each.item.id,
      { ...withResults(each, list), resultPrice: each.before.manualResultPrice },
    ]),
  );
  return items.map((after) => ({ before: earlier.get(after.id) ?? null, after }));
}

export async function effectOf(
  context: Context,
  list: List,
  request: MassEditRequest,
): Promise<Effect> {
  const { fieldName, massEditRecords, filterCriteria } = request.data;
  const isEdit = fieldName !== undefined || massEditRecords.length > 0;
  const { criteria, edits } = isEdit
    ? await readMassEdit(context, list, request)
    : { criteria: filterOf(filterCriteria), edits: [] };
  const pricing = await pricingOf(context, list);
  const examined = await findItems(context, list, { criteria, limit: Limits.effectItems });

  async function compareWithEdited(items: ListItem[]): Promise<Comparison[]> {
    const stored = new Map(items.map((item) => [item.id, item]));
    const priced = await tryMassEdit(list, pricing, items, edits);
    return priced.map((each) => ({
      before: stored.get(each.item.id) ?? null,
      after: withResults(each, list),
    }));
  }

  const comparisons: Comparison[] = [];
  for (const items of chunksOf(examined, CHUNK_SIZE)) {
    comparisons.push(
      ...(await (isEdit
        ? compareWithEdited(items)
        : compareWithEarlierPrice(list, pricing, items))),
    );
  }
  return {
    itemCount: await countRows(context, list.items, { criteria }),
    examinedCount: examined.length,
    ...summarise(list, comparisons),
  };
}
