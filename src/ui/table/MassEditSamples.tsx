import type { ReactElement } from 'react';
import { formatCell, showsNumbers, type GridColumn } from '../grid/columns.ts';
import type { GridState } from '../grid/grid-state.ts';
import { ResultMatrix } from '../results/matrix/ResultMatrix.tsx';
import type { Planned } from './mass-edit.ts';

const SAMPLES_SHOWN = 5;

export function MassEditSamples({
  grid,
  column,
  planned,
}: {
  grid: GridState;
  column: GridColumn;
  planned: Planned[];
}): ReactElement {
  const entries = planned.slice(0, SAMPLES_SHOWN).map(({ row, change }) => ({
    Row: change.rowName,
    Before: formatCell(column, row, grid.cells.base(row, column)) || null,
    After: formatCell(column, row, change.value) || null,
  }));
  const matrix = { columns: ['Row', 'Before', 'After'], entries, sortingDisabled: true };
  return (
    <ResultMatrix
      matrix={matrix}
      label="the sample"
      alignedRight={showsNumbers(column) ? ['Before', 'After'] : []}
    />
  );
}
