import { Button, Select } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { ChartColumn, RefreshCw } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Dashboard, Json, JsonObject } from '../../client/index.ts';
import { valueInputs } from '../../protocol/shapes/inputs.ts';
import { OVERRIDES_KEY } from '../../protocol/shapes/results.ts';
import { dashboardsQuery } from '../../ui/dashboards/queries.ts';
import { isBlank, labelOf } from '../../ui/inputs/input-props.ts';
import { LogicInputs, logicInputsQuery } from '../../ui/inputs/LogicInputs.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { Loaded, Message, Refused } from '../../ui/layout/states.tsx';
import { Results } from '../../ui/results/Results.tsx';
import { useClient } from '../../ui/session.ts';
import { resultsQuery } from './queries.ts';
import { useDashboardValues, type ViewProps } from './use-dashboard-values.ts';

function DashboardContent(
  props: ViewProps & { dashboard: Dashboard; all: Dashboard[] },
): ReactElement {
  const { dashboard, all } = props;
  const client = useClient();
  const navigate = useNavigate();
  const { uniqueName, label, configuration } = dashboard;
  const inputs = useQuery(logicInputsQuery(client, configuration?.formulaName ?? null));
  const { values, settled, change } = useDashboardValues(dashboard, inputs.data, props);
  const [overrides, setOverrides] = useState<JsonObject>();
  const lacking = valueInputs(inputs.data ?? []).filter(
    ({ name, type, required }) => required && type !== 'HIDDEN' && isBlank(settled[name]),
  );
  const results = useQuery({
    ...resultsQuery(client, uniqueName, { ...settled, [OVERRIDES_KEY]: overrides }),
    enabled: !inputs.isPending && lacking.length === 0,
  });

  function override(elementName: string, value: Json): void {
    setOverrides({ ...overrides, [elementName]: value ?? undefined });
  }

  /** A selected row sets the inputs that are named like the event's attributes. */
  function follow(_event: string, attributes: JsonObject): void {
    for (const [name, value = null] of Object.entries(attributes)) change(name, value, 'user');
  }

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
        disabled={lacking.length > 0}
        onClick={() => void results.refetch()}
      >
        Refresh
      </Button>
    </>
  );

  return (
    <Page title={label ?? uniqueName} actions={actions}>
      <LogicInputs inputs={inputs.data ?? []} values={values} onChange={change} layout="bar" />
      <Refused error={inputs.error ?? (results.data ? results.error : null)} />
      {lacking.length > 0 ? (
        <Message
          icon={ChartColumn}
          title={`Fill in ${lacking.map(labelOf).join(', ')} to see this dashboard`}
        />
      ) : (
        <div aria-busy={results.isPlaceholderData}>
          <Loaded query={results}>
            {(data) => <Results results={data} onOverride={override} onEvent={follow} />}
          </Loaded>
        </div>
      )}
    </Page>
  );
}

/** The dashboard of that name, or with no name the first one. */
export function DashboardsPage({
  name,
  ...viewProps
}: ViewProps & { name: string | undefined }): ReactElement {
  const query = useQuery(dashboardsQuery(useClient()));
  const all = query.data?.filter(({ hide }) => !hide) ?? [];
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
