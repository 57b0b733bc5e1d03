import { commands } from '../../protocol/commands/index.ts';
import { handle } from '../http/handler.ts';
import { cancelJobs } from '../jobs/queue.ts';
import { jobTable } from '../jobs/table.ts';
import { fetchOne } from '../tables/fetch.ts';
import { calculateRows } from './calculate-rows.ts';
import { startRun } from './job.ts';
import { planOf, rowsOf } from './plan.ts';
import { getFieldSet } from './table.ts';

const { fieldSets } = commands;

const PREVIEW_ROWS = 8;

export const fieldSetHandlers = [
  handle(fieldSets.calculate, async (context, { params }) => {
    const jobId = await startRun(context, await getFieldSet(context, params.fieldSetId));
    return fetchOne(context, jobTable(context), jobId);
  }),

  handle(fieldSets.cancel, async (context, { params }) => {
    const { typedId } = await getFieldSet(context, params.fieldSetId);
    await cancelJobs(context, { target: typedId });
    return { data: [] };
  }),

  handle(fieldSets.preview, async (context, { body }) => {
    const plan = await planOf(context, { ...body.data, typedId: '0.CFS', label: 'Preview' });
    const rows = await rowsOf(context, plan, { limit: PREVIEW_ROWS });
    const results = await calculateRows(context, plan, rows);
    return {
      data: results.map(({ before, values, failure }) => ({
        before,
        changes: Object.fromEntries([...values].map(([field, value]) => [field.name, value])),
        failure,
      })),
    };
  }),
];
