import { Button, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { RotateCcw } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { allOf, commands, where, type ChangeRequest, type Criteria } from '../../client/index.ts';
import { formatCount } from '../../ui/format.ts';
import type { GridState } from '../../ui/grid/grid-state.ts';
import { NO_ROWS } from '../../ui/grid/row-selection.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { Loaded } from '../../ui/layout/states.tsx';
import { notifyDone } from '../../ui/notify.ts';
import { useClient } from '../../ui/session.ts';
import { paramsOf } from './queries.ts';

interface RevertProps {
  request: ChangeRequest;
  grid: GridState;
}

function RevertDialog(
  props: RevertProps & { ticked: Criteria; onClose: () => void },
): ReactElement {
  const { request, grid, ticked, onClose } = props;
  const { noun } = grid.table;
  const client = useClient();
  const filterCriteria = allOf(ticked, where.notNull('changeType'));
  const count = useQuery({
    queryKey: [request.typedId, 'to revert', filterCriteria],
    queryFn: async ({ signal }) =>
      (await grid.commands.fetch({ data: filterCriteria, endRow: 1 }, signal)).totalRows ?? 0,
    gcTime: 0,
  });

  async function revert(): Promise<void> {
    const body = { data: { filterCriteria } };
    const done = await client.call(commands.changeRequests.revert, {
      params: paramsOf(request),
      body,
    });
    grid.setSelection(NO_ROWS);
    notifyDone(`${formatCount(done, noun)} reverted.`);
  }

  return (
    <ActionDialog
      title="Revert changes?"
      actionLabel="Revert"
      action={revert}
      isReady={Boolean(count.data)}
      onClose={onClose}
    >
      <Loaded query={count}>
        {(changed) => (
          <Text size="sm">
            {changed === 0
              ? `This request changes none of the ticked ${noun}s.`
              : `What this request proposes for ${formatCount(changed, noun)} is dropped. The table stays as it is.`}
          </Text>
        )}
      </Loaded>
    </ActionDialog>
  );
}

/** Takes back the changes to the ticked rows. */
export function RevertButton({ request, grid }: RevertProps): ReactElement {
  const [ticked, setTicked] = useState<Criteria>();
  return (
    <>
      <Button
        variant="default"
        leftSection={<RotateCcw size={15} />}
        onClick={() => void grid.edits.settled().then(() => setTicked(grid.ticked?.criteria))}
      >
        Revert
      </Button>
      {ticked && (
        <RevertDialog {...{ request, grid, ticked }} onClose={() => setTicked(undefined)} />
      )}
    </>
  );
}
