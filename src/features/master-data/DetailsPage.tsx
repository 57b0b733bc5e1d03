import { Anchor } from '@mantine/core';
import { useQuery, type UseQueryOptions } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { SearchX } from 'lucide-react';
import { useMemo, type ReactElement, type ReactNode } from 'react';
import { fetchOf, rowSchema, where, type Client, type Row } from '../../client/index.ts';
import { BOM_LINES } from '../../protocol/detail-types.ts';
import { toText } from '../../protocol/json.ts';
import type { MasterType } from '../../protocol/master-types.ts';
import type { MasterTables } from '../../tables/master-tables.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { PageTabs } from '../../ui/layout/PageTabs.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { masterTablesQuery } from '../../ui/table/queries.ts';
import { TableView } from '../../ui/table/TableView.tsx';
import { BillTab } from './BillTab.tsx';
import { nameOf, relatedTables, viewOf, type ViewProps } from './master-views.ts';
import { Overview } from './Overview.tsx';
import { useOwnRows, type OwnRowsProps } from './use-own-rows.ts';

interface DetailsPageProps extends ViewProps {
  master: MasterType;
  /** The SKU or the customer id. */
  rowKey: string;
  /** Cards from other parts of the app. */
  children?: ReactNode;
}

const OVERVIEW = '';

function rowQuery(client: Client, master: MasterType, rowKey: string): UseQueryOptions<Row | null> {
  const body = { data: where.equals(master.key.name, rowKey) };
  return {
    queryKey: ['master row', master.typeCode, rowKey],
    queryFn: async ({ signal }) =>
      (await client.call(fetchOf(master.typeCode, rowSchema), { body, signal })).rows[0] ?? null,
  };
}

/** The rows that one product or customer has in a table. */
function OwnRows(props: OwnRowsProps): ReactElement {
  const { master, rowKey } = props;
  const keyName = master.key.name;
  const scope = useMemo(() => where.equals(keyName, rowKey), [keyName, rowKey]);
  return <TableView grid={useOwnRows(props, scope)} fixed={{ [keyName]: rowKey }} />;
}

function Details(props: DetailsPageProps & { tables: MasterTables; row: Row }): ReactElement {
  const { master, tables, row, view, onViewChange, children } = props;
  const related = relatedTables(tables);
  const table = related.find((each) => nameOf(each) === view.table);
  const Rows = table?.address.typeCode === BOM_LINES.typeCode ? BillTab : OwnRows;
  const tabs = related.map((each) => ({ value: nameOf(each), label: each.title }));
  return (
    <PageTabs
      tabs={[{ value: OVERVIEW, label: 'Overview' }, ...tabs]}
      value={table ? nameOf(table) : OVERVIEW}
      onChange={(name) => onViewChange(viewOf(name || undefined))}
    >
      {table ? (
        <Rows {...props} table={table} />
      ) : (
        <Overview master={master} tables={tables} row={row}>
          {children}
        </Overview>
      )}
    </PageTabs>
  );
}

/** One product or customer, with everything that belongs to it. */
export function DetailsPage(props: DetailsPageProps): ReactElement {
  const { master, rowKey, view } = props;
  const client = useClient();
  const tables = useQuery(masterTablesQuery(client, master));
  const row = useQuery(rowQuery(client, master, rowKey));
  const name = toText(row.data?.label ?? row.data?.name);
  const isOneGrid = view.table !== undefined && view.table !== BOM_LINES.typeCode;
  const parent = (
    <Anchor component={Link} to={`/${master.noun}s`} inherit c="dimmed">
      {master.title}
    </Anchor>
  );

  return (
    <Page
      title={[rowKey, name].filter(Boolean).join(' · ')}
      parent={parent}
      fills={isOneGrid || undefined}
    >
      <Loaded query={row}>
        {(found) =>
          found ? (
            <Loaded query={tables}>
              {(all) => <Details key={rowKey} {...props} tables={all} row={found} />}
            </Loaded>
          ) : (
            <Message icon={SearchX} title={`There is no ${master.noun} ${rowKey}`}>
              It may have been deleted, or not imported yet.
            </Message>
          )
        }
      </Loaded>
    </Page>
  );
}
