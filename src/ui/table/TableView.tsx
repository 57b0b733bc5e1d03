import { Table2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { DataGrid, type DataGridProps } from '../grid/DataGrid.tsx';
import { Message } from '../layout/states.tsx';
import { TableToolbar, type TableToolbarProps } from './TableToolbar.tsx';

/** A grid under its toolbar. */
export function TableView(props: TableToolbarProps & DataGridProps): ReactElement {
  const { grid, fixed } = props;
  const noRows = (
    <Message icon={Table2} title={`No ${grid.table.noun}s yet`}>
      {grid.canEdit &&
        (fixed ? 'Add one with the + button.' : 'Import a file, or add one with the + button.')}
    </Message>
  );
  return (
    <>
      <TableToolbar {...props} />
      <DataGrid empty={noRows} {...props} />
    </>
  );
}
