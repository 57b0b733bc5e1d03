import { Button, Group, Stack, TextInput } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { commands } from '../../../client/index.ts';
import { Limits } from '../../../protocol/limits.ts';
import { formatCount } from '../../../ui/format.ts';
import { Dialog } from '../../../ui/layout/Dialog.tsx';
import { FormDialog } from '../../../ui/layout/FormDialog.tsx';
import { useClient } from '../../../ui/session.ts';
import { useCancellation } from '../../../ui/transfer/use-cancellation.ts';
import { Working } from '../../../ui/transfer/Working.tsx';
import { useHasCommand } from '../../../ui/use-has-command.ts';
import { decideMany, type Verdict } from './decide-many.ts';
import { Outcomes, Preview } from './lists.tsx';
import type { Ticks } from './use-ticks.ts';

interface BulkDialogProps {
  verdict: Verdict;
  ticks: Ticks;
  onClose: () => void;
}

const VERBS: Record<Verdict, string> = { approve: 'Approve', deny: 'Deny' };

/** Shows what is ticked, decides it, and tells what became of each. What failed stays ticked. */
export function BulkDialog({ verdict, ticks, onClose }: BulkDialogProps): ReactElement {
  const client = useClient();
  const queryClient = useQueryClient();
  const cancellation = useCancellation();
  const canBatch = useHasCommand(commands.workflows[`${verdict}InBatch`]) ?? false;
  const [rows] = useState(ticks.rows);
  const [comment, setComment] = useState('');
  const [doneCount, onProgress] = useState(0);
  const run = useMutation({
    mutationFn() {
      const signal = cancellation.begin();
      return decideMany(rows, { client, verdict, comment, canBatch, signal, onProgress });
    },
    onSuccess(outcomes) {
      const decided = outcomes.filter(({ status }) => status !== null).map(({ row }) => row);
      ticks.set(decided, false);
      void queryClient.invalidateQueries();
    },
  });

  const title = `${VERBS[verdict]} ${formatCount(rows.length, 'item')}`;
  if (run.isIdle) {
    return (
      <FormDialog
        title={`${title}?`}
        actionLabel={title}
        isDestructive={verdict === 'deny'}
        size="lg"
        onSubmit={() => run.mutate()}
        onClose={onClose}
      >
        <Preview rows={rows} />
        <TextInput
          label="Comment"
          description="Optional. Each submitter sees it."
          maxLength={Limits.textLength}
          value={comment}
          onChange={(event) => setComment(event.currentTarget.value)}
        />
      </FormDialog>
    );
  }

  const leave = run.isPending ? cancellation.cancel : onClose;
  return (
    <Dialog title={title} size="lg" closeOnClickOutside={false} onClose={leave}>
      <Stack gap="sm">
        {run.data ? (
          <Outcomes outcomes={run.data} />
        ) : (
          <Working
            label={`${formatCount(doneCount)} of ${formatCount(rows.length)}`}
            share={doneCount / rows.length}
          />
        )}
        <Group justify="flex-end">
          <Button variant={run.isPending ? 'default' : 'filled'} onClick={leave}>
            {run.isPending ? 'Stop' : 'Done'}
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
