import { Button, Group, Select } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Plus, SlidersHorizontal } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import {
  commands,
  fetchOf,
  idOf,
  lookupTableSchema,
  type JsonObject,
  type LookupTable,
  type Row,
} from '../../client/index.ts';
import { LOOKUP_VALUE_TYPES } from '../../protocol/lookup-value-types.ts';
import { collectRows } from '../../tables/collect-rows.ts';
import { formatDate } from '../../ui/format.ts';
import { EditableTable } from '../../ui/grid/EditableTable.tsx';
import type { GridColumn, GridSource, GridView } from '../../ui/grid/types.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
import { NewTableDialog } from './NewTableDialog.tsx';

export type ParametersView = GridView & { table?: string };

interface ParametersPageProps {
  view: ParametersView;
  onViewChange: (change: ParametersView) => void;
}

const { lookupTables } = commands;

function Values({
  table,
  view,
  onViewChange,
}: ParametersPageProps & { table: LookupTable }): ReactElement {
  const client = useClient();
  const canEdit = usePermission('parameters.edit');
  const { valueType, formatType } = table;
  const tableId = idOf(table);

  const source = useMemo((): GridSource => {
    const params = { tableId };
    const save: GridSource['save'] = async (body) =>
      (await client.call(lookupTables.update, { params, body })).row;
    return {
      key: `LTV/${tableId}`,
      noun: 'value',
      fetch: (body, signal) => client.call(lookupTables.fetch, { params, body, signal }),
      save: canEdit ? save : undefined,
    };
  }, [client, tableId, canEdit]);

  const columns = useMemo(
    (): GridColumn[] => [
      { name: 'name', title: 'Key', type: 'text', width: 240, identifiesRow: true, required: true },
      {
        name: 'value',
        title: 'Value',
        type: LOOKUP_VALUE_TYPES.get(valueType) ?? 'text',
        formatType,
        width: 180,
        editable: true,
      },
    ],
    [valueType, formatType],
  );

  const changes = {
    add: (data: JsonObject) =>
      client.call(lookupTables.add, { params: { tableId }, body: { data } }),
    remove: ({ typedId }: Row) => client.call(lookupTables.delete, { body: { data: { typedId } } }),
  };
  return (
    <EditableTable
      source={source}
      columns={columns}
      view={view}
      onViewChange={onViewChange}
      changes={canEdit ? changes : undefined}
      empty={<Message icon={SlidersHorizontal} title="This table has no values yet" />}
    />
  );
}

function optionFor(table: LookupTable, all: LookupTable[]): { value: string; label: string } {
  const hasVersions = all.some((other) => other !== table && other.uniqueName === table.uniqueName);
  const from = hasVersions && table.validAfter ? `, from ${formatDate(table.validAfter)}` : '';
  return { value: String(idOf(table)), label: `${table.label ?? table.uniqueName}${from}` };
}

export function ParametersPage({ view, onViewChange }: ParametersPageProps): ReactElement {
  const client = useClient();
  const canEdit = usePermission('parameters.edit');
  const [isCreating, setIsCreating] = useState(false);
  const tablesQuery = useQuery({
    queryKey: ['lookup tables'],
    queryFn: () =>
      collectRows(
        client.pages(fetchOf('LT', lookupTableSchema), { body: { data: { type: 'SIMPLE' } } }),
      ),
  });
  const tables = tablesQuery.data ?? [];
  const table = tables.find((candidate) => String(idOf(candidate)) === view.table) ?? tables[0];
  const show = (id: string | null): void =>
    onViewChange({ table: id ?? undefined, q: undefined, sort: undefined });

  const actions = (
    <Group gap="xs">
      {table && (
        <Select
          aria-label="Table"
          w={280}
          data={tables.map((each) => optionFor(each, tables))}
          value={String(idOf(table))}
          onChange={show}
        />
      )}
      {canEdit && (
        <Button leftSection={<Plus size={15} />} onClick={() => setIsCreating(true)}>
          New table
        </Button>
      )}
    </Group>
  );
  const description =
    table &&
    `Logics read this table as ${table.uniqueName}. Grids use a change when they are next calculated.`;

  return (
    <Page title="Parameters" description={description} actions={actions} fills>
      <Loaded query={tablesQuery}>
        {() =>
          table ? (
            <Values key={table.typedId} table={table} view={view} onViewChange={onViewChange} />
          ) : (
            <Message icon={SlidersHorizontal} title="No parameter tables yet">
              A table holds values that logics look up by key, such as markups or exchange rates.
            </Message>
          )
        }
      </Loaded>
      {isCreating && (
        <NewTableDialog onCreated={(id) => show(String(id))} onClose={() => setIsCreating(false)} />
      )}
    </Page>
  );
}
