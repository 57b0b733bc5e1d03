import { Button } from '@mantine/core';
import { Download, Plus, SquarePen, Trash2, Upload } from 'lucide-react';
import { Suspense, useState, type ComponentProps, type ReactElement, type ReactNode } from 'react';
import type { JsonObject } from '../../client/index.ts';
import type { GridState } from '../grid/grid-state.ts';
import { UndoButtons } from '../grid/UndoButtons.tsx';
import { IconButton } from '../layout/IconButton.tsx';
import { DeleteRowsDialog } from './DeleteRowsDialog.tsx';
import { ExportDialog, ImportDialog } from './file-dialogs.ts';
import { FindingTools } from './FindingTools.tsx';
import {
  massEditableColumns,
  MassEditDialog,
  type MassEditDialogProps,
} from './MassEditDialog.tsx';
import { AddRowDialog } from './row-forms.tsx';

export interface TableToolbarProps {
  grid: GridState;
  /** Values that the screen supplies for a new row. Such a screen has no import. */
  fixed?: JsonObject;
  /** What else goes when a row is deleted. */
  deleteWarning?: string;
  /** Its changes are only proposed, so deleting a row can be taken back. */
  isProposal?: boolean;
  /** Shown beside Delete while rows are ticked. */
  tickedActions?: ReactNode;
  effectOf?: MassEditDialogProps['effectOf'];
  importing?: Omit<ComponentProps<typeof ImportDialog>, 'table' | 'onClose'>;
}

type Dialog = 'add' | 'delete' | 'massEdit' | 'import' | 'export';

function OpenDialog(props: TableToolbarProps & { dialog: Dialog; onClose: () => void }): ReactNode {
  const { grid, dialog, onClose } = props;
  const { table, criteria, sortBy, load } = grid;
  switch (dialog) {
    case 'add':
      return <AddRowDialog grid={grid} fixed={props.fixed} onClose={onClose} />;
    case 'delete':
      return (
        <DeleteRowsDialog grid={grid} isProposal={props.isProposal} onClose={onClose}>
          {props.deleteWarning}
        </DeleteRowsDialog>
      );
    case 'massEdit':
      return <MassEditDialog grid={grid} effectOf={props.effectOf} onClose={onClose} />;
    case 'import':
      return <ImportDialog {...props.importing} table={table} onClose={onClose} />;
    case 'export':
      return (
        <ExportDialog
          {...{ table, criteria, sortBy, onClose }}
          fields={grid.shownColumns}
          rowCount={load.rowCount}
        />
      );
  }
}

/** What every table has above its grid. */
export function TableToolbar(props: TableToolbarProps): ReactElement {
  const { grid, fixed } = props;
  const { canEdit, ticked, table } = grid;
  const [dialog, setDialog] = useState<Dialog | null>(null);
  const hasRows = Boolean(grid.load.rowCount);

  /** A value that was typed just before the click has to be stored first. */
  function open(next: Dialog): () => void {
    return () => void grid.edits.settled().then(() => setDialog(next));
  }

  function button(label: string, icon: ReactElement, opens: Dialog, isReady = true): ReactElement {
    return (
      <Button variant="default" leftSection={icon} disabled={!isReady} onClick={open(opens)}>
        {label}
      </Button>
    );
  }

  return (
    <>
      <FindingTools grid={grid}>
        {canEdit && (
          <>
            {ticked && props.tickedActions}
            {ticked && <IconButton label="Delete" icon={Trash2} onClick={open('delete')} />}
            <UndoButtons grid={grid} />
            {massEditableColumns(grid).length > 0 &&
              button('Mass edit', <SquarePen size={15} />, 'massEdit', hasRows)}
            {!fixed && button('Import', <Upload size={15} />, 'import')}
          </>
        )}
        {button('Export', <Download size={15} />, 'export', grid.load.rowCount !== null)}
        {canEdit && grid.commands.add && (
          <IconButton label={`New ${table.noun}`} icon={Plus} onClick={open('add')} />
        )}
      </FindingTools>
      <Suspense>
        {dialog && <OpenDialog {...props} dialog={dialog} onClose={() => setDialog(null)} />}
      </Suspense>
    </>
  );
}
