import { sql } from 'kysely';
import { referenceTo } from '../../../protocol/analytics/collections.ts';
import { LOAD_TYPES } from '../../../protocol/analytics/data-loads.ts';
import { toText } from '../../../protocol/json.ts';
import { calculationConfigSchema } from '../../../protocol/shapes/data-load.ts';
import { jsonObject } from '../../../protocol/shapes/tolerant.ts';
import { idOf } from '../../../protocol/typed-id.ts';
import { calculationFields } from '../../calculation/status.ts';
import type { Context } from '../../context.ts';
import { cancelJobs } from '../../jobs/queue.ts';
import { invalid } from '../../refusal.ts';
import {
  column,
  defineTable,
  derived,
  OTHER_SETTINGS,
  type Change,
  type Table,
} from '../../tables/table.ts';
import { DATA_LOAD_JOB_TYPE } from '../loads/job.ts';
import { getCollection } from '../storage/catalogue.ts';
import { forgetRuns } from './items.ts';

const IS_OWN_JOB = sql`parameters ->> 'loadId' = t.id::text`;

async function endRuns(context: Context, loadId: number): Promise<void> {
  const jobs = await context.db
    .selectFrom('jobs')
    .select(['id', 'ended_at'])
    .where(sql<boolean>`parameters ->> 'loadId' = ${String(loadId)}`)
    .execute();
  for (const { id, ended_at } of jobs) if (ended_at === null) await cancelJobs(context, { id });
  await forgetRuns(
    context,
    jobs.map(({ id }) => id),
  );
}

async function onChange(context: Context, { before, after }: Change): Promise<void> {
  if (before && !after) await endRuns(context, idOf(before));
  if (!after || after.targetName === before?.targetName) return;
  // Loads are looked up by this text, so it has one spelling.
  const { code, uniqueName } = await getCollection(context, toText(after.targetName));
  const reference = referenceTo(code, uniqueName);
  if (after.targetName !== reference)
    throw invalid({ targetName: `Write the target as ${reference}.` });
}

export function dataLoadTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'DMDL',
    noun: 'data load',
    sqlName: 'data_loads',
    fields: [
      column('label', 'text', { label: 'Name' }),
      column('type', 'text', { options: Object.keys(LOAD_TYPES), fallback: 'CALCULATION' }),
      column('targetName', 'text', { label: 'Target' }),
      column('sourceName', 'text', { label: 'Source' }),
      column('dtoFilter', 'json', { schema: jsonObject }),
      column('calculationConfig', 'json', { schema: calculationConfigSchema }),
      derived('jstId', 'integer', sql`(select max(id) from jobs where ${IS_OWN_JOB})`),
      ...calculationFields({
        typeCode: 'DMDL',
        jobType: DATA_LOAD_JOB_TYPE,
        isOwnJob: IS_OWN_JOB,
        isComplete: sql`t.calculated_at is not null`,
        whenCancelled: 'CANCELLED',
      }),
      OTHER_SETTINGS,
    ],
    businessKey: ['targetName', 'type', 'label'],
    onChange,
  });
}
