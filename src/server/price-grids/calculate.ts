import { allOf, where } from '../../protocol/criteria.ts';
import { isJsonArray, toText } from '../../protocol/json.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { now } from '../db/database.ts';
import { queueJob } from '../jobs/queue.ts';
import type { JobWork, RunningJob } from '../jobs/runner.ts';
import { countRows } from '../tables/read.ts';
import { assignColumns, readColumns } from './columns.ts';
import { getGridHeader, pricingOf } from './grid.ts';
import { findItems, NOT_SUBMITTED, storeItems } from './items.ts';
import { calculateItems } from './pricing.ts';
import { itemTable } from './tables.ts';

export const GRID_JOB_TYPE = 'PRICEGRID';

/** Each chunk is one short write, so that people's requests get in between. */
export const CHUNK_SIZE = 500;

export type Extent = { onlyUncalculated: boolean; skus?: string[] | undefined };

/** An item that someone edits meanwhile is passed over: their edit has just priced it. */
export async function calculateGrid(
  context: Context,
  gridId: number,
  { onlyUncalculated, skus }: Extent,
  report?: RunningJob['report'],
): Promise<void> {
  const isWhole = !onlyUncalculated && !skus;
  const pricing = await pricingOf(context, await getGridHeader(context, gridId), isWhole);
  await assignColumns(context, gridId, pricing.columnElements);
  const columns = await readColumns(context, gridId);
  const table = await itemTable(context, gridId);
  const due = allOf(
    NOT_SUBMITTED,
    onlyUncalculated ? where.equals('completeResultsAvailable', false) : null,
    skus && where.inSet('sku', skus),
  );
  const total = await countRows(context, table, { criteria: due });

  let done = 0;
  let lastId = 0;
  while (!report || (await report(done, total))) {
    const criteria = allOf(due, where.compare('id', 'greaterThan', lastId));
    const items = await findItems(context, table, { criteria, limit: CHUNK_SIZE });
    const last = items.at(-1);
    if (!last) {
      await context.db
        .updateTable('price_grids')
        .set({ calculated_at: now })
        .where('id', '=', gridId)
        .execute();
      return;
    }
    await storeItems(context, await calculateItems(context, pricing, columns, items), {
      onlyChanged: true,
    });
    done += items.length;
    lastId = idOf(last);
  }
}

export function queueCalculation(
  context: Context,
  gridId: number,
  extent: Extent,
): Promise<number> {
  return queueJob(context, { type: GRID_JOB_TYPE, target: `${gridId}.PG`, parameters: extent });
}

export const calculateGridJob: JobWork = (context, { target, parameters, report }) => {
  const skus = isJsonArray(parameters.skus) ? parameters.skus.map(toText) : undefined;
  const extent = { onlyUncalculated: parameters.onlyUncalculated === true, skus };
  return calculateGrid(context, idOf({ typedId: target }), extent, report);
};
