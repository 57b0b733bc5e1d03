import { Button, Flex, Group, Stack } from '@mantine/core';
import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { RefreshCw } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands, type LookupTable } from '../../client/index.ts';
import type { Table } from '../../tables/table.ts';
import type { GridView } from '../../ui/grid/grid-state.ts';
import { useGrid } from '../../ui/grid/use-grid.ts';
import { Dialog } from '../../ui/layout/Dialog.tsx';
import { Loaded, Refused } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { TableView } from '../../ui/table/TableView.tsx';
import { parameterTableQuery } from '../../ui/versions/queries.ts';
import { titleOf } from '../../ui/versions/versions.ts';

interface TableDialogProps {
  simulationId: number;
  header: LookupTable;
  onClose: () => void;
}

function Values({
  table,
  simulationId,
  onClose,
}: TableDialogProps & { table: Table }): ReactElement {
  const client = useClient();
  const queryClient = useQueryClient();
  const [view, setView] = useState<GridView>({});
  const grid = useGrid({
    table,
    canEdit: true,
    view,
    onViewChange: (change) => setView((current) => ({ ...current, ...change })),
  });

  const recalculate = useMutation({
    async mutationFn() {
      await grid.edits.settled();
      if (grid.edits.summary.unsaved.length > 0) {
        throw new Error('Some changes are not saved. Put them right or discard them first.');
      }
      await client.call(commands.simulations.calculate, { params: { listId: simulationId } });
    },
    onSuccess() {
      onClose();
      void queryClient.invalidateQueries();
    },
  });

  return (
    <Stack gap="sm">
      <Flex h="min(480px, 60dvh)" direction="column" gap="sm">
        <TableView grid={grid} />
      </Flex>
      <Refused error={recalculate.error} />
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={onClose}>
          Close
        </Button>
        <Button
          leftSection={<RefreshCw size={15} />}
          loading={recalculate.isPending}
          onClick={() => recalculate.mutate()}
        >
          Recalculate the simulation
        </Button>
      </Group>
    </Stack>
  );
}

/** Edits a simulation-only table without leaving the simulation. */
export function TableDialog(props: TableDialogProps): ReactElement {
  const { header, onClose } = props;
  const query = useQuery(parameterTableQuery(useClient(), header));
  return (
    <Dialog
      title={`${titleOf(header)}, for simulation only`}
      size={1000}
      closeOnClickOutside={false}
      // In the grid it ends an edit.
      closeOnEscape={false}
      onClose={onClose}
    >
      <Loaded query={query}>{(table) => <Values {...props} table={table} />}</Loaded>
    </Dialog>
  );
}
