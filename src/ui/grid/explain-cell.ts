import type { CellMouseOverEvent } from 'ag-grid-community';
import type { Row } from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import type { Edit } from '../edits/edit.ts';
import type { SheetState } from './grid-state.ts';

function reasonOf({ outcome }: Edit): string | null {
  if (outcome.status === 'failed') return `Not saved. ${outcome.reason}`;
  if (outcome.status !== 'conflict') return null;
  return `Not saved. Someone else has stored ${toText(outcome.stored) || 'an empty value'}.`;
}

/**
 * Gives the cell under the pointer a tooltip: why it is not saved, what its marks mean, or its text
 * if that is cut off. AG Grid's own tooltips are set up for every cell, which slows scrolling.
 */
export function explainCell(
  { edits, columns }: SheetState,
  { event, data, column }: CellMouseOverEvent<Row>,
): void {
  const cell = event?.target instanceof Element && event.target.closest<HTMLElement>('.ag-cell');
  if (!cell || !data) return;
  const edit = edits.at(data.typedId, column.getColId());
  const marks = columns.find(({ name }) => name === column.getColId())?.marksOf?.(data) ?? [];
  const cutOffText = cell.scrollWidth > cell.clientWidth ? cell.textContent : '';
  const explanation = (edit && reasonOf(edit)) ?? marks.map(({ note }) => note).join(' ');
  cell.title = explanation || cutOffText;
}
