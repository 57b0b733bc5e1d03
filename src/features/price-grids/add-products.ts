import { commands, type Client, type Criteria } from '../../client/index.ts';
import { formatCount } from '../../ui/format.ts';
import { notifyDone } from '../../ui/notify.ts';

export async function addProducts(
  client: Client,
  gridId: number,
  filterCriteria: Criteria,
): Promise<void> {
  const answer = await client.call(commands.priceGrids.addItems, {
    params: { listId: gridId },
    body: { data: { filterCriteria } },
  });
  if (answer?.added === 0) notifyDone('These products were in the grid already.');
  else notifyDone(`${answer ? formatCount(answer.added, 'product') : 'Products'} added.`);
}
