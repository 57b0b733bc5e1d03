/** A distributed calculation: the start makes items, the logic runs for each, and a summary follows. */
import { stagesOf } from '../../../protocol/analytics/data-loads.ts';
import { where } from '../../../protocol/criteria.ts';
import type { LoadItem } from '../../../protocol/shapes/data-load.ts';
import { runStage, type Store } from '../../calculation/pipeline.ts';
import type { Context } from '../../context.ts';
import { inOneSeries } from '../../logics/run.ts';
import { calculationFailed } from '../../refusal.ts';
import { countRows } from '../../tables/read.ts';
import { eachItem, loadItemTable, setItemState } from './items.ts';
import { runOwnStage, runPart, writeInPart, type Run } from './parts.ts';

const ITEMS_LABEL = 'Calculating items';

async function calculateItem(
  context: Context,
  run: Run,
  item: LoadItem & { id: number },
): Promise<Store> {
  const { id, key1, key2, scope } = item;
  // Older logics use the capitalised names.
  const currentItem = { key1, key2, scope, Key1: key1, Key2: key2, Value: scope };
  const part = { stage: 'row', name: `item ${id}`, label: ITEMS_LABEL } as const;
  await writeInPart(context, run, part, (transaction) =>
    setItemState(transaction, id, { status: 'PROCESSING' }),
  );
  const { state } = await runPart(context, run, part, { currentItem });
  return (transaction) => setItemState(transaction, id, state);
}

async function refuseFailedItems(context: Context, { jobId }: Run): Promise<void> {
  const criteria = where.equals('status', 'FAILED');
  const failed = await countRows(context, loadItemTable(context, jobId), { criteria });
  if (failed === 0) return;
  throw calculationFailed(`${failed} of ${await eachItem(context, jobId).count()} items failed.`);
}

/** Only the items share `api.global`. All are calculated even after one has failed. */
export async function calculateDistributed(context: Context, run: Run): Promise<void> {
  await runOwnStage(context, run, { stage: 'init', name: 'init', label: 'Making items' });
  await inOneSeries(context, (inSeries) =>
    runStage(inSeries, run.tracker, {
      key: 'items',
      label: ITEMS_LABEL,
      source: eachItem(inSeries, run.jobId),
      async work([item]) {
        if (!item) throw new Error('The chunk has no item.');
        return calculateItem(inSeries, run, item);
      },
    }),
  );
  await refuseFailedItems(context, run);
  if (!run.logic.elements.some((element) => stagesOf(element).includes('summary'))) return;
  await runOwnStage(context, run, { stage: 'summary', name: 'summary', label: 'Summing up' });
}
