import { Button, Loader } from '@mantine/core';
import { useIsFetching, useQuery, useQueryClient } from '@tanstack/react-query';
import { ChartColumn, Check, LayoutDashboard, Pencil, RefreshCw, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Dashboard } from '../../client/index.ts';
import { titleOfDashboard } from '../../ui/dashboards/queries.ts';
import { labelOf } from '../../ui/inputs/input-props.ts';
import { LogicInputs, logicInputsQuery } from '../../ui/inputs/LogicInputs.tsx';
import { MenuAction, MoreMenu } from '../../ui/layout/MoreMenu.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { ParentLink } from '../../ui/layout/ParentLink.tsx';
import { Message, Refused } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { ArrangeBar } from './arranging/ArrangeBar.tsx';
import { PortletControls } from './arranging/PortletControls.tsx';
import { useArranging } from './arranging/use-arranging.ts';
import { useOwnLayout } from './arranging/use-own-layout.ts';
import { DeleteDialog, NamingDialog, RemovePortletDialog } from './dialogs.tsx';
import { lackingInputs } from './input-values.ts';
import { NoPortlets } from './NoPortlets.tsx';
import { Board } from './portlets/Board.tsx';
import type { Dressing } from './portlets/dressing.ts';
import { useMaximising } from './portlets/use-maximising.tsx';
import { usePortlets, type LivePortlet } from './portlets/use-portlets.ts';
import { CONTENT_KEY } from './queries.ts';
import { useDashboardValues, type ViewProps } from './use-dashboard-values.ts';
import { useMayManage } from './use-may-manage.ts';

function RefreshButton({ disabled }: { disabled: boolean }): ReactElement {
  const queryClient = useQueryClient();
  const filter = { queryKey: [CONTENT_KEY] };
  // It stays usable meanwhile, so that one slow portlet does not hold the others back.
  const isFetching = useIsFetching(filter) > 0;
  return (
    <Button
      variant="default"
      leftSection={isFetching ? <Loader size={15} color="gray" /> : <RefreshCw size={15} />}
      disabled={disabled}
      onClick={() => void queryClient.invalidateQueries(filter)}
    >
      Refresh
    </Button>
  );
}

function ManageMenu({ dashboard }: { dashboard: Dashboard }): ReactElement {
  const [dialog, setDialog] = useState<'naming' | 'delete' | null>(null);
  const close = (): void => setDialog(null);
  return (
    <>
      <MoreMenu>
        <MenuAction icon={Pencil} onClick={() => setDialog('naming')}>
          Name and description…
        </MenuAction>
        <MenuAction icon={Trash2} isDestructive onClick={() => setDialog('delete')}>
          Delete…
        </MenuAction>
      </MoreMenu>
      {dialog === 'naming' && <NamingDialog dashboard={dashboard} onClose={close} />}
      {dialog === 'delete' && <DeleteDialog dashboard={dashboard} onClose={close} />}
    </>
  );
}

export function DashboardPage(props: ViewProps & { dashboard: Dashboard }): ReactElement {
  const { dashboard } = props;
  const { uniqueName, configuration } = dashboard;
  const mayManage = useMayManage();
  const [isArranging, setIsArranging] = useState(false);
  const [removing, setRemoving] = useState<LivePortlet | null>(null);

  const query = useQuery(logicInputsQuery(useClient(), configuration?.formulaName ?? null));
  const inputs = query.data ?? [];
  const form = useDashboardValues(dashboard, inputs, props);
  const lacking = lackingInputs(inputs, form.settled);
  const own = useOwnLayout(dashboard);
  const run = usePortlets({
    dashboardName: uniqueName,
    // The form goes above the portlets, and would push them down if it came later.
    layout: query.isPending ? undefined : own.layout,
    values: form.settled,
    attributes: form.attributes,
    enabled: !query.isPending && lacking.length === 0,
  });
  const portlets = run.portlets ?? [];
  const arranging = useArranging(portlets, own.keep);
  const maximising = useMaximising(portlets, props);

  const whileArranging: Dressing = {
    showsEmpty: true,
    attributesOf: arranging.dragPropsOf,
    controlsOf: (portlet) => (
      <PortletControls
        {...{ portlet, arranging }}
        onRemove={mayManage ? () => setRemoving(portlet) : undefined}
      />
    ),
  };

  function content(): ReactElement {
    if (lacking.length > 0) {
      const title = `Fill in ${lacking.map(labelOf).join(', ')} to see this dashboard`;
      return <Message icon={ChartColumn} title={title} />;
    }
    if (run.portlets?.length === 0) return <NoPortlets />;
    return (
      <>
        {isArranging && <ArrangeBar {...{ dashboard, portlets, own, arranging }} />}
        <Board
          run={run}
          names={[uniqueName]}
          selection={form.selection}
          onSelectionChange={form.select}
          dressing={isArranging ? whileArranging : maximising}
        />
      </>
    );
  }

  const actions = (
    <>
      <Button
        variant={isArranging ? 'filled' : 'default'}
        leftSection={isArranging ? <Check size={15} /> : <LayoutDashboard size={15} />}
        disabled={!isArranging && (portlets.length === 0 || lacking.length > 0)}
        onClick={() => setIsArranging(!isArranging)}
      >
        {isArranging ? 'Done' : 'Arrange'}
      </Button>
      <RefreshButton disabled={lacking.length > 0} />
      {mayManage && <ManageMenu dashboard={dashboard} />}
    </>
  );

  return (
    <Page
      title={titleOfDashboard(dashboard)}
      parent={<ParentLink to="/dashboards">Dashboards</ParentLink>}
      description={configuration?.description}
      actions={actions}
    >
      <LogicInputs inputs={inputs} values={form.values} onChange={form.change} layout="bar" />
      <Refused error={run.listing.error ? null : query.error} />
      {content()}
      {removing && (
        <RemovePortletDialog
          dashboard={dashboard}
          portlet={removing}
          onClose={() => setRemoving(null)}
        />
      )}
    </Page>
  );
}
