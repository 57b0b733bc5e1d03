import { Group } from '@mantine/core';
import { useMediaQuery } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import type { ReactElement } from 'react';
import { commands, type ChangeRequest } from '../../client/index.ts';
import { OBJECT_TYPES } from '../../protocol/object-types.ts';
import { hasPermission } from '../../protocol/permissions.ts';
import { isApplied, isEditable, type Conflict } from '../../protocol/shapes/change-request.ts';
import { itemState } from '../../protocol/shapes/price-grid.ts';
import { sourceAddressOf } from '../../tables/sandbox.ts';
import type { TableAddress } from '../../tables/table.ts';
import { countsOf } from '../../ui/change-requests/counts.ts';
import { formatCount, formatDateTime } from '../../ui/format.ts';
import type { GridView } from '../../ui/grid/grid-state.ts';
import { AppLink } from '../../ui/html/AppLink.tsx';
import { pathOfTable } from '../../ui/html/links.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { PageTabs } from '../../ui/layout/PageTabs.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useClient, usePermission, useSession, type Session } from '../../ui/session.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { useHasCommand } from '../../ui/use-has-command.ts';
import { titleOf } from '../../ui/versions/versions.ts';
import { DenialNotice } from '../../ui/workflow/DenialNotice.tsx';
import { ConflictNotice } from './ConflictNotice.tsx';
import { PARENT_LINK } from './parent-link.tsx';
import { conflictsQuery, requestQuery } from './queries.ts';
import { RequestActions } from './RequestActions.tsx';
import { Review } from './Review.tsx';
import { Sandbox } from './Sandbox.tsx';
import { STATES } from './states.ts';

type RequestView = GridView & { show?: string };

interface ViewProps {
  view: RequestView;
  onViewChange: (change: RequestView) => void;
}

const NO_CONFLICTS: readonly Conflict[] = [];

/** Null for an approver who may not read the table. */
function readableSource({ user }: Session, request: ChangeRequest): TableAddress | null {
  const type = request.sourceTypeCode;
  return type && hasPermission(user.roleNames, OBJECT_TYPES[type].view)
    ? sourceAddressOf(request)
    : null;
}

function Description({
  request,
  source,
}: {
  request: ChangeRequest;
  source: TableAddress | null;
}): ReactElement {
  const { uniqueName, sourceLabel, authorName, createdByName, approvalDate } = request;
  return (
    <Group gap="2px 8px">
      <StatusBadge {...STATES[itemState(request)]} />
      <span>
        {uniqueName} by {authorName ?? createdByName}
        {sourceLabel && (
          <>
            {' · '}
            <AppLink href={source && pathOfTable(source)}>{sourceLabel}</AppLink> ·{' '}
            {countsOf(request)}
          </>
        )}
        {approvalDate && ` · Applied ${formatDateTime(approvalDate)}`}
      </span>
    </Group>
  );
}

function OpenRequest({
  request,
  ...viewProps
}: ViewProps & { request: ChangeRequest }): ReactElement {
  const session = useSession();
  const { client, user } = session;
  const mayPropose = usePermission('changeRequests.edit');
  const isAdmin = usePermission('changeRequests.administer');
  const canEdit =
    isEditable(request) && mayPropose && (isAdmin || request.createdByName === user.loginName);
  const source = readableSource(session, request);
  const isNarrow = useMediaQuery('(max-width: 48em)', false, { getInitialValueInEffect: false });

  const hasConflicts = useHasCommand(commands.changeRequests.conflicts) === true;
  const conflicts =
    useQuery({ ...conflictsQuery(client, request), enabled: hasConflicts }).data ?? NO_CONFLICTS;

  const tabs = [
    { value: 'all', label: 'All rows', isOffered: source && !isApplied(request) },
    {
      value: 'changes',
      label: `Changes only (${formatCount(request.numberOfItems)})`,
      isOffered: source,
    },
    { value: 'review', label: 'Review', isOffered: true },
  ].filter(({ isOffered }) => isOffered);
  const usual = source && canEdit && !isNarrow ? 'all' : 'review';
  const show = tabs.find(({ value }) => value === viewProps.view.show)?.value ?? usual;

  const content =
    source && show !== 'review' ? (
      <Sandbox
        {...{ request, source, conflicts, canEdit }}
        {...viewProps}
        isChangesOnly={show === 'changes'}
      />
    ) : (
      <Review request={request} canEdit={canEdit} />
    );

  return (
    <Page
      title={titleOf(request)}
      parent={usePermission('changeRequests.view') && PARENT_LINK}
      description={<Description request={request} source={source} />}
      actions={canEdit && <RequestActions request={request} />}
      fills={show !== 'review' || undefined}
    >
      {itemState(request) === 'denied' && <DenialNotice subject={request} noun="request" />}
      {conflicts.length > 0 && (
        <ConflictNotice request={request} conflicts={conflicts} canResolve={canEdit} />
      )}
      {source ? (
        <PageTabs
          tabs={tabs}
          value={show}
          onChange={(tab) => viewProps.onViewChange({ show: tab })}
        >
          {content}
        </PageTabs>
      ) : (
        content
      )}
    </Page>
  );
}

export function RequestPage({
  requestId,
  ...viewProps
}: ViewProps & { requestId: number }): ReactElement {
  const query = useQuery(requestQuery(useClient(), requestId));
  if (query.data) return <OpenRequest key={requestId} request={query.data} {...viewProps} />;
  return (
    <Page title="Change request" parent={PARENT_LINK}>
      <Loaded query={query}>
        {() => (
          <Message icon={SearchX} title="This request does not exist, or you may not see it" />
        )}
      </Loaded>
    </Page>
  );
}
