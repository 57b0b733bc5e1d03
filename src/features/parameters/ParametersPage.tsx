import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { FolderPlus, Plus, SlidersHorizontal } from 'lucide-react';
import { Suspense, useState, type ReactElement } from 'react';
import { idOf, type LookupTable } from '../../client/index.ts';
import type { Table } from '../../tables/table.ts';
import type { GridView } from '../../ui/grid/grid-state.ts';
import { useGrid } from '../../ui/grid/use-grid.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
import { ImportDialog } from '../../ui/table/file-dialogs.ts';
import { TableView } from '../../ui/table/TableView.tsx';
import { parameterTableQuery, tableVersionsQuery } from '../../ui/versions/queries.ts';
import { SimulationNotice } from '../../ui/versions/SimulationNotice.tsx';
import { representatives, versionsOf } from '../../ui/versions/versions.ts';
import { FolderDialog } from './folders.tsx';
import { NewTableDialog } from './NewTableDialog.tsx';
import { TableHeading } from './TableHeading.tsx';
import { TableTree } from './TableTree.tsx';
import classes from './parameters.module.css';

export type ParametersView = GridView & { table?: string };

interface ViewProps {
  view: ParametersView;
  onViewChange: (change: ParametersView) => void;
}

interface ShownTableProps extends ViewProps {
  header: LookupTable;
  versions: readonly LookupTable[];
  /** The file that the table has just been made for. */
  fileToImport: File | undefined;
  onImportClosed: () => void;
  onShow: (tableId: number | undefined) => void;
}

function Values({ table, view, onViewChange }: ViewProps & { table: Table }): ReactElement {
  const canEdit = usePermission('parameters.edit');
  return <TableView grid={useGrid({ table, canEdit, view, onViewChange })} />;
}

function ShownTable({
  header,
  versions,
  fileToImport,
  onImportClosed,
  onShow,
  ...viewProps
}: ShownTableProps): ReactElement {
  const query = useQuery(parameterTableQuery(useClient(), header));
  return (
    <div className={classes.values}>
      <TableHeading header={header} versions={versions} table={query.data} onShow={onShow} />
      <SimulationNotice version={header} />
      <Loaded query={query}>
        {(table) => (
          <>
            <Values table={table} {...viewProps} />
            <Suspense>
              {fileToImport && (
                <ImportDialog table={table} initialFile={fileToImport} onClose={onImportClosed} />
              )}
            </Suspense>
          </>
        )}
      </Loaded>
    </div>
  );
}

export function ParametersPage(props: ViewProps): ReactElement {
  const { view, onViewChange } = props;
  const query = useQuery(tableVersionsQuery(useClient()));
  const canEdit = usePermission('parameters.edit');
  const [dialog, setDialog] = useState<'table' | 'folder' | null>(null);
  const [pending, setPending] = useState<{ typedId: string; file?: File } | null>(null);
  const close = (): void => setDialog(null);

  const headers = query.data ?? [];
  const header = view.table
    ? headers.find((each) => String(idOf(each)) === view.table)
    : representatives(headers)[0];
  const show = (id: number | undefined): void =>
    onViewChange({ table: id?.toString(), q: undefined, sort: undefined, filter: undefined });

  const actions = canEdit && (
    <>
      <Button
        variant="default"
        leftSection={<FolderPlus size={15} />}
        onClick={() => setDialog('folder')}
      >
        New folder
      </Button>
      <Button leftSection={<Plus size={15} />} onClick={() => setDialog('table')}>
        New table
      </Button>
    </>
  );
  const noTable = !query.isFetching && (
    <Message
      icon={SlidersHorizontal}
      title={view.table ? 'This table does not exist, or was deleted' : 'No parameter tables yet'}
    >
      A table holds values that logics look up by key, such as markups or exchange rates.
    </Message>
  );

  return (
    <Page
      title="Parameters"
      description="Prices use a change when they are next calculated."
      actions={actions}
      fills
    >
      <Loaded query={query}>
        {() => (
          <div className={classes.workspace}>
            <TableTree headers={headers} shown={header} />
            {header ? (
              <ShownTable
                key={header.typedId}
                {...props}
                header={header}
                versions={versionsOf(header, headers)}
                fileToImport={pending?.typedId === header.typedId ? pending.file : undefined}
                onImportClosed={() => setPending(null)}
                onShow={show}
              />
            ) : (
              noTable
            )}
          </div>
        )}
      </Loaded>
      {dialog === 'folder' && <FolderDialog onClose={close} />}
      {dialog === 'table' && (
        <NewTableDialog
          onCreated={(created, file) => {
            setPending({ typedId: created.typedId, file });
            show(idOf(created));
          }}
          onClose={close}
        />
      )}
    </Page>
  );
}
