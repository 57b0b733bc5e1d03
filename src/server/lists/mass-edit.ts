/** A mass edit goes the way of a typed one, so every item gets the same verdict from its logic. */
import type { Criteria } from '../../protocol/criteria.ts';
import { Decimal } from '../../protocol/decimal.ts';
import { convertValue } from '../../protocol/fields.ts';
import type { Json } from '../../protocol/json.ts';
import { resultOf } from '../../protocol/mass-edit.ts';
import { manualFieldOf, nameOfItem, type ListItem } from '../../protocol/shapes/list.ts';
import {
  massEditRequest,
  type MassEditRecord,
  type MassEditRequest,
} from '../../protocol/shapes/requests.ts';
import { CHUNK_SIZE, runStage } from '../calculation/pipeline.ts';
import { inTransaction, type Context } from '../context.ts';
import { UNTRACKED, type JobWork, type Tracker } from '../jobs/job.ts';
import { queueJob } from '../jobs/queue.ts';
import { inOneSeries } from '../logics/run.ts';
import { invalid, Refusal } from '../refusal.ts';
import { filterOf } from '../tables/fetch.ts';
import { editableField, editsIn, operandOf } from '../tables/mass-edit.ts';
import { countRows } from '../tables/read.ts';
import { queueCalculation } from './calculate.ts';
import { isPricedAlike, withEdits } from './edit-items.ts';
import { editableAmong, findItems, itemSource } from './items.ts';
import { getListNamed, lockForChange, refuseIfLocked, type List } from './list.ts';
import { settleItems } from './price-items.ts';
import { pricingOf, type Pricing } from './pricing.ts';
import type { PricedItem } from './read-outcome.ts';
import { storeSideEffects } from './side-effects.ts';
import { updateItems } from './store-items.ts';

export const MASS_EDIT_JOB_TYPE = 'MASSUPDATE';

export interface MassEdit {
  /** The items that it may touch. */
  criteria: Criteria;
  edits: MassEditRecord[];
}

/** The field that arithmetic starts from: the value that counts, be it manual or calculated. */
function startingField(list: List, fieldName: string): string {
  if (fieldName === 'manualResultPrice') return 'resultPrice';
  const column = list.columns.find((each) => manualFieldOf(each.fieldName) === fieldName);
  return column?.fieldName ?? fieldName;
}

function withMassEdit(list: List, item: ListItem, edits: readonly MassEditRecord[]): ListItem {
  const data: Record<string, Json> = {};
  for (const edit of edits) {
    const result = resultOf(
      edit,
      data[edit.fieldName] ?? item[startingField(list, edit.fieldName)],
    );
    if (result !== undefined) data[edit.fieldName] = result;
  }
  try {
    return withEdits(list, item, data);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw invalid({ fieldValue: `${nameOfItem(item)}: ${error.message}` });
  }
}

/** Refuses before anything changes. A result out of bounds shows first in the lowest or the highest value. */
export async function readMassEdit(
  context: Context,
  list: List,
  request: MassEditRequest,
): Promise<MassEdit> {
  const criteria = editableAmong(list, filterOf(request.data.filterCriteria));
  const edits = editsIn(request).map((edit): MassEditRecord => {
    const field = editableField(list.items, edit.fieldName);
    if (edit.massEditOperator !== '=') return { ...edit, fieldValue: operandOf(field, edit) };
    const { value } = convertValue(edit.fieldValue, 'decimal');
    const isRounded =
      field.type === 'decimal' && value instanceof Decimal && edit.precision !== null;
    return isRounded ? { ...edit, fieldValue: value.round(edit.precision ?? 0) } : edit;
  });

  for (const { fieldName } of edits) {
    const start = startingField(list, fieldName);
    for (const order of [start, `-${start}`]) {
      const [extreme] = await findItems(context, list, { criteria, sortBy: [order], limit: 1 });
      if (extreme) withMassEdit(list, extreme, edits);
    }
  }
  return { criteria, edits };
}

/** The items that the edits change, as they would be. */
export async function tryMassEdit(
  list: List,
  pricing: Pricing,
  items: readonly ListItem[],
  edits: readonly MassEditRecord[],
): Promise<PricedItem[]> {
  const commented: PricedItem[] = [];
  const repriced: ListItem[] = [];
  for (const before of items) {
    const item = withMassEdit(list, before, edits);
    if (!isPricedAlike(item, before)) repriced.push(item);
    else if (item.comment !== before.comment)
      commented.push({ before, item, failure: null, requests: [] });
  }
  return [...commented, ...(await settleItems(pricing, repriced))];
}

async function applyMassEdit(
  context: Context,
  list: List,
  { criteria, edits }: MassEdit,
  tracker: Tracker,
): Promise<number> {
  const pricing = await pricingOf(context, list);
  let changedCount = 0;
  await runStage(context, tracker, {
    key: 'mass edit',
    label: 'Mass edit',
    source: itemSource(context, list, criteria),
    async work(items) {
      const priced = await tryMassEdit(list, pricing, items, edits);
      return async (transaction) => {
        await lockForChange(transaction, list);
        const ids = await updateItems(transaction, list, priced, { onlyChanged: false });
        changedCount += ids.length;
        if (ids.length < priced.length) {
          await tracker.say(
            transaction,
            'Items that someone changed meanwhile were left as they are.',
          );
        }
        const dirtyCount = await storeSideEffects(transaction, list, pricing, priced);
        if (dirtyCount > 0) await queueCalculation(transaction, list);
      };
    },
  });
  return changedCount;
}

export const massEditJob: JobWork = async (context, { target, parameters }, tracker) => {
  const { filterCriteria, massEditRecords } = massEditRequest.parse({ data: parameters }).data;
  const massEdit = { criteria: filterOf(filterCriteria), edits: massEditRecords };
  const list = await getListNamed(context, target);
  await inOneSeries(context, (inSeries) => applyMassEdit(inSeries, list, massEdit, tracker));
};

/** Answers how many items it changed, or null if there are so many that a job does it. */
export async function massEditItems(
  context: Context,
  list: List,
  request: MassEditRequest,
): Promise<number | null> {
  refuseIfLocked(list);
  const massEdit = await readMassEdit(context, list, request);
  const { criteria, edits } = massEdit;
  if ((await countRows(context, list.items, { criteria })) <= CHUNK_SIZE) {
    return applyMassEdit(context, list, massEdit, UNTRACKED);
  }
  await inTransaction(context, async (transaction) => {
    await lockForChange(transaction, list);
    const parameters = { filterCriteria: criteria, massEditRecords: edits };
    await queueJob(transaction, {
      type: MASS_EDIT_JOB_TYPE,
      target: list.typedId,
      name: list.label,
      parameters,
    });
  });
  return null;
}
