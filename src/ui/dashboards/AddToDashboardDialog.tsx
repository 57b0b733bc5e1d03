import { Anchor, Select, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { useState, type ReactElement } from 'react';
import { commands, type Dashboard } from '../../client/index.ts';
import { toIdentifier } from '../../protocol/names.ts';
import { ActionDialog } from '../layout/ActionDialog.tsx';
import { Refused } from '../layout/states.tsx';
import { notifyDone } from '../notify.ts';
import { useClient } from '../session.ts';
import { useHasCommand } from '../use-has-command.ts';
import { dashboardsQuery, titleOfDashboard } from './queries.ts';

interface AddToDashboardDialogProps {
  /** The title to propose. */
  title: string;
  /** The Groovy code of the portlet. */
  code: string;
  onClose: () => void;
}

/** No dashboard has this name, since names are trimmed. */
const NEW = ' ';
const LONGEST_NAME = 60;

/** Adds a portlet to a dashboard that the user chooses or makes. It needs `dashboards.edit`. */
export function AddToDashboardDialog(props: AddToDashboardDialogProps): ReactElement {
  const { code, onClose } = props;
  const client = useClient();
  const navigate = useNavigate();
  const query = useQuery(dashboardsQuery(client));
  const canCreate = useHasCommand(commands.dashboards.create);
  const [title, setTitle] = useState(props.title);
  const [chosen, setChosen] = useState<string | null>(null);
  const [newLabel, setNewLabel] = useState('');
  const dashboards = query.data?.filter(({ hide }) => !hide) ?? [];
  const choice = chosen ?? (canCreate && query.data && dashboards.length === 0 ? NEW : null);

  async function create(): Promise<Dashboard> {
    const body = { data: { label: newLabel } };
    const created = await client.call(commands.dashboards.create, { body });
    // If adding then fails, a second try must not make a second dashboard.
    await query.refetch();
    setChosen(created.uniqueName);
    return created;
  }

  async function add(): Promise<void> {
    const dashboard =
      dashboards.find(({ uniqueName }) => uniqueName === choice) ?? (await create());
    const name = dashboard.uniqueName;
    const portlet = {
      portletUniqueName: toIdentifier(title).slice(0, LONGEST_NAME) || 'Portlet',
      portletLabel: title.trim(),
      portletFormulaExpression: code,
    };
    await client.call(commands.dashboards.addPortlets, {
      params: { dashboardName: name },
      body: { data: { portlets: [portlet] } },
    });
    notifyDone(
      <>
        Added to{' '}
        <Anchor
          component="button"
          inherit
          underline="always"
          onClick={() => void navigate({ to: '/dashboards/{-$name}', params: { name } })}
        >
          {titleOfDashboard(dashboard)}
        </Anchor>
      </>,
    );
  }

  const isChosen = choice === NEW ? newLabel.trim() !== '' : choice !== null;
  return (
    <ActionDialog
      title="Add to a dashboard"
      actionLabel="Add"
      isReady={title.trim() !== '' && isChosen}
      action={add}
      onClose={onClose}
    >
      <TextInput
        label="Title"
        required
        data-autofocus
        value={title}
        onChange={(event) => setTitle(event.currentTarget.value)}
      />
      <Select
        label="Dashboard"
        description="Everybody who opens it sees the new portlet."
        placeholder="Choose one"
        required
        data={[
          ...(canCreate ? [{ value: NEW, label: 'A new dashboard' }] : []),
          ...dashboards.map((each) => ({ value: each.uniqueName, label: titleOfDashboard(each) })),
        ]}
        value={choice}
        onChange={setChosen}
      />
      {choice === NEW && (
        <TextInput
          label="Name of the new dashboard"
          required
          value={newLabel}
          onChange={(event) => setNewLabel(event.currentTarget.value)}
        />
      )}
      <Refused error={query.error} />
    </ActionDialog>
  );
}
