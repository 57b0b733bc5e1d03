import { useQuery } from '@tanstack/react-query';
import { ChartColumn } from 'lucide-react';
import type { ReactElement } from 'react';
import { dashboardsQuery } from '../../ui/dashboards/queries.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { ParentLink } from '../../ui/layout/ParentLink.tsx';
import { Loaded, Loading, Message } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { DashboardPage } from './DashboardPage.tsx';
import { Gallery } from './gallery/Gallery.tsx';
import type { ViewProps } from './use-dashboard-values.ts';

/** The dashboard of that name, or with no name the gallery. */
export function DashboardsPage({
  name,
  ...viewProps
}: ViewProps & { name: string | undefined }): ReactElement {
  const query = useQuery(dashboardsQuery(useClient()));
  if (name === undefined) return <Gallery query={query} {...viewProps} />;
  const dashboard = query.data?.find(({ uniqueName }) => uniqueName === name);
  if (dashboard)
    return <DashboardPage key={dashboard.typedId} {...viewProps} dashboard={dashboard} />;
  return (
    <Page title="Dashboard" parent={<ParentLink to="/dashboards">Dashboards</ParentLink>}>
      <Loaded query={query}>
        {() =>
          query.isFetching ? (
            <Loading />
          ) : (
            <Message icon={ChartColumn} title="This dashboard does not exist" />
          )
        }
      </Loaded>
    </Page>
  );
}
