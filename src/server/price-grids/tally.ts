import type { GridActionResult } from '../../protocol/shapes/grid-action.ts';
import { nameOfItem, type ListItem } from '../../protocol/shapes/list.ts';
import { asRefusal } from '../refusal.ts';

type LeftOut = GridActionResult['leftOut'];

/** What a mass action has come to so far. */
export class Tally {
  doneCount = 0;
  automaticCount = 0;
  private refused: LeftOut[number] | null = null;

  /** The first refusal speaks for all. Anything else is a fault, which ends the action. */
  refuse(item: ListItem, error: Error): void {
    const message = asRefusal(error)?.message;
    if (message === undefined) throw error;
    const reason = `was refused: ${message.replace(/\.$/, '')}`;
    this.refused ??= { firstItem: nameOfItem(item), reason, count: 0 };
    this.refused.count += 1;
  }

  /** Those that were ready when they were counted, and yet were not done. */
  leftOutOf(readyCount: number): LeftOut {
    const count = readyCount - this.doneCount - (this.refused?.count ?? 0);
    const changed = { firstItem: 'an item', reason: 'was changed by someone meanwhile', count };
    return [...(this.refused ? [this.refused] : []), ...(count > 0 ? [changed] : [])];
  }
}
