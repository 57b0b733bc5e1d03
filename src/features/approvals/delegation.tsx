import { Alert, Button } from '@mantine/core';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { UsersRound } from 'lucide-react';
import type { ReactElement } from 'react';
import {
  allOf,
  anyOf,
  commands,
  idOf,
  UnknownCommandError,
  where,
  type Page,
} from '../../client/index.ts';
import type { Delegation } from '../../protocol/shapes/delegation.ts';
import { formatDate } from '../../ui/format.ts';
import { PathLink } from '../../ui/html/AppLink.tsx';
import { useSession } from '../../ui/session.ts';

function sentenceOf(delegation: Delegation, userId: number): string | null {
  const { status, sourceUserId, targetUserId, sourceUser, targetUser, endDate } = delegation;
  if (status !== 'ACTIVATED') return null;
  const until = `through ${formatDate(endDate)}.`;
  if (sourceUserId === userId) return `${targetUser} stands in for you ${until}`;
  return targetUserId === userId ? `You stand in for ${sourceUser} ${until}` : null;
}

function useDelegationsInForce(): UseQueryResult<Page<Delegation>> {
  const { client, user } = useSession();
  const data = allOf(
    where.equals('status', 'ACTIVATED'),
    anyOf(where.equals('sourceUserId', idOf(user)), where.equals('targetUserId', idOf(user))),
  );
  return useQuery({
    queryKey: ['delegations', 'in force'],
    queryFn: ({ signal }) => client.call(commands.delegations.fetch, { body: { data }, signal }),
  });
}

export function DelegationLink(): ReactElement | null {
  if (useDelegationsInForce().error instanceof UnknownCommandError) return null;
  return (
    <Button
      component={PathLink}
      href="/delegations"
      variant="default"
      leftSection={<UsersRound size={15} />}
    >
      Delegation
    </Button>
  );
}

/** Shows while the user has delegated, or stands in for someone. */
export function DelegationNotice(): ReactElement | null {
  const userId = idOf(useSession().user);
  const { data } = useDelegationsInForce();
  const sentences = data?.rows.flatMap((row) => sentenceOf(row, userId) ?? []) ?? [];
  if (sentences.length === 0) return null;
  return (
    <Alert role="note" flex="none" px="sm" py={6} icon={<UsersRound size={16} />}>
      {sentences.join(' ')}
    </Alert>
  );
}
