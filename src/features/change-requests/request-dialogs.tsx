import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { useState, type ReactElement } from 'react';
import { commands, type ChangeRequest } from '../../client/index.ts';
import { isApplied } from '../../protocol/shapes/change-request.ts';
import { countsOf } from '../../ui/change-requests/counts.ts';
import { NameInput } from '../../ui/inputs/NameInput.tsx';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { notifyDone } from '../../ui/notify.ts';
import { useClient } from '../../ui/session.ts';
import { titleOf } from '../../ui/versions/versions.ts';
import { SubmissionDialog } from '../../ui/workflow/SubmissionDialog.tsx';
import { paramsOf, planQuery } from './queries.ts';

const { changeRequests } = commands;

interface RequestDialogProps {
  request: ChangeRequest;
  onClose: () => void;
}

export function SubmitDialog(props: RequestDialogProps & { unsavedCount: number }): ReactElement {
  const { request, ...shared } = props;
  const client = useClient();
  const plan = useQuery(planQuery(client, request));

  async function submit(submitReason: string): Promise<void> {
    const body = { data: { submitReason } };
    const after = await client.call(changeRequests.submit, { params: paramsOf(request), body });
    notifyDone(`${titleOf(request)} was ${isApplied(after) ? 'applied' : 'sent for approval'}.`);
  }

  return (
    <SubmissionDialog
      {...shared}
      name={titleOf(request)}
      noun="request"
      unguardedLabel="Submit and apply"
      plan={plan}
      submit={submit}
    >
      {request.sourceLabel && (
        <Text size="sm">
          Rows of {request.sourceLabel}: {countsOf(request).toLowerCase()}. They are applied
          together or not at all.
        </Text>
      )}
    </SubmissionDialog>
  );
}

export function RenameDialog({ request, onClose }: RequestDialogProps): ReactElement {
  const client = useClient();
  const [label, setLabel] = useState(titleOf(request));
  const body = { data: { typedId: request.typedId, label } };
  return (
    <ActionDialog
      title="Rename the request"
      actionLabel="Rename"
      action={() => client.call(changeRequests.rename, { body })}
      onClose={onClose}
    >
      <NameInput value={label} onChange={setLabel} />
    </ActionDialog>
  );
}

export function DeleteDialog({ request, onClose }: RequestDialogProps): ReactElement {
  const client = useClient();
  const navigate = useNavigate();

  async function remove(): Promise<void> {
    const body = { data: { typedId: request.typedId } };
    await client.call(changeRequests.delete, { params: paramsOf(request), body });
    notifyDone(`You deleted ${titleOf(request)}.`);
    await navigate({ to: '/change-requests' });
  }

  return (
    <ActionDialog
      title={`Delete ${titleOf(request)}?`}
      actionLabel="Delete request"
      action={remove}
      isDestructive
      onClose={onClose}
    >
      <Text size="sm">What it proposes is lost. The table stays as it is.</Text>
    </ActionDialog>
  );
}
