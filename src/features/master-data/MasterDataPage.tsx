import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { toText } from '../../protocol/json.ts';
import type { MasterType } from '../../protocol/master-types.ts';
import type { MasterTables } from '../../tables/master-tables.ts';
import { ProposeButton } from '../../ui/change-requests/ProposeButton.tsx';
import { formatCount } from '../../ui/format.ts';
import { useGrid } from '../../ui/grid/use-grid.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { PageTabs } from '../../ui/layout/PageTabs.tsx';
import { Loaded } from '../../ui/layout/states.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
import { masterTablesQuery } from '../../ui/table/queries.ts';
import { TableView } from '../../ui/table/TableView.tsx';
import type { NextStep } from '../../ui/transfer/ImportDialog.tsx';
import { detailsLink, nameOf, relatedTables, viewOf, type ViewProps } from './master-views.ts';
import { TableActions } from './TableActions.tsx';

interface MasterDataPageProps extends ViewProps {
  master: MasterType;
  nextStep?: NextStep;
}

function Tables(props: MasterDataPageProps & { tables: MasterTables }): ReactElement {
  const { master, tables, view, onViewChange, nextStep } = props;
  const navigate = useNavigate();
  const canEdit = usePermission(`${master.noun}s.edit`);
  const all = [tables.main, ...relatedTables(tables)];
  const table = all.find((each) => nameOf(each) === view.table) ?? tables.main;
  const grid = useGrid({ table, canEdit, view, onViewChange });
  const isMain = table === tables.main;
  const show = (name: string): void =>
    onViewChange(viewOf(name === master.typeCode ? undefined : name));

  const actions = (
    <>
      {isMain && nextStep && (
        <Button
          leftSection={nextStep.icon}
          onClick={() => nextStep.start(grid.ticked?.criteria ?? grid.criteria)}
        >
          {nextStep.label}
          {grid.ticked && ` (${formatCount(grid.ticked.count)})`}
        </Button>
      )}
      <ProposeButton table={table} />
      <TableActions master={master} table={table} onShow={show} />
    </>
  );
  const belongings = master.noun === 'product' ? 'files, its manual list prices' : 'files';
  const deleteWarning = `A ${master.noun}'s ${belongings} and its rows in the other tabs go with it.`;

  return (
    <Page title={master.title} actions={actions} fills>
      <PageTabs
        tabs={all.map((each) => ({ value: nameOf(each), label: each.title }))}
        value={nameOf(table)}
        onChange={show}
      >
        <TableView
          grid={grid}
          importing={{ otherTables: all.filter((other) => other !== table), nextStep }}
          deleteWarning={isMain ? deleteWarning : undefined}
          onOpenRow={(row) => void navigate(detailsLink(master, toText(row[master.key.name])))}
        />
      </PageTabs>
    </Page>
  );
}

/** Products or customers, with a tab for each table that belongs to them. */
export function MasterDataPage(props: MasterDataPageProps): ReactElement {
  const query = useQuery(masterTablesQuery(useClient(), props.master));
  if (query.data) return <Tables {...props} tables={query.data} />;
  return (
    <Page title={props.master.title}>
      <Loaded query={query}>{() => null}</Loaded>
    </Page>
  );
}
