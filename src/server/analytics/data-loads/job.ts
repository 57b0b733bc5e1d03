/** Every load as a job: a calculation, or one that only moves rows. */
import * as z from 'zod';
import { isDistributed } from '../../../protocol/analytics/data-loads.ts';
import { loadSettingsSchema, type LoadSettings } from '../../../protocol/shapes/data-load.ts';
import { integer } from '../../../protocol/shapes/tolerant.ts';
import { hasReached, runStep } from '../../calculation/pipeline.ts';
import type { Context } from '../../context.ts';
import { now } from '../../db/database.ts';
import type { JobWork, Tracker } from '../../jobs/job.ts';
import { dataLoadJob } from '../loads/job.ts';
import { buildRollups } from '../query/rollups.ts';
import { getCollection } from '../storage/catalogue.ts';
import type { Written } from '../storage/changes.ts';
import { analyze } from '../storage/tables.ts';
import { calculateDistributed } from './distributed.ts';
import { forgetEarlierRuns } from './items.ts';
import { calculatePlain } from './plain.ts';
import { planOf } from './plan.ts';
import { storeGathered } from './store.ts';

const STORING = { key: 'store', label: 'Storing the results' };

const orderSchema = z.object({
  /** Of the stored load that it is a run of. */
  loadId: integer.optional(),
  /** As they were at the start, so that all rows are treated alike. */
  calculation: loadSettingsSchema.optional(),
});

function describeWritten({ rows, growth }: Written): string {
  const count = (number: number): string =>
    `${number.toLocaleString('en-US')} ${number === 1 ? 'row' : 'rows'}`;
  const parts = [
    rows > growth && `${count(rows - growth)} changed`,
    growth > 0 && `${count(growth)} added`,
  ];
  return `${parts.filter(Boolean).join(' and ') || 'No row changed'}.`;
}

async function calculate(
  context: Context,
  settings: LoadSettings,
  tracker: Tracker,
): Promise<void> {
  const { jobId } = tracker;
  if (jobId === null) throw new Error('A calculation load runs only as a job.');
  const run = { ...(await planOf(context, settings)), jobId, tracker };
  if (!hasReached(tracker, STORING.key)) {
    await forgetEarlierRuns(context, jobId);
    await (isDistributed(settings) ? calculateDistributed : calculatePlain)(context, run);
  }
  await runStep(context, tracker, STORING, async () => async (transaction) => {
    await tracker.say(
      transaction,
      describeWritten(await storeGathered(transaction, jobId, run.target)),
    );
  });
  const target = await getCollection(context, run.target.typedId);
  await analyze(context, target);
  if (target.code === 'DM') await buildRollups(context, target, tracker);
}

export const loadJob: JobWork = async (context, order, tracker) => {
  const { loadId, calculation } = orderSchema.parse(order.parameters);
  await (calculation
    ? calculate(context, calculation, tracker)
    : dataLoadJob(context, order, tracker));
  if (loadId === undefined) return;
  await context.db
    .updateTable('data_loads')
    .set({ calculated_at: now })
    .where('id', '=', loadId)
    .execute();
};
