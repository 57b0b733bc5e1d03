import { Button, Group, Select, Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { ChartColumn, RefreshCw } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Dashboard } from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import { LogicInputs, logicInputsQuery } from '../../ui/inputs/LogicInputs.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { Loaded, Message, Refused } from '../../ui/layout/states.tsx';
import { Results } from '../../ui/results/Results.tsx';
import { useClient } from '../../ui/session.ts';
import { dashboardsQuery, resultsQuery } from './queries.ts';

/** The values of the dashboard's inputs, by name. */
export type DashboardView = Record<string, string | undefined>;

interface ViewProps {
  view: DashboardView;
  onViewChange: (change: DashboardView) => void;
}

function DashboardContent({
  dashboard,
  all,
  view,
  onViewChange,
}: ViewProps & { dashboard: Dashboard; all: Dashboard[] }): ReactElement {
  const client = useClient();
  const navigate = useNavigate();
  const { uniqueName, label, configuration } = dashboard;
  const inputs = useQuery(logicInputsQuery(client, configuration?.formulaName ?? null));
  const results = useQuery(resultsQuery(client, uniqueName, view));
  const defaults = Object.fromEntries(
    configuration?.inputs.map(({ name, value }) => [name, value]) ?? [],
  );

  const actions = (
    <>
      {all.length > 1 && (
        <Select
          aria-label="Dashboard"
          data={all.map((each) => ({
            value: each.uniqueName,
            label: each.label ?? each.uniqueName,
          }))}
          value={uniqueName}
          onChange={(name) =>
            void navigate({ to: '/dashboards/{-$name}', params: { name: name ?? undefined } })
          }
        />
      )}
      <Button
        variant="default"
        leftSection={<RefreshCw size={15} />}
        loading={results.isFetching}
        onClick={() => void results.refetch()}
      >
        Refresh
      </Button>
    </>
  );

  return (
    <Page title={label ?? uniqueName} actions={actions}>
      <Group gap="sm" align="flex-end" mih={56}>
        <LogicInputs
          inputs={inputs.data ?? []}
          values={{ ...defaults, ...view }}
          onChange={(name, value) => onViewChange({ [name]: toText(value) || undefined })}
        />
      </Group>
      {results.data && <Refused error={results.error} />}
      <Stack gap={14} aria-busy={results.isPlaceholderData}>
        <Loaded query={results}>{(data) => <Results results={data} />}</Loaded>
      </Stack>
    </Page>
  );
}

/** The dashboard of that name, or with no name the first one. */
export function DashboardsPage({
  name,
  ...viewProps
}: ViewProps & { name: string | undefined }): ReactElement {
  const query = useQuery(dashboardsQuery(useClient()));
  const all = query.data ?? [];
  const dashboard = name === undefined ? all[0] : all.find(({ uniqueName }) => uniqueName === name);
  if (dashboard)
    return (
      <DashboardContent key={dashboard.typedId} dashboard={dashboard} all={all} {...viewProps} />
    );
  return (
    <Page title="Dashboards">
      <Loaded query={query}>
        {() => (
          <Message
            icon={ChartColumn}
            title={name ? 'This dashboard does not exist' : 'No dashboards yet'}
          />
        )}
      </Loaded>
    </Page>
  );
}
