import { allOf, idOf, where, type Criteria } from '../../client/index.ts';

/** The ticked rows. With `isAll`, every matching row is ticked but for `typedIds`. */
export interface RowSelection {
  isAll: boolean;
  typedIds: ReadonlySet<string>;
}

export const NO_ROWS: RowSelection = { isAll: false, typedIds: new Set() };
export const ALL_ROWS: RowSelection = { isAll: true, typedIds: new Set() };

/** Rows that an action applies to, whether or not they are loaded. */
export interface ChosenRows {
  criteria: Criteria;
  count: number;
}

export function isTicked({ isAll, typedIds }: RowSelection, typedId: string): boolean {
  return isAll !== typedIds.has(typedId);
}

export function withTicks(
  selection: RowSelection,
  ticks: Iterable<readonly [typedId: string, ticked: boolean]>,
): RowSelection {
  const typedIds = new Set(selection.typedIds);
  for (const [typedId, ticked] of ticks) {
    if (ticked === selection.isAll) typedIds.delete(typedId);
    else typedIds.add(typedId);
  }
  return { ...selection, typedIds };
}

/** Null when no row is ticked. */
export function tickedRows(selection: RowSelection, matching: ChosenRows): ChosenRows | null {
  const ids = [...selection.typedIds].map((typedId) => idOf({ typedId }));
  const count = selection.isAll ? matching.count - ids.length : ids.length;
  if (count <= 0) return null;
  if (!selection.isAll) return { criteria: where.inSet('id', ids), count };
  const others = ids.length > 0 ? where.notInSet('id', ids) : null;
  return { criteria: allOf(matching.criteria, others), count };
}
