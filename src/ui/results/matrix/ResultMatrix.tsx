import { Table2 } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import { Message } from '../../layout/states.tsx';
import { columnsOf, sorted, type MatrixContent, type Sort } from './matrix-rows.ts';
import { MatrixTable } from './MatrixTable.tsx';

interface ResultMatrixProps {
  matrix: MatrixContent;
  label: string;
  maxHeight?: number;
  /** Columns of numbers that are already formatted. */
  alignedRight?: readonly string[];
}

/** Rows that the app itself lists, as in a preview. They are data, so tags stay text. */
export function ResultMatrix(props: ResultMatrixProps): ReactElement {
  const { matrix, label, maxHeight = 420, alignedRight = [] } = props;
  const [sort, setSort] = useState<Sort | null>(null);
  const { entries } = matrix;
  const rows = useMemo(() => (sort ? sorted(entries, sort) : entries), [entries, sort]);
  if (rows.length === 0) return <Message icon={Table2} title="No rows" />;

  const columns = columnsOf(matrix);
  for (const column of columns) column.isNumeric ||= alignedRight.includes(column.name);
  return (
    <MatrixTable
      {...{ columns, rows, label, maxHeight, sort }}
      matrix={{ ...matrix, escapeHTML: true }}
      onSort={setSort}
    />
  );
}
