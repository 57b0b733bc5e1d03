/** Loads as jobs. Those on one collection run one after the other, and give it its status. */
import * as z from 'zod';
import type { JsonObject } from '../../../protocol/json.ts';
import { integer, jsonObject } from '../../../protocol/shapes/tolerant.ts';
import type { Context } from '../../context.ts';
import type { JobWork } from '../../jobs/job.ts';
import { queueJobOnce } from '../../jobs/queue.ts';
import { criteriaSql } from '../../tables/criteria-sql.ts';
import { filterOf } from '../../tables/fetch.ts';
import { titleOfDefinition } from '../definitions/fields.ts';
import { originalTable } from '../definitions/replicated.ts';
import { getCollection, type Deployed } from '../storage/catalogue.ts';
import { deleteRowsWhere, truncate } from '../storage/changes.ts';
import { collectionTable } from '../storage/tables.ts';
import { flushAll, refresh } from './refresh.ts';
import { reload, requireReloadable } from './reload.ts';

export const DATA_LOAD_JOB_TYPE = 'PADATALOAD';

const orderSchema = z.object({
  /** To reload a datamart is to refresh it. */
  work: z.enum(['flush', 'truncate', 'reload']),
  /** The source whose rows a refresh copies again, changed or not. */
  sourceName: z.string().optional(),
  /** Criteria for the rows that a truncation deletes, if it is not to delete all. */
  filter: jsonObject.optional(),
  /** Of the stored data load that it is a run of. */
  loadId: integer.optional(),
});
export type LoadOrder = z.output<typeof orderSchema>;

/** Answers with the job's id. */
export async function startLoad(
  context: Context,
  collection: Deployed,
  order: LoadOrder,
): Promise<number> {
  if (order.work === 'reload' && collection.code === 'DMDS') {
    requireReloadable(collection);
    if (collection.sourceTypeCode) await originalTable(context, collection.sourceTypeCode);
  }
  return queueJobOnce(context, {
    type: DATA_LOAD_JOB_TYPE,
    target: collection.typedId,
    name: titleOfDefinition(collection),
    parameters: order,
  });
}

async function deleteMatching(
  context: Context,
  collection: Deployed,
  filter: JsonObject,
): Promise<void> {
  const condition = criteriaSql(collectionTable(context, collection), filterOf(filter));
  await deleteRowsWhere(context, collection, condition);
}

export const dataLoadJob: JobWork = async (context, { target, parameters }, tracker) => {
  const { work, sourceName, filter } = orderSchema.parse(parameters);
  const collection = await getCollection(context, target);
  if (work === 'flush') await flushAll(context, collection, tracker);
  else if (filter) await deleteMatching(context, collection, filter);
  else if (work === 'truncate') await truncate(context, collection);
  else if (collection.code === 'DMDS') await reload(context, collection, tracker);
  else await refresh(context, collection, tracker, sourceName !== undefined);
};
