import { Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { NotebookPen, SearchX } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { fieldSetSchema, idOf, type FieldSet, type ManualList } from '../../client/index.ts';
import type { Table } from '../../tables/table.ts';
import { ProposeButton } from '../../ui/change-requests/ProposeButton.tsx';
import type { GridView } from '../../ui/grid/grid-state.ts';
import { useGrid } from '../../ui/grid/use-grid.ts';
import { AppLink } from '../../ui/html/AppLink.tsx';
import { pathOfObject } from '../../ui/html/links.ts';
import { CalculationBanner } from '../../ui/jobs/CalculationBanner.tsx';
import { headerQuery } from '../../ui/jobs/queries.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { ParentLink } from '../../ui/layout/ParentLink.tsx';
import { Loaded, Loading, Message } from '../../ui/layout/states.tsx';
import { AssignmentsButton } from '../../ui/lists/reports/AssignmentsButton.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { calculatedTitles, manualColumns, withFieldSet } from '../../ui/table/manual-columns.tsx';
import { manualListsQuery, manualTableQuery } from '../../ui/table/queries.ts';
import { TableView } from '../../ui/table/TableView.tsx';
import { statusOf, titleOf, validityOf, versionsOf } from '../../ui/versions/versions.ts';
import { VersionSelect } from '../../ui/versions/VersionSelect.tsx';
import { ListActions } from './ListActions.tsx';
import { useShowList } from './use-manual-list.ts';

interface ViewProps {
  view: GridView;
  onViewChange: (change: GridView) => void;
}

interface ItemsProps extends ViewProps {
  table: Table;
  fieldSet: FieldSet | null;
}

const PARENT = <ParentLink to="/manual-lists">Manual lists</ParentLink>;

function Items({ table: plain, fieldSet, view, onViewChange }: ItemsProps): ReactElement {
  const canEdit = usePermission('manualLists.edit');
  const configuration = fieldSet?.configuration;
  const table = useMemo(() => withFieldSet(plain, configuration), [plain, configuration]);
  const columns = useMemo(() => manualColumns(table), [table]);
  const grid = useGrid({ table, columns, canEdit, view, onViewChange });
  const empty = (
    <Message icon={NotebookPen} title="No prices yet">
      {canEdit && 'Add products and type their prices, or import a file with SKUs and prices.'}
    </Message>
  );
  return (
    <>
      {fieldSet && <CalculationBanner subject={fieldSet} canCancel={canEdit} />}
      <TableView
        grid={grid}
        empty={empty}
        deleteWarning="The products stay, but their prices in this list are deleted."
      />
    </>
  );
}

function OpenList(props: ViewProps & { list: ManualList; versions: ManualList[] }): ReactElement {
  const { list, versions, ...viewProps } = props;
  const client = useClient();
  const canEdit = usePermission('manualLists.edit');
  const show = useShowList();
  const tableQuery = useQuery(manualTableQuery(client, list));
  const typedId = list.linkedCFStypedId;
  const linked = useQuery({
    ...headerQuery(client, 'CFS', fieldSetSchema, typedId ? idOf({ typedId }) : 0),
    enabled: typedId !== null,
  });
  const fieldSet = linked.data ?? null;
  const table = tableQuery.data;

  const description = (
    <Group gap="xs" mt={2}>
      <StatusBadge {...statusOf(list, versions)} />
      <span>
        {validityOf(list)}
        {fieldSet && table && (
          <>
            {' · '}
            <AppLink href={pathOfObject(fieldSet.typedId)}>
              {fieldSet.label}
            </AppLink> calculates{' '}
            {calculatedTitles(table, fieldSet)}
          </>
        )}
      </span>
    </Group>
  );
  const actions = (
    <>
      <VersionSelect shown={list} versions={versions} onShow={(id) => void show(id)} />
      {table && <ProposeButton table={table} />}
      <AssignmentsButton list={{ typedId: list.typedId, label: titleOf(list) }} canEdit={canEdit} />
      {canEdit && table && (
        <ListActions {...{ list, table, fieldSet }} hasOtherVersions={versions.length > 1} />
      )}
    </>
  );

  return (
    <Page title={titleOf(list)} parent={PARENT} description={description} actions={actions} fills>
      <Loaded query={tableQuery}>
        {(loaded) =>
          linked.isLoading ? (
            <Loading />
          ) : (
            <Items table={loaded} fieldSet={fieldSet} {...viewProps} />
          )
        }
      </Loaded>
    </Page>
  );
}

export function ManualListPage({
  listId,
  ...viewProps
}: ViewProps & { listId: number }): ReactElement {
  const query = useQuery(manualListsQuery(useClient()));
  const all = query.data ?? [];
  const list = all.find((each) => idOf(each) === listId);
  if (list) {
    return <OpenList key={listId} list={list} versions={versionsOf(list, all)} {...viewProps} />;
  }
  const missing = <Message icon={SearchX} title="This list does not exist, or was deleted" />;
  return (
    <Page title="Manual list" parent={PARENT}>
      <Loaded query={query}>{() => (query.isFetching ? <Loading /> : missing)}</Loaded>
    </Page>
  );
}
