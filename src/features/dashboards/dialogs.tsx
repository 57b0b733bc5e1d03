import { Text, Textarea } from '@mantine/core';
import { useQueryClient } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { useState, type ReactElement } from 'react';
import { commands, type Dashboard } from '../../client/index.ts';
import { dashboardsQuery, titleOfDashboard } from '../../ui/dashboards/queries.ts';
import { NameInput } from '../../ui/inputs/NameInput.tsx';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { useClient } from '../../ui/session.ts';
import type { LivePortlet } from './portlets/use-portlets.ts';

interface DialogProps {
  dashboard: Dashboard;
  onClose: () => void;
}

/** With no dashboard it creates one, and opens it. */
export function NamingDialog(props: Partial<DialogProps> & { onClose: () => void }): ReactElement {
  const { dashboard, onClose } = props;
  const client = useClient();
  const queryClient = useQueryClient();
  const navigate = useNavigate();
  const [label, setLabel] = useState(dashboard ? titleOfDashboard(dashboard) : '');
  const [description, setDescription] = useState(dashboard?.configuration?.description ?? '');

  async function save(): Promise<void> {
    const body = { data: { label, description: description.trim() } };
    if (dashboard) {
      const params = { dashboardName: dashboard.uniqueName };
      await client.call(commands.dashboards.change, { params, body });
      return;
    }
    const { uniqueName: name } = await client.call(commands.dashboards.create, { body });
    await queryClient.invalidateQueries({ queryKey: dashboardsQuery(client).queryKey });
    await navigate({ to: '/dashboards/{-$name}', params: { name } });
  }

  return (
    <ActionDialog
      title={dashboard ? 'Name and description' : 'New dashboard'}
      actionLabel={dashboard ? 'Save' : 'Create'}
      isReady={label.trim() !== ''}
      action={save}
      onClose={onClose}
    >
      <NameInput value={label} onChange={setLabel} />
      <Textarea
        label="Description"
        placeholder="The question that it answers"
        rows={3}
        value={description}
        onChange={(event) => setDescription(event.currentTarget.value)}
      />
    </ActionDialog>
  );
}

export function DeleteDialog({ dashboard, onClose }: DialogProps): ReactElement {
  const client = useClient();
  const navigate = useNavigate();

  async function remove(): Promise<void> {
    const params = { dashboardName: dashboard.uniqueName };
    await client.call(commands.dashboards.delete, { params });
    await navigate({ to: '/dashboards/{-$name}', params: { name: undefined } });
  }

  return (
    <ActionDialog
      title={`Delete ${titleOfDashboard(dashboard)}?`}
      actionLabel="Delete"
      isDestructive
      action={remove}
      onClose={onClose}
    >
      <Text size="sm">
        The dashboard is deleted for everybody. So is its logic with all its portlets, unless
        something else uses that logic. This cannot be undone.
      </Text>
    </ActionDialog>
  );
}

export function RemovePortletDialog(props: DialogProps & { portlet: LivePortlet }): ReactElement {
  const { dashboard, portlet, onClose } = props;
  const client = useClient();
  return (
    <ActionDialog
      title={`Remove ${portlet.title}?`}
      actionLabel="Remove"
      isDestructive
      action={() =>
        client.call(commands.dashboards.removePortlet, {
          params: { dashboardName: dashboard.uniqueName },
          body: { data: { portletUniqueName: portlet.name } },
        })
      }
      onClose={onClose}
    >
      <Text size="sm">
        It is removed for everybody, and this cannot be undone. To get it out of your own way, hide
        it instead.
      </Text>
    </ActionDialog>
  );
}
