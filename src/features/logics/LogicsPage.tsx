import { Button, Group, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Braces, Plus, SearchX } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Logic } from '../../client/index.ts';
import { hasPermission } from '../../protocol/permissions.ts';
import { formatCount } from '../../ui/format.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { LinkRow } from '../../ui/layout/LinkRow.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { SearchBox } from '../../ui/layout/SearchBox.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { defaultLogicQuery } from '../../ui/logic-queries.ts';
import { useSession } from '../../ui/session.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { representatives, titleOf, validityOf } from '../../ui/versions/versions.ts';
import { allDrafts } from './draft/draft.ts';
import { NewLogicDialog } from './NewLogicDialog.tsx';
import { headersQuery } from './queries.ts';
import { standingOf } from './standing.ts';
import { kindOf, KINDS, linkTo, LOGICS, storeOf } from './stores.ts';

interface LogicsPageProps {
  view: { q?: string };
  onViewChange: (change: { q?: string }) => void;
}

function LogicRow({ logic, headers }: { logic: Logic; headers: readonly Logic[] }): ReactElement {
  const { data: defaultName } = useQuery(defaultLogicQuery(useSession()));
  const store = storeOf(logic);
  const { versions, status } = standingOf(logic, headers);
  return (
    <LinkRow {...linkTo(logic)}>
      <div>
        <Text size="sm" fw={600} truncate>
          {titleOf(logic)}
        </Text>
        <Text size="xs" c="dimmed">
          {logic.uniqueName} · {validityOf(logic)}
          {versions.length > 1 && ` · ${formatCount(versions.length, 'version')}`}
        </Text>
      </div>
      <Group gap={6} justify="flex-end">
        {store === LOGICS && logic.uniqueName === defaultName && (
          <StatusBadge label="Default" tone="accent" />
        )}
        <StatusBadge {...status} />
      </Group>
    </LinkRow>
  );
}

function LogicList({
  headers,
  searched,
}: {
  headers: readonly Logic[];
  searched: string;
}): ReactElement | ReactElement[] {
  const session = useSession();
  const drafted = allDrafts(session).map(
    ({ base }) => headers.find(({ typedId }) => typedId === base.typedId) ?? base,
  );
  const matches = ({ label, uniqueName }: Logic): boolean =>
    `${label ?? ''} ${uniqueName}`.toLowerCase().includes(searched.toLowerCase());
  const sections = [
    { heading: 'Your unsaved drafts', logics: drafted.filter(matches) },
    ...KINDS.map((kind) => ({
      heading: kind.heading,
      logics: representatives(headers.filter((header) => kindOf(header) === kind)).filter(matches),
    })),
  ].filter(({ logics }) => logics.length > 0);

  if (sections.length === 0) {
    if (searched) return <Message icon={SearchX} title="No logic matches this search" />;
    return (
      <Message icon={Braces} title="No logics yet">
        Write one here, or import a Studio project.
      </Message>
    );
  }
  return sections.map(({ heading, logics }) => (
    <Card key={heading} title={heading}>
      {logics.map((logic) => (
        <LogicRow key={logic.typedId} logic={logic} headers={headers} />
      ))}
    </Card>
  ));
}

export function LogicsPage({ view, onViewChange }: LogicsPageProps): ReactElement {
  const session = useSession();
  const query = useQuery(headersQuery(session));
  const [isCreating, setIsCreating] = useState(false);
  const creatable = KINDS.filter(
    ({ start, store }) => start && hasPermission(session.user.roleNames, store.edit),
  );

  const actions = (
    <>
      <SearchBox label="Find a logic" value={view.q} onChange={(q) => onViewChange({ q })} />
      {creatable.length > 0 && (
        <Button leftSection={<Plus size={15} />} onClick={() => setIsCreating(true)}>
          New logic
        </Button>
      )}
    </>
  );
  return (
    <Page
      title="Logics"
      description="The rules that calculate prices, fill dashboards and plan approvals."
      actions={actions}
    >
      <Loaded query={query}>
        {(headers) => <LogicList headers={headers} searched={view.q ?? ''} />}
      </Loaded>
      {isCreating && <NewLogicDialog kinds={creatable} onClose={() => setIsCreating(false)} />}
    </Page>
  );
}
