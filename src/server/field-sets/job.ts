import { allOf, where, type Criteria } from '../../protocol/criteria.ts';
import { fieldSetSettingsSchema, type FieldSet } from '../../protocol/shapes/field-set.ts';
import { abortsOnError } from '../../protocol/shapes/list.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { integer } from '../../protocol/shapes/tolerant.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { rowSource, runStage, type Source, type Store } from '../calculation/pipeline.ts';
import { inTransaction, type Context } from '../context.ts';
import { now } from '../db/database.ts';
import { emitRows } from '../events/emit.ts';
import type { JobOrder, JobWork, Tracker } from '../jobs/job.ts';
import { queueJobOnce } from '../jobs/queue.ts';
import { inOneSeries } from '../logics/run.ts';
import { calculationFailed } from '../refusal.ts';
import { withEveryField } from '../tables/read.ts';
import { addToAccount, nameOfRow, readAccount, writeAccount } from './account.ts';
import { calculateRows } from './calculate-rows.ts';
import { planOf, type Plan } from './plan.ts';
import { storeResults, type StoredResult } from './store.ts';
import { FIELD_SET_JOB_TYPE, fieldSetTable } from './table.ts';

/** A job carries the settings that it was started with, so that all its rows are treated alike. */
const orderSchema = fieldSetSettingsSchema.extend({ listId: integer.optional() });

interface Run {
  fieldSetId: number;
  plan: Plan;
  tracker: Tracker;
  aborts: boolean;
}

/** Refuses a field set that cannot run. Answers with the job's id. */
export async function startRun(
  context: Context,
  fieldSet: FieldSet,
  chosenListId?: number,
): Promise<number> {
  const { typedId, label, configuration, errorMode } = fieldSet;
  const { targetDate, listId } = await planOf(context, fieldSet, chosenListId);
  const parameters = { configuration, errorMode, targetDate, listId };
  const order = { type: FIELD_SET_JOB_TYPE, target: typedId, name: label, parameters };
  return queueJobOnce(context, order);
}

function sourceOf(context: Context, { table, criteria }: Plan, among?: Criteria): Source<Row> {
  const rows = rowSource(context, table, { criteria: allOf(criteria, among) }, (row) => row);
  return {
    ...rows,
    readAfter: async (cursor) => withEveryField(table, await rows.readAfter(cursor)),
  };
}

function refuseFailure(plan: Plan, results: readonly StoredResult[]): void {
  const failed = results.find(({ fate }) => fate === 'failed');
  if (!failed) return;
  throw calculationFailed(
    `The run stopped at ${nameOfRow(plan, failed.before)}: ${failed.failure}`,
  );
}

/** A row that is edited under the second try as well keeps what it has. Its warnings were told. */
function asLastTry(result: StoredResult): StoredResult {
  return { ...result, fate: result.fate === 'outdated' ? 'kept' : result.fate, warnings: [] };
}

async function calculate(
  context: Context,
  run: Run,
  rows: Row[],
  isFirstTry: boolean,
): Promise<Store> {
  const { request } = run.plan;
  const list = request.list && { ...request.list, isCalculatedWhole: true };
  // What the logic writes by itself is written once for a row.
  const plan = { ...run.plan, request: { ...request, list, allowsWrites: isFirstTry } };
  const results = await calculateRows(context, plan, rows);
  return async (transaction) => {
    const stored = await storeResults(transaction, plan, results);
    if (run.aborts) refuseFailure(plan, stored);
    await addToAccount(transaction, run, isFirstTry ? stored : stored.map(asLastTry));
  };
}

async function runFieldSet(context: Context, order: JobOrder, tracker: Tracker): Promise<void> {
  const { target, name, parameters } = order;
  const { listId, ...settings } = orderSchema.parse(parameters);
  const fieldSetId = idOf({ typedId: target });
  if (Object.keys(tracker.checkpoint).length === 0) await writeAccount(context, fieldSetId);
  const plan = await planOf(context, { ...settings, typedId: target, label: name }, listId);
  const run = { fieldSetId, plan, tracker, aborts: abortsOnError(settings.errorMode) };

  await runStage(context, tracker, {
    key: 'rows',
    label: 'Calculating',
    source: sourceOf(context, plan),
    work: (rows) => calculate(context, run, rows, true),
  });
  const { outdatedIds } = await readAccount(context, fieldSetId);
  await runStage(context, tracker, {
    key: 'edited rows',
    label: 'Calculating the rows that were edited meanwhile',
    source: sourceOf(context, plan, where.inSet('id', outdatedIds)),
    work: (rows) => calculate(context, run, rows, false),
  });

  const { tally, failuresTold } = await readAccount(context, fieldSetId);
  if (tally.failed > failuresTold) {
    await tracker.say(context, `${tally.failed} rows failed, of which ${failuresTold} are named.`);
  }
  await inTransaction(context, async (transaction) => {
    await transaction.db
      .updateTable('field_sets')
      .set({ calculated_at: now })
      .where('id', '=', fieldSetId)
      .execute();
    await tracker.finish(transaction);
    const head = { eventType: 'CALCULATION_COMPLETED_CFS', trackerId: tracker.jobId } as const;
    await emitRows(transaction, head, fieldSetTable(transaction), [fieldSetId]);
  });
}

export const fieldSetJob: JobWork = (context, order, tracker) =>
  inOneSeries(context, (inSeries) => runFieldSet(inSeries, order, tracker));
