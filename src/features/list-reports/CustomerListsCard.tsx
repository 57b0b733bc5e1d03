import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import type { Assignment } from '../../protocol/shapes/assignment.ts';
import { formatCount } from '../../ui/format.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { Loaded } from '../../ui/layout/states.tsx';
import { assignmentsQuery, useGroupNames } from '../../ui/lists/reports/assignments.ts';
import {
  SELLING_KINDS,
  useKnownLists,
  type KnownList,
} from '../../ui/lists/reports/known-lists.ts';
import { ListRow } from '../../ui/lists/reports/ListRow.tsx';
import { useClient } from '../../ui/session.ts';

function Rows({
  assignments,
  lists,
}: {
  assignments: Assignment[];
  lists: KnownList[];
}): ReactElement {
  const nameOf = useGroupNames(assignments);
  const shown = assignments.flatMap((each) => {
    const list = lists.find(({ typedId }) => typedId === each.assignment);
    return list ? { ...each, list } : [];
  });
  const hiddenCount = assignments.length - shown.length;
  return (
    <>
      {shown.map(({ typedId, list, customerGroup, priority }) => (
        <ListRow key={typedId} list={list} detail={nameOf(customerGroup)}>
          {priority === null ? 'No priority' : `Priority ${priority}`}
        </ListRow>
      ))}
      {(hiddenCount > 0 || assignments.length === 0) && (
        <Text size="sm" c="dimmed" px="md" pb="sm">
          {hiddenCount > 0
            ? `${formatCount(hiddenCount, 'assignment')} to lists that you may not see.`
            : "None yet. Customers are assigned on a list's page."}
        </Text>
      )}
    </>
  );
}

/** For a customer's page: the lists that they are assigned to, alone or in a group, by priority. */
export function CustomerListsCard({ customerId }: { customerId: string }): ReactElement | null {
  const assignments = useQuery(assignmentsQuery(useClient(), customerId));
  const known = useKnownLists(SELLING_KINDS);
  if (known.data?.length === 0) return null;
  return (
    <Card title="Assigned lists">
      <Loaded query={known}>
        {(lists) => (
          <Loaded query={assignments}>{(all) => <Rows assignments={all} lists={lists} />}</Loaded>
        )}
      </Loaded>
    </Card>
  );
}
