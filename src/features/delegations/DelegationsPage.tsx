import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Plus, UsersRound } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands, idOf, type Delegation } from '../../client/index.ts';
import { collectRows } from '../../tables/collect-rows.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useSession } from '../../ui/session.ts';
import { useHasCommand } from '../../ui/use-has-command.ts';
import { DelegationRow } from './DelegationRow.tsx';
import { NewDelegationDialog } from './NewDelegationDialog.tsx';

const HEADINGS = [
  'Who stands in for you',
  'Whom you stand in for',
  'Between others',
  'Ended',
] as const;

function headingOf(delegation: Delegation, userId: number): (typeof HEADINGS)[number] {
  if (delegation.status === 'ENDDATED') return 'Ended';
  if (delegation.sourceUserId === userId) return 'Who stands in for you';
  return delegation.targetUserId === userId ? 'Whom you stand in for' : 'Between others';
}

function Delegations({
  delegations,
}: {
  delegations: Delegation[];
}): ReactElement | ReactElement[] {
  const userId = idOf(useSession().user);
  if (delegations.length === 0) {
    return (
      <Message icon={UsersRound} title="No delegations yet">
        Before you go away, name a colleague who decides your approvals until you are back.
      </Message>
    );
  }
  return HEADINGS.flatMap((heading) => {
    const own = delegations.filter((delegation) => headingOf(delegation, userId) === heading);
    if (own.length === 0) return [];
    return (
      <Card key={heading} title={heading}>
        {(heading === 'Ended' ? own.toReversed() : own).map((delegation) => (
          <DelegationRow key={delegation.typedId} delegation={delegation} />
        ))}
      </Card>
    );
  });
}

export function DelegationsPage(): ReactElement {
  const { client } = useSession();
  const [isAdding, setIsAdding] = useState(false);
  const query = useQuery({
    queryKey: ['delegations'],
    queryFn: ({ signal }) =>
      collectRows(
        client.pages(commands.delegations.fetch, { body: { sortBy: ['startDate'] }, signal }),
      ),
  });
  const add = useHasCommand(commands.session.findUsers) && (
    <Button leftSection={<Plus size={15} />} onClick={() => setIsAdding(true)}>
      New delegation
    </Button>
  );

  return (
    <Page
      title="Delegation"
      description="A delegate's decision counts as yours. You can still decide yourself."
      actions={add}
    >
      <Loaded query={query}>{(delegations) => <Delegations delegations={delegations} />}</Loaded>
      {isAdding && <NewDelegationDialog onClose={() => setIsAdding(false)} />}
    </Page>
  );
}
