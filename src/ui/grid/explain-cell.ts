import type { CellMouseOverEvent } from 'ag-grid-community';
import type { Row } from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import type { Edit } from '../edits/edit.ts';
import type { Edits } from '../edits/edits.ts';

function reasonOf({ outcome }: Edit): string | null {
  if (outcome.status === 'failed') return `Not saved. ${outcome.reason}`;
  if (outcome.status !== 'conflict') return null;
  return `Not saved. Someone else has stored ${toText(outcome.stored) || 'an empty value'}.`;
}

/**
 * Gives the cell under the pointer a tooltip: why it is not saved, or its text if that is cut off.
 * AG Grid's own tooltips are set up for every cell, which slows scrolling.
 */
export function explainCell(edits: Edits, { event, data, column }: CellMouseOverEvent<Row>): void {
  const cell = event?.target instanceof Element && event.target.closest<HTMLElement>('.ag-cell');
  if (!cell || !data) return;
  const edit = edits.at(data.typedId, column.getColId());
  const isCutOff = cell.scrollWidth > cell.clientWidth;
  cell.title = (edit && reasonOf(edit)) ?? (isCutOff ? (cell.textContent ?? '') : '');
}
