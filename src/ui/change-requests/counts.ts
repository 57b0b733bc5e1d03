import type { ChangeRequest } from '../../client/index.ts';
import { formatCount } from '../format.ts';

/** Such as "3 changed, 1 added". */
export function countsOf({ changedCount, addedCount, deletedCount }: ChangeRequest): string {
  const counts = Object.entries({ changed: changedCount, added: addedCount, deleted: deletedCount })
    .filter(([, count]) => count > 0)
    .map(([word, count]) => `${formatCount(count)} ${word}`);
  return counts.join(', ') || 'No changes';
}
