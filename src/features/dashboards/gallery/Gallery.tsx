import { Button } from '@mantine/core';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { ChartColumn, Plus, SearchX } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Dashboard } from '../../../client/index.ts';
import type { Portlet } from '../../../protocol/shapes/dashboard.ts';
import { titleOfDashboard } from '../../../ui/dashboards/queries.ts';
import { Page } from '../../../ui/layout/Page.tsx';
import { SearchBox } from '../../../ui/layout/SearchBox.tsx';
import { Loaded, Message } from '../../../ui/layout/states.tsx';
import { useClient } from '../../../ui/session.ts';
import { NamingDialog } from '../dialogs.tsx';
import { outlinesQuery } from '../queries.ts';
import type { ViewProps } from '../use-dashboard-values.ts';
import { useMayManage } from '../use-may-manage.ts';
import { DashboardTile } from './DashboardTile.tsx';
import classes from './gallery.module.css';

function matches(search: string, dashboard: Dashboard, portlets: readonly Portlet[] = []): boolean {
  const texts = [
    titleOfDashboard(dashboard),
    dashboard.configuration?.description,
    ...portlets.map(({ label, name }) => label ?? name),
  ];
  const text = texts.join('\n').toLowerCase();
  const words = search.toLowerCase().split(/\s+/);
  return words.every((word) => text.includes(word));
}

export function Gallery(props: ViewProps & { query: UseQueryResult<Dashboard[]> }): ReactElement {
  const { query, view, onViewChange } = props;
  const mayManage = useMayManage();
  const [isCreating, setIsCreating] = useState(false);
  const outlines = useQuery(outlinesQuery(useClient()));
  const portletsOf = ({ uniqueName }: Dashboard): Portlet[] | undefined =>
    outlines.data?.find(({ dashboardName }) => dashboardName === uniqueName)?.portlets;

  function tiles(all: readonly Dashboard[]): ReactElement {
    const listed = all.filter(({ hide }) => !hide);
    const found = listed.filter((each) => matches(view.q ?? '', each, portletsOf(each)));
    if (listed.length === 0) {
      return (
        <Message icon={ChartColumn} title="No dashboards yet">
          {mayManage
            ? 'Create one, then add charts and tables to it from the explorer.'
            : 'They appear here once someone who may edit dashboards has made one.'}
        </Message>
      );
    }
    if (found.length === 0) return <Message icon={SearchX} title="No dashboards match" />;
    return (
      <ul className={classes.gallery}>
        {found.map((each) => (
          <DashboardTile key={each.typedId} dashboard={each} portlets={portletsOf(each)} />
        ))}
      </ul>
    );
  }

  const actions = (
    <>
      <SearchBox label="Search dashboards" value={view.q} onChange={(q) => onViewChange({ q })} />
      {mayManage && (
        <Button leftSection={<Plus size={15} />} onClick={() => setIsCreating(true)}>
          New dashboard
        </Button>
      )}
    </>
  );
  return (
    <Page title="Dashboards" actions={actions}>
      <Loaded query={query}>{tiles}</Loaded>
      {isCreating && <NamingDialog onClose={() => setIsCreating(false)} />}
    </Page>
  );
}
