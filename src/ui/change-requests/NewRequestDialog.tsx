import { Select, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { useState, type ReactElement } from 'react';
import { allOf, commands, idOf, where, type RequestType } from '../../client/index.ts';
import { isEditable } from '../../protocol/shapes/change-request.ts';
import { AppLink } from '../html/AppLink.tsx';
import { pathOfObject } from '../html/links.ts';
import { NameInput } from '../inputs/NameInput.tsx';
import { ActionDialog } from '../layout/ActionDialog.tsx';
import { useSession } from '../session.ts';
import { titleOf } from '../versions/versions.ts';
import { countsOf } from './counts.ts';
import { requestsQuery } from './queries.ts';

const DRAFTS_SHOWN = 3;

function OwnDrafts({ typeName }: { typeName: string }): ReactElement[] {
  const { client, user } = useSession();
  const own = allOf(where.equals('dcrTypeName', typeName), where.equals('createdBy', idOf(user)));
  const { data = [] } = useQuery(requestsQuery(client, own));
  return data
    .filter(isEditable)
    .slice(0, DRAFTS_SHOWN)
    .map((draft) => (
      <Text key={draft.typedId} size="sm">
        Or continue your draft <AppLink href={pathOfObject(draft.typedId)}>{draft.label}</AppLink> (
        {countsOf(draft).toLowerCase()}).
      </Text>
    ));
}

interface NewRequestDialogProps {
  types: readonly RequestType[];
  /** What the new request's grid is searched for. */
  search?: string;
  onClose: () => void;
}

export function NewRequestDialog({ types, search, onClose }: NewRequestDialogProps): ReactElement {
  const { client } = useSession();
  const navigate = useNavigate();
  const [label, setLabel] = useState('');
  const [dcrTypeName, setTypeName] = useState(types[0]?.uniqueName ?? '');

  async function create(): Promise<void> {
    const body = { data: { dcrTypeName, label } };
    const requestId = String(idOf(await client.call(commands.changeRequests.create, { body })));
    await navigate({
      to: '/change-requests/$requestId',
      params: { requestId },
      search: { q: search },
    });
  }

  return (
    <ActionDialog
      title="Propose changes"
      actionLabel="Start request"
      action={create}
      onClose={onClose}
    >
      <Text size="sm" c="dimmed">
        You edit the table in a sandbox. Nothing changes for anyone else until you submit the
        request and it is approved.
      </Text>
      <NameInput value={label} onChange={setLabel} />
      <Select
        label="Type"
        data={types.map((type) => ({ value: type.uniqueName, label: titleOf(type) }))}
        allowDeselect={false}
        value={dcrTypeName}
        onChange={(name) => setTypeName(name ?? dcrTypeName)}
      />
      <OwnDrafts typeName={dcrTypeName} />
    </ActionDialog>
  );
}
