import { allOf, idOf, where, type Criteria } from '../../client/index.ts';
import type { GridAction, LeftOut } from '../../protocol/shapes/grid-action.ts';
import type { GridState } from '../../ui/grid/grid-state.ts';
import { isTicked } from '../../ui/grid/row-selection.ts';
import { ACTION_WORDS } from './action-words.ts';
import { STATES } from './states.ts';

export interface ChosenItems {
  criteria: Criteria;
  /** Those that the screen holds back. */
  leftOut: LeftOut[];
}

/** The ticked items, or else all that the filter matches and whose state suits the action. */
export function chosenItems(grid: GridState, action: GridAction): ChosenItems {
  const { ticked, selection, edits } = grid;
  const state = ACTION_WORDS[action].takes === 'open' ? STATES.open : STATES.submitted;
  const criteria = ticked?.criteria ?? allOf(grid.criteria, state.criteria);

  const unsaved = edits.summary.unsaved.filter(
    ({ rowId }) => !ticked || isTicked(selection, rowId),
  );
  const [first] = unsaved;
  if (action !== 'SUBMIT' || !first) return { criteria, leftOut: [] };
  const ids = [...new Set(unsaved.map(({ rowId }) => idOf({ typedId: rowId })))];
  const reason = 'has a change that is not saved';
  return {
    criteria: allOf(criteria, where.notInSet('id', ids)),
    leftOut: [{ firstItem: first.rowName, reason, count: ids.length }],
  };
}
