import { Button, Group, Stack, Table, Text } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { commands, type ChangeRequest } from '../../client/index.ts';
import { formatResult } from '../../protocol/format.ts';
import type { Conflict, Resolution } from '../../protocol/shapes/change-request.ts';
import { formatCount } from '../../ui/format.ts';
import { Dialog } from '../../ui/layout/Dialog.tsx';
import { Refused } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { paramsOf } from './queries.ts';
import classes from './change-requests.module.css';

const CONFLICTS_SHOWN = 50;

/** `keep` is absent where the proposal cannot stand. */
function wordsFor({ cause, isDeletion }: Conflict): { what: string; keep?: string; drop: string } {
  if (cause === 'keyTaken') {
    return { what: 'Another row now has this key.', drop: 'Drop the proposal' };
  }
  if (cause === 'rowDeleted') {
    return {
      what: 'It was deleted from the table.',
      keep: 'Add it again',
      drop: 'Drop the proposal',
    };
  }
  return isDeletion
    ? {
        what: 'It was changed after its deletion was proposed.',
        keep: 'Delete it anyway',
        drop: 'Keep the row',
      }
    : { what: 'Someone else has changed it.', keep: 'Keep proposed', drop: 'Keep current' };
}

function Values({ conflict: { cells, cause, isDeletion } }: { conflict: Conflict }): ReactElement {
  const columns = [
    { side: 'before', title: 'Was', isShown: true },
    { side: 'stored', title: 'Current', isShown: cause === 'valueChanged' },
    { side: 'proposed', title: 'Proposed', isShown: !isDeletion },
  ] as const;
  const shown = columns.filter(({ isShown }) => isShown);
  return (
    <Table layout="fixed" withRowBorders={false} verticalSpacing={2} horizontalSpacing={0}>
      <Table.Thead>
        <Table.Tr>
          <Table.Th>Column</Table.Th>
          {shown.map(({ title }) => (
            <Table.Th key={title}>{title}</Table.Th>
          ))}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {cells.map((cell) => (
          <Table.Tr key={cell.fieldName}>
            <Table.Td>{cell.label}</Table.Td>
            {shown.map(({ side }) => (
              <Table.Td key={side} fw={side === 'before' ? undefined : 600}>
                {formatResult(cell[side], { formatType: cell.formatType, isEntered: true })}
              </Table.Td>
            ))}
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

interface ConflictsDialogProps {
  request: ChangeRequest;
  conflicts: readonly Conflict[];
  canResolve: boolean;
  onClose: () => void;
}

export function ConflictsDialog(props: ConflictsDialogProps): ReactElement {
  const { request, conflicts, canResolve, onClose } = props;
  const client = useClient();
  const queryClient = useQueryClient();
  const resolve = useMutation({
    mutationFn: (data: Resolution) =>
      client.call(commands.changeRequests.resolve, { params: paramsOf(request), body: { data } }),
    onSettled: () => queryClient.invalidateQueries(),
  });

  function choice(
    label: string,
    keep: Resolution['keep'],
    some: readonly Conflict[],
  ): ReactElement {
    const seen = some.map(({ typedId, storedVersion }) => ({ typedId, storedVersion }));
    return (
      <Button
        variant="default"
        disabled={resolve.isPending}
        onClick={() => resolve.mutate({ keep, conflicts: seen })}
      >
        {label}
      </Button>
    );
  }

  const keepable = conflicts.filter((conflict) => wordsFor(conflict).keep);
  return (
    <Dialog title={formatCount(conflicts.length, 'conflict')} size={640} onClose={onClose}>
      <Stack gap="sm">
        <Refused error={resolve.error} />
        <ul className={classes.conflicts}>
          {conflicts.slice(0, CONFLICTS_SHOWN).map((conflict) => {
            const { what, keep, drop } = wordsFor(conflict);
            return (
              <li key={conflict.typedId}>
                <div>
                  <Text size="sm" fw={600}>
                    {conflict.label}
                  </Text>
                  <Text size="sm" c="dimmed">
                    {what}
                  </Text>
                </div>
                {conflict.cause !== 'keyTaken' && <Values conflict={conflict} />}
                {canResolve && (
                  <Group gap="xs" justify="flex-end">
                    {choice(drop, 'stored', [conflict])}
                    {keep && choice(keep, 'proposed', [conflict])}
                  </Group>
                )}
              </li>
            );
          })}
        </ul>
        {conflicts.length > CONFLICTS_SHOWN && (
          <Text size="sm" c="dimmed">
            And {formatCount(conflicts.length - CONFLICTS_SHOWN)} more, which the grid marks.
          </Text>
        )}
        {canResolve && conflicts.length > 1 && (
          <Group gap="xs" justify="flex-end">
            {choice(`Keep current for all ${formatCount(conflicts.length)}`, 'stored', conflicts)}
            {keepable.length > 1 &&
              choice(`Keep ${formatCount(keepable.length)} as proposed`, 'proposed', keepable)}
          </Group>
        )}
      </Stack>
    </Dialog>
  );
}
