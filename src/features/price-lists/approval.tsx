/** Submitting a price list, following its workflow, and taking its approval back. */
import { Divider, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Inbox } from 'lucide-react';
import type { ReactElement } from 'react';
import { commands, type PriceList } from '../../client/index.ts';
import { itemState } from '../../protocol/shapes/price-grid.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { Dialog } from '../../ui/layout/Dialog.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { EffectSummary } from '../../ui/lists/EffectSummary.tsx';
import type { OpenList } from '../../ui/lists/open-list.ts';
import { notifyDone } from '../../ui/notify.ts';
import { Figures } from '../../ui/results/Figures.tsx';
import { useClient } from '../../ui/session.ts';
import { SubmissionDialog } from '../../ui/workflow/SubmissionDialog.tsx';
import { useLatestWorkflow } from '../../ui/workflow/use-latest-workflow.ts';
import { WorkflowPanel } from '../../ui/workflow/WorkflowPanel.tsx';

const { priceLists } = commands;

export interface ListDialogProps {
  list: OpenList<PriceList>;
  onClose: () => void;
}

export function SubmitDialog({
  list,
  unsavedCount,
  onClose,
}: ListDialogProps & { unsavedCount: number }): ReactElement {
  const { header } = list;
  const params = { listId: list.id };
  const client = useClient();
  const plan = useQuery({
    queryKey: [header.typedId, 'planned workflow'],
    queryFn: ({ signal }) => client.call(priceLists.previewWorkflow, { params, signal }),
    gcTime: 0,
  });

  async function submit(submitReason: string): Promise<void> {
    const body = { data: { submitReason } };
    const after = await client.call(priceLists.submit, { params, body });
    const isApproved = itemState(after) === 'approved';
    notifyDone(`${header.label} ${isApproved ? 'is approved' : 'was sent for approval'}.`);
  }

  return (
    <SubmissionDialog
      name={header.label}
      noun="list"
      unguardedLabel="Submit and approve"
      {...{ plan, unsavedCount, submit, onClose }}
    >
      <EffectSummary list={list} criteria={null} />
    </SubmissionDialog>
  );
}

export function ApprovalDialog({ list: { header }, onClose }: ListDialogProps): ReactElement {
  return (
    <Dialog title={`Approval of ${header.label}`} size={540} onClose={onClose}>
      <Loaded query={useLatestWorkflow(header)}>
        {(workflow) =>
          workflow ? (
            <Stack>
              <Figures results={workflow.keyFigures} variant="compact" />
              <Divider />
              <WorkflowPanel key={workflow.id} workflow={workflow} />
            </Stack>
          ) : (
            <Message icon={Inbox} title="It has not been submitted" />
          )
        }
      </Loaded>
    </Dialog>
  );
}

export function RevokeDialog({ list, onClose }: ListDialogProps): ReactElement {
  const { label } = list.header;
  const client = useClient();

  async function revoke(): Promise<void> {
    await client.call(priceLists.revoke, { params: { listId: list.id } });
    notifyDone(`${label} is a draft again.`);
  }

  return (
    <ActionDialog
      title={`Revoke the approval of ${label}?`}
      actionLabel="Revoke approval"
      action={revoke}
      isDestructive
      onClose={onClose}
    >
      <Text size="sm">
        Its prices stop counting at once. It becomes a draft, which can be changed and submitted
        again. To keep these prices until new ones are approved, revise the list instead.
      </Text>
    </ActionDialog>
  );
}
