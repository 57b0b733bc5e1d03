import { Button, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Building2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { formatCount } from '../../format.ts';
import { useClient, usePermission } from '../../session.ts';
import { assignmentsQuery } from './assignments.ts';
import { AssignmentsDialog, type AssignedList } from './AssignmentsDialog.tsx';

/** For the page of a price list, a manual list or a grid: the customers that it is for. */
export function AssignmentsButton(props: AssignedList): ReactElement | null {
  const [isOpen, setIsOpen] = useState(false);
  const enabled = usePermission('customers.view');
  const { data } = useQuery({ ...assignmentsQuery(useClient(), props.list.typedId), enabled });
  if (!enabled) return null;
  return (
    <>
      <Button
        variant="default"
        leftSection={<Building2 size={15} />}
        onClick={() => setIsOpen(true)}
      >
        Assignments
        {data && data.length > 0 && (
          <Text span inherit c="dimmed" ml={6}>
            {formatCount(data.length)}
          </Text>
        )}
      </Button>
      {isOpen && <AssignmentsDialog {...props} onClose={() => setIsOpen(false)} />}
    </>
  );
}
