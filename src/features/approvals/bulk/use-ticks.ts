import { useState } from 'react';
import type { WorkflowRow } from '../../../client/index.ts';

/** Each row is kept as it was when it was ticked, so a later step of it is never decided. */
export interface Ticks {
  rows: WorkflowRow[];
  has: (row: WorkflowRow) => boolean;
  set: (rows: readonly WorkflowRow[], isTicked: boolean) => void;
}

export function useTicks(): Ticks {
  const [ticked, setTicked] = useState<ReadonlyMap<string, WorkflowRow>>(new Map());

  function set(rows: readonly WorkflowRow[], isTicked: boolean): void {
    setTicked((current) => {
      const next = new Map(current);
      for (const row of rows) {
        if (isTicked) next.set(row.typedId, row);
        else next.delete(row.typedId);
      }
      return next;
    });
  }

  return { rows: [...ticked.values()], has: (row) => ticked.has(row.typedId), set };
}
