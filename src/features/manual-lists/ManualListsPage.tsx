import { Button, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { NotebookPen, Plus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { idOf, type ManualList } from '../../client/index.ts';
import { formatCount } from '../../ui/format.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { LinkRow } from '../../ui/layout/LinkRow.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { manualListsQuery } from '../../ui/table/queries.ts';
import {
  representatives,
  statusOf,
  titleOf,
  validityOf,
  versionsOf,
} from '../../ui/versions/versions.ts';
import { NewListDialog } from './list-dialogs.tsx';

function ListRow({ list, all }: { list: ManualList; all: readonly ManualList[] }): ReactElement {
  const versions = versionsOf(list, all);
  return (
    <LinkRow to="/manual-lists/$listId" params={{ listId: String(idOf(list)) }}>
      <div>
        <Text size="sm" fw={600} truncate>
          {titleOf(list)}
        </Text>
        <Text size="xs" c="dimmed">
          {formatCount(list.numberOfItems, 'item')} · {validityOf(list)}
          {versions.length > 1 && ` · ${formatCount(versions.length, 'version')}`}
        </Text>
      </div>
      <StatusBadge {...statusOf(list, versions)} />
    </LinkRow>
  );
}

function Lists({ all }: { all: readonly ManualList[] }): ReactElement {
  const lists = representatives(all);
  if (lists.length === 0) {
    return (
      <Message icon={NotebookPen} title="No manual lists yet">
        A manual list holds agreed or promotional prices that no logic works out.
      </Message>
    );
  }
  return (
    <Card title={formatCount(lists.length, 'list')}>
      {lists.map((list) => (
        <ListRow key={list.typedId} list={list} all={all} />
      ))}
    </Card>
  );
}

export function ManualListsPage(): ReactElement {
  const query = useQuery(manualListsQuery(useClient()));
  const [isCreating, setIsCreating] = useState(false);
  const create = usePermission('manualLists.edit') && (
    <Button leftSection={<Plus size={15} />} onClick={() => setIsCreating(true)}>
      New manual list
    </Button>
  );

  return (
    <Page
      title="Manual lists"
      description="Prices that you type or import, each list valid for a period."
      actions={create}
    >
      <Loaded query={query}>{(all) => <Lists all={all} />}</Loaded>
      {isCreating && <NewListDialog onClose={() => setIsCreating(false)} />}
    </Page>
  );
}
