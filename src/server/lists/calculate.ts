/** A calculation does whatever its list is owed, so one that was cut short is finished by the next. */
import { isDeepStrictEqual } from 'node:util';
import { sql } from 'kysely';
import { allOf, where, type Criteria } from '../../protocol/criteria.ts';
import { Limits } from '../../protocol/limits.ts';
import { runStage } from '../calculation/pipeline.ts';
import { inTransaction, type Context } from '../context.ts';
import { now } from '../db/database.ts';
import { emitRows } from '../events/emit.ts';
import { UNTRACKED, type JobWork, type Tracker } from '../jobs/job.ts';
import { queueJob } from '../jobs/queue.ts';
import { inOneSeries } from '../logics/run.ts';
import { countRows } from '../tables/read.ts';
import { deleteAdditions, readAdditions, type Addition } from './additions.ts';
import { changeColumns } from './columns.ts';
import { copyStage } from './copy-items.ts';
import { runHeaderLogic, storeHeaderOutputs } from './header-outputs.ts';
import { headerTable } from './header-tables.ts';
import { editableAmong, UNCALCULATED } from './items.ts';
import { getListNamed, lockForChange, type List } from './list.ts';
import { checkedColumns, pricingOf, type Pricing } from './pricing.ts';
import { storeUsedObjects } from './side-effects.ts';
import { fillingStage, repricingStage } from './stages.ts';
import { deleteItemsWhere, markUncalculated } from './store-items.ts';

const SAME_AS_BEFORE = allOf(
  { fieldName: 'resultPrice', operator: 'equalsField', value: 'previousPrice' },
  where.isNull('manualResultPrice'),
);

/** Its logic may have gained or lost elements since the list was last calculated. */
export function withCurrentColumns(outer: Context, stored: List): Promise<List> {
  const { typedId } = stored;
  return inTransaction(outer, async (context) => {
    await lockForChange(context, stored);
    const list = await getListNamed(context, typedId);
    const columns = await checkedColumns(await pricingOf(context, list));
    if (isDeepStrictEqual(columns, list.columns)) return list;
    await changeColumns(context, list, columns);
    return getListNamed(context, typedId);
  });
}

async function add(
  list: List,
  pricing: Pricing,
  [id, addition]: [number, Addition],
  tracker: Tracker,
): Promise<void> {
  const { context } = pricing;
  const key = `addition ${id}`;
  if ('copyOf' in addition) {
    await runStage(context, tracker, { key, ...(await copyStage(context, list, addition.copyOf)) });
  } else {
    await runStage(context, tracker, { key, ...(await fillingStage(list, pricing, addition)) });
  }
}

async function tellOfBlockedItems(context: Context, list: List, tracker: Tracker): Promise<void> {
  const count = await countRows(context, list.items, {
    criteria: where.equals('alertType', 'CRITICAL'),
  });
  if (count === 0) return;
  await tracker.say(
    context,
    `${count === 1 ? '1 item has' : `${count} items have`} a critical alert.`,
  );
}

async function calculate(outer: Context, stored: List, tracker: Tracker): Promise<void> {
  const list = stored.owedRound === null ? stored : await withCurrentColumns(outer, stored);
  const { owedRound } = list;
  const pricing = await pricingOf(outer, list, owedRound !== null);
  const { context } = pricing;
  const additions = await readAdditions(context, list);

  const due = owedRound === null ? UNCALCULATED : null;
  await runStage(context, tracker, {
    key: `round ${owedRound}`,
    ...repricingStage(list, pricing, due, 0),
  });
  for (const addition of additions) await add(list, pricing, addition, tracker);
  for (let pass = 1; pass < Limits.passes; pass += 1) {
    const stage = repricingStage(list, pricing, UNCALCULATED, pass);
    await runStage(context, tracker, { key: `pass ${pass}`, ...stage });
  }

  if (list.writesOnlyChangedItems && additions.size > 0) {
    // These needed a further pass to show that they had not changed.
    await inTransaction(context, async (transaction) => {
      await lockForChange(transaction, list);
      await deleteItemsWhere(transaction, list, SAME_AS_BEFORE);
    });
  }
  const requests = await runHeaderLogic(list, pricing);
  await tellOfBlockedItems(context, list, tracker);
  await inTransaction(context, async (transaction) => {
    await lockForChange(transaction, list);
    await storeHeaderOutputs(transaction, list, requests);
    await storeUsedObjects(transaction, list, pricing);
    await deleteAdditions(transaction, [...additions.keys()]);
    await transaction.db
      .updateTable('lists')
      .set({ calculated_at: now, done_round: sql`greatest(done_round, ${owedRound ?? 0})` })
      .where('id', '=', list.id)
      .execute();
    await tracker.finish(transaction);
    await emitRows(
      transaction,
      { eventType: `CALCULATION_COMPLETED_${list.type.code}`, trackerId: tracker.jobId },
      headerTable(transaction, list.type),
      [list.id],
    );
  });
}

export function calculateList(
  context: Context,
  list: List,
  tracker: Tracker = UNTRACKED,
): Promise<void> {
  return inOneSeries(context, (inSeries) => calculate(inSeries, list, tracker));
}

export const calculateListJob: JobWork = async (context, { target }, tracker) =>
  calculateList(context, await getListNamed(context, target), tracker);

/** Starts a job that does what the list is owed, and answers with the job's id. */
export function queueCalculation(
  context: Context,
  { type, typedId, label }: List,
): Promise<number> {
  return queueJob(context, { type: type.jobType, target: typedId, name: label, parameters: {} });
}

/** Owes the list a calculation of all its items, or of those that `criteria` match. */
export async function oweCalculation(
  context: Context,
  list: List,
  criteria?: Criteria,
): Promise<void> {
  await lockForChange(context, list);
  if (criteria) {
    await markUncalculated(context, list, editableAmong(list, criteria));
    return;
  }
  await context.db
    .updateTable('lists')
    .set({
      asked_round: sql`asked_round + 1`,
      simulation_objects: sql`'{}'`,
      header_outputs: sql`'{}'`,
    })
    .where('id', '=', list.id)
    .execute();
}

export function recalculate(outer: Context, list: List, criteria?: Criteria): Promise<number> {
  return inTransaction(outer, async (context) => {
    await oweCalculation(context, list, criteria);
    return queueCalculation(context, list);
  });
}
