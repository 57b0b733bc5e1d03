import { CloseButton, NumberInput, Stack, Table, Text, VisuallyHidden } from '@mantine/core';
import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { Building2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands } from '../../../client/index.ts';
import type { Assignment } from '../../../protocol/shapes/assignment.ts';
import { ActionDialog } from '../../layout/ActionDialog.tsx';
import { Dialog } from '../../layout/Dialog.tsx';
import { Loaded, Message } from '../../layout/states.tsx';
import { notifyFailure } from '../../notify.ts';
import { useClient } from '../../session.ts';
import { AssignForm } from './AssignForm.tsx';
import { assignmentsQuery, useGroupNames } from './assignments.ts';

interface RowProps {
  assignment: Assignment;
  name: string;
}

/** It is stored on Enter, and when the field is left. */
function PriorityField({ assignment, name }: RowProps): ReactElement {
  const client = useClient();
  const queryClient = useQueryClient();
  const { typedId, version } = assignment;
  const [typed, setTyped] = useState<number | string>(assignment.priority ?? '');
  const priority = typed === '' ? null : Number(typed);
  const change = useMutation({
    mutationFn: () =>
      client.call(commands.assignments.assign, {
        body: { operationType: 'update', data: { typedId, priority }, oldValues: { version } },
      }),
    onError: notifyFailure,
    onSettled: () => queryClient.invalidateQueries({ queryKey: ['assignments'] }),
  });

  function store(): void {
    if (priority !== assignment.priority && !change.isPending) change.mutate();
  }

  return (
    <NumberInput
      aria-label={`Priority of ${name}`}
      size="xs"
      hideControls
      allowDecimal={false}
      allowNegative={false}
      value={typed}
      onChange={setTyped}
      onBlur={store}
      onKeyDown={({ key }) => key === 'Enter' && store()}
    />
  );
}

function RemoveButton({ assignment: { typedId }, name }: RowProps): ReactElement {
  const client = useClient();
  const [isAsking, setIsAsking] = useState(false);
  return (
    <>
      <CloseButton aria-label={`Remove ${name}`} onClick={() => setIsAsking(true)} />
      {isAsking && (
        <ActionDialog
          title="Remove this assignment?"
          actionLabel="Remove"
          action={() => client.call(commands.assignments.delete, { body: { data: { typedId } } })}
          isDestructive
          onClose={() => setIsAsking(false)}
        >
          <Text size="sm">{name}</Text>
        </ActionDialog>
      )}
    </>
  );
}

function Assignments({ rows, canEdit }: { rows: Assignment[]; canEdit: boolean }): ReactElement {
  const nameOf = useGroupNames(rows);
  if (rows.length === 0) return <Message icon={Building2} title="No customers are assigned" />;
  return (
    <Table horizontalSpacing={0}>
      <Table.Thead>
        <Table.Tr>
          <Table.Th>Customers</Table.Th>
          <Table.Th w={80}>Priority</Table.Th>
          {canEdit && (
            <Table.Th w={40}>
              <VisuallyHidden>Remove</VisuallyHidden>
            </Table.Th>
          )}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {rows.map((assignment) => {
          const row = { assignment, name: nameOf(assignment.customerGroup) };
          return (
            <Table.Tr key={assignment.typedId}>
              <Table.Td>{row.name}</Table.Td>
              <Table.Td>
                {canEdit ? (
                  <PriorityField key={assignment.version} {...row} />
                ) : (
                  assignment.priority
                )}
              </Table.Td>
              {canEdit && (
                <Table.Td ta="right">
                  <RemoveButton {...row} />
                </Table.Td>
              )}
            </Table.Tr>
          );
        })}
      </Table.Tbody>
    </Table>
  );
}

export interface AssignedList {
  list: { typedId: string; label: string };
  canEdit: boolean;
}

export function AssignmentsDialog(props: AssignedList & { onClose: () => void }): ReactElement {
  const { list, canEdit, onClose } = props;
  const query = useQuery(assignmentsQuery(useClient(), list.typedId));
  return (
    <Dialog title={`Customers of ${list.label}`} size="lg" onClose={onClose}>
      <Stack gap="sm">
        <Text size="sm" c="dimmed">
          Where a customer has several lists, the lowest priority number comes first.
        </Text>
        <Loaded query={query}>{(rows) => <Assignments rows={rows} canEdit={canEdit} />}</Loaded>
        {canEdit && <AssignForm typedId={list.typedId} />}
      </Stack>
    </Dialog>
  );
}
