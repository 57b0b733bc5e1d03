import { Button, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { FilePen, Plus, Settings } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands, idOf, type ChangeRequest } from '../../client/index.ts';
import { itemState } from '../../protocol/shapes/price-grid.ts';
import { countsOf } from '../../ui/change-requests/counts.ts';
import { NewRequestDialog } from '../../ui/change-requests/NewRequestDialog.tsx';
import { requestsQuery } from '../../ui/change-requests/queries.ts';
import { useUsableTypes } from '../../ui/change-requests/use-usable-types.ts';
import { formatAge } from '../../ui/format.ts';
import { LinkRow } from '../../ui/layout/LinkRow.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { StatusList, type StatusViewProps } from '../../ui/layout/StatusList.tsx';
import { holdsWords } from '../../ui/lists/search.ts';
import { useClient, usePermission } from '../../ui/session.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { useHasCommand } from '../../ui/use-has-command.ts';
import { titleOf } from '../../ui/versions/versions.ts';
import { STATES } from './states.ts';

function factsOf(request: ChangeRequest): string {
  const { uniqueName, sourceLabel, dcrTypeName, authorName, createdByName } = request;
  const counts = sourceLabel && countsOf(request);
  return [uniqueName, sourceLabel ?? dcrTypeName, counts, authorName ?? createdByName]
    .filter(Boolean)
    .join(' · ');
}

function RequestRow({ request }: { request: ChangeRequest }): ReactElement {
  return (
    <LinkRow to="/change-requests/$requestId" params={{ requestId: String(idOf(request)) }}>
      <div>
        <Text size="sm" fw={600} truncate>
          {titleOf(request)}
        </Text>
        <Text size="xs" c="dimmed">
          {factsOf(request)}
          {request.lastUpdateDate && ` · ${formatAge(request.lastUpdateDate)}`}
        </Text>
      </div>
      <StatusBadge {...STATES[itemState(request)]} />
    </LinkRow>
  );
}

function Requests({ all, ...viewProps }: StatusViewProps & { all: ChangeRequest[] }): ReactElement {
  if (all.length === 0) {
    return (
      <Message icon={FilePen} title="No change requests yet">
        A table can be changed by request once an admin has given it a request type.
      </Message>
    );
  }
  const found = all.filter((request) =>
    holdsWords(`${titleOf(request)} ${factsOf(request)}`, viewProps.view.q),
  );
  return (
    <StatusList
      noun="change request"
      found={found}
      states={STATES}
      stateOf={itemState}
      {...viewProps}
    >
      {(shown) => shown.map((request) => <RequestRow key={request.typedId} request={request} />)}
    </StatusList>
  );
}

export function RequestsPage(viewProps: StatusViewProps): ReactElement {
  const query = useQuery(requestsQuery(useClient()));
  const types = useUsableTypes();
  const isAdmin = usePermission('changeRequests.administer');
  const hasTypes = useHasCommand(commands.changeRequests.changes);
  const [isCreating, setIsCreating] = useState(false);

  const actions = (
    <>
      {isAdmin && hasTypes && (
        <Button
          component={Link}
          to="/change-requests/types"
          variant="default"
          leftSection={<Settings size={15} />}
        >
          Request types
        </Button>
      )}
      {types.length > 0 && (
        <Button leftSection={<Plus size={15} />} onClick={() => setIsCreating(true)}>
          New change request
        </Button>
      )}
    </>
  );

  return (
    <Page
      title="Change requests"
      description="Changes to a table that are drafted in a sandbox, approved, and applied as one."
      actions={actions}
    >
      <Loaded query={query}>{(all) => <Requests all={all} {...viewProps} />}</Loaded>
      {isCreating && <NewRequestDialog types={types} onClose={() => setIsCreating(false)} />}
    </Page>
  );
}
