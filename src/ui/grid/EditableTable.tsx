import { Button, Group } from '@mantine/core';
import { Plus, Trash2 } from 'lucide-react';
import { useMemo, useState, type ReactElement, type ReactNode } from 'react';
import type { Criteria, JsonObject, Row } from '../../client/index.ts';
import { SearchBox } from '../layout/SearchBox.tsx';
import { searchCriteria } from './columns.ts';
import { DataGrid } from './DataGrid.tsx';
import { AddRowDialog, DeleteRowsDialog } from './row-dialogs.tsx';
import type { GridColumn, GridSource, GridView } from './types.ts';

interface EditableTableProps {
  source: GridSource;
  columns: readonly GridColumn[];
  view: GridView;
  onViewChange: (change: GridView) => void;
  /** Left out for a user who may only look. */
  changes?: { add: (data: JsonObject) => Promise<unknown>; remove: (row: Row) => Promise<unknown> };
  /** Shown when the table itself has no rows. */
  empty: ReactNode;
  /** Further buttons. They act on the selection, or with none on all that the search matches. */
  renderActions?: (selection: Row[], matching: Criteria) => ReactNode;
}

/** A grid with what most tables need around it: search, add and delete. */
export function EditableTable(props: EditableTableProps): ReactElement {
  const { source, columns, view, onViewChange, changes, empty, renderActions } = props;
  const [selection, setSelection] = useState<Row[]>([]);
  const [dialog, setDialog] = useState<'add' | 'delete' | null>(null);
  const criteria = useMemo(() => searchCriteria(columns, view.q), [columns, view.q]);
  const close = (): void => setDialog(null);

  return (
    <>
      <Group justify="space-between" gap="xs">
        <SearchBox
          label={`Search ${source.noun}s`}
          value={view.q}
          onChange={(q) => onViewChange({ q })}
        />
        <Group gap="xs">
          {changes && selection.length > 0 && (
            <Button
              variant="default"
              leftSection={<Trash2 size={15} />}
              onClick={() => setDialog('delete')}
            >
              Delete
            </Button>
          )}
          {renderActions?.(selection, criteria)}
          {changes && (
            <Button
              variant="default"
              leftSection={<Plus size={15} />}
              onClick={() => setDialog('add')}
            >
              New {source.noun}
            </Button>
          )}
        </Group>
      </Group>
      <DataGrid
        source={source}
        columns={columns}
        criteria={criteria}
        sort={view.sort}
        onSortChange={(sort) => onViewChange({ sort })}
        selection={changes && selection}
        onSelectionChange={setSelection}
        empty={view.q ? undefined : empty}
      />
      {changes && dialog === 'add' && (
        <AddRowDialog noun={source.noun} columns={columns} add={changes.add} onClose={close} />
      )}
      {changes && dialog === 'delete' && (
        <DeleteRowsDialog
          noun={source.noun}
          rows={selection}
          remove={changes.remove}
          onClose={close}
          onDeleted={() => setSelection([])}
        />
      )}
    </>
  );
}
