import type { ReactElement } from 'react';
import type { Row } from '../../client/index.ts';
import type { Table } from '../../tables/table.ts';
import { columnsOf, formatCell, showsNumbers } from '../grid/columns.ts';
import { ResultMatrix } from '../results/matrix/ResultMatrix.tsx';

/** A few rows to read, without the columns that are empty in all of them. */
export function RowsPreview({
  table,
  rows,
  without,
}: {
  table: Table;
  rows: readonly Row[];
  without: string;
}): ReactElement {
  const columns = columnsOf(table).filter(
    ({ name }) => name !== without && rows.some((row) => row[name] != null),
  );
  const entries = rows.map((row) =>
    Object.fromEntries(
      columns.map((column) => [column.title, formatCell(column, row, row[column.name]) || null]),
    ),
  );
  return (
    <ResultMatrix
      matrix={{ columns: columns.map(({ title }) => title), entries, sortingDisabled: true }}
      label={table.title}
      alignedRight={columns.filter(showsNumbers).map(({ title }) => title)}
    />
  );
}
