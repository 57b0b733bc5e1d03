/** Putting items into a list: a few within the request, and more by a job. */
import { CHUNK_SIZE } from '../calculation/pipeline.ts';
import { inTransaction, type Context } from '../context.ts';
import { countRows } from '../tables/read.ts';
import { storeAddition, type Addition } from './additions.ts';
import { calculateList, queueCalculation } from './calculate.ts';
import { UNCALCULATED } from './items.ts';
import { getHeader, getListNamed, lockForChange, type List } from './list.ts';

export function fillLater(outer: Context, list: List, addition: Addition): Promise<number> {
  return inTransaction(outer, async (context) => {
    await lockForChange(context, list);
    await storeAddition(context, list, addition);
    return queueCalculation(context, list);
  });
}

/** Whether the list is owed so little that a request can do it. */
async function isNearlyDone(context: Context, list: List): Promise<boolean> {
  const { status } = await getHeader(context, list);
  const isSettled = status === 'READY' || (status === 'DRAFT' && list.itemCount === 0);
  if (!isSettled || list.owedRound !== null) return false;
  return (await countRows(context, list.items, { criteria: UNCALCULATED })) <= CHUNK_SIZE;
}

/** `size` is the number of products or items that the addition brings. */
export async function fill(
  context: Context,
  list: List,
  addition: Addition,
  size: number,
): Promise<void> {
  if (size > CHUNK_SIZE || !(await isNearlyDone(context, list))) {
    await fillLater(context, list, addition);
    return;
  }
  await inTransaction(context, async (transaction) => {
    await lockForChange(transaction, list);
    await storeAddition(transaction, list, addition);
  });
  await calculateList(context, await getListNamed(context, list.typedId));
}
