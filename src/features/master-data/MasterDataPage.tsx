import { Button, Tabs } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Table2, Upload } from 'lucide-react';
import { lazy, Suspense, useMemo, useState, type ReactElement } from 'react';
import { commands, where, type Criteria, type JsonObject, type Row } from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import type { MasterType } from '../../protocol/master-types.ts';
import { formatCount } from '../../ui/format.ts';
import { EditableTable } from '../../ui/grid/EditableTable.tsx';
import { masterSource, masterTablesQuery, type MasterTable } from '../../ui/grid/master-tables.ts';
import type { GridView } from '../../ui/grid/types.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
import type { NextStep } from './UploadDialog.tsx';

const UploadDialog = lazy(async () => ({
  default: (await import('./UploadDialog.tsx')).UploadDialog,
}));

export type MasterDataView = GridView & { table?: string };

interface MasterDataPageProps {
  master: MasterType;
  view: MasterDataView;
  onViewChange: (change: MasterDataView) => void;
  /** What can be done with chosen or uploaded rows elsewhere in the app. */
  nextStep?: NextStep;
}

function TableView(
  props: MasterDataPageProps & { table: MasterTable; canEdit: boolean },
): ReactElement {
  const { master, table, canEdit, view, onViewChange, nextStep } = props;
  const client = useClient();
  const source = useMemo(() => masterSource(client, table, canEdit), [client, table, canEdit]);
  const params = { type: table.typeCode };
  const scope = table.extensionName === null ? {} : { name: table.extensionName };

  const changes = {
    add: (data: JsonObject) =>
      client.call(commands.data.add, { params, body: { data: { ...data, ...scope } } }),
    remove: ({ typedId }: Row) =>
      client.call(commands.data.delete, { params, body: { data: { typedId } } }),
  };

  function renderNextStep(selection: Row[], matching: Criteria): ReactElement | null {
    if (!nextStep || table.extensionName !== null) return null;
    const keys = selection.map((row) => toText(row[master.key.name]));
    const criteria = keys.length > 0 ? where.inSet(master.key.name, keys) : matching;
    return (
      <Button
        variant="default"
        leftSection={nextStep.icon}
        onClick={() => nextStep.start(criteria)}
      >
        {nextStep.label}
        {keys.length > 0 && ` (${formatCount(keys.length)})`}
      </Button>
    );
  }

  return (
    <EditableTable
      source={source}
      columns={table.columns}
      view={view}
      onViewChange={onViewChange}
      changes={canEdit ? changes : undefined}
      renderActions={renderNextStep}
      empty={
        <Message icon={Table2} title={`No ${table.noun}s yet`}>
          {canEdit && 'Upload a CSV file, or add one by hand.'}
        </Message>
      }
    />
  );
}

/** Products or customers, with a tab for each of their extension tables. */
export function MasterDataPage(props: MasterDataPageProps): ReactElement {
  const { master, view, onViewChange, nextStep } = props;
  const tablesQuery = useQuery(masterTablesQuery(useClient(), master));
  const canEdit = usePermission(`${master.noun}s.edit`);
  const [isUploading, setIsUploading] = useState(false);

  function show({ extensionName }: MasterTable): void {
    onViewChange({ table: extensionName ?? undefined, sort: undefined });
  }

  const upload = canEdit && (
    <Button
      leftSection={<Upload size={15} />}
      disabled={!tablesQuery.data}
      onClick={() => setIsUploading(true)}
    >
      Upload CSV
    </Button>
  );

  return (
    <Page title={master.title} actions={upload} fills>
      <Loaded query={tablesQuery}>
        {(tables) => {
          const table =
            tables.find(({ extensionName }) => extensionName === view.table) ?? tables[0];
          const position = String(tables.indexOf(table));
          return (
            <Tabs
              value={position}
              onChange={(index) => show(tables[Number(index)] ?? table)}
              display="contents"
            >
              <Tabs.List display={tables.length > 1 ? undefined : 'none'}>
                {tables.map(({ title }, index) => (
                  <Tabs.Tab key={index} value={String(index)}>
                    {title}
                  </Tabs.Tab>
                ))}
              </Tabs.List>
              <Tabs.Panel value={position} display="contents">
                <TableView key={position} {...props} table={table} canEdit={canEdit} />
              </Tabs.Panel>
              <Suspense>
                {isUploading && (
                  <UploadDialog
                    master={master}
                    tables={tables}
                    shownTable={table}
                    nextStep={nextStep}
                    onLoaded={show}
                    onClose={() => setIsUploading(false)}
                  />
                )}
              </Suspense>
            </Tabs>
          );
        }}
      </Loaded>
    </Page>
  );
}
