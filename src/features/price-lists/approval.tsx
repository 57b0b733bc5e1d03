/** Submitting a price list, following its workflow, and taking its approval back. */
import { Alert, Divider, Stack, Text, Textarea, Title } from '@mantine/core';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { CircleX, Inbox } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands, type PriceList, type Workflow } from '../../client/index.ts';
import { Limits } from '../../protocol/limits.ts';
import { itemState } from '../../protocol/shapes/price-grid.ts';
import { asksForApproval } from '../../protocol/shapes/workflow.ts';
import { AlertNotes } from '../../ui/AlertNotes.tsx';
import { formatCount } from '../../ui/format.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { Dialog } from '../../ui/layout/Dialog.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { EffectSummary } from '../../ui/lists/EffectSummary.tsx';
import type { OpenList } from '../../ui/lists/open-list.ts';
import { notifyDone } from '../../ui/notify.ts';
import { Figures } from '../../ui/results/Figures.tsx';
import { useClient } from '../../ui/session.ts';
import { PlannedSteps } from '../../ui/workflow/PlannedSteps.tsx';
import { WorkflowPanel } from '../../ui/workflow/WorkflowPanel.tsx';

const { priceLists, workflows } = commands;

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
  const [reason, setReason] = useState('');
  const plan = useQuery({
    queryKey: [header.typedId, 'planned workflow'],
    queryFn: ({ signal }) => client.call(priceLists.previewWorkflow, { params, signal }),
    gcTime: 0,
  });

  async function submit(): Promise<void> {
    const body = { data: { submitReason: reason } };
    const after = await client.call(priceLists.submit, { params, body });
    const isApproved = itemState(after) === 'approved';
    notifyDone(`${header.label} ${isApproved ? 'is approved' : 'was sent for approval'}.`);
  }

  const unsaved = `Save or discard ${formatCount(unsavedCount, 'unsaved edit')} first.`;
  return (
    <ActionDialog
      title={`Submit ${header.label}`}
      actionLabel={
        plan.data && !asksForApproval(plan.data.steps)
          ? 'Submit and approve'
          : 'Submit for approval'
      }
      action={submit}
      isReady={!plan.isPending && unsavedCount === 0}
      size={640}
      onClose={onClose}
    >
      <EffectSummary list={list} criteria={null} />
      <Title order={3}>Who has to approve</Title>
      <Loaded query={plan}>{({ steps }) => <PlannedSteps steps={steps} />}</Loaded>
      <Textarea
        label="Reason"
        description="Optional. The approvers see it."
        data-autofocus
        rows={2}
        maxLength={Limits.textLength}
        value={reason}
        onChange={(event) => setReason(event.currentTarget.value)}
      />
      <Text size="sm" c="dimmed">
        Once it is submitted, the list cannot be changed.
      </Text>
      {unsavedCount > 0 && <AlertNotes notes={[{ message: unsaved, isSevere: true }]} />}
    </ActionDialog>
  );
}

function useLatestWorkflow({ typedId, version }: PriceList): UseQueryResult<Workflow | null> {
  const client = useClient();
  return useQuery({
    queryKey: ['workflow of', typedId, version],
    queryFn: ({ signal }) =>
      client.call(workflows.latestOf, { params: { approvable: typedId }, signal }),
    placeholderData: (earlier) => earlier,
  });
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

/** What the approver objected to stays in sight while the list is put right. */
export function DenialNotice({ header }: { header: PriceList }): ReactElement {
  const { data: workflow } = useLatestWorkflow(header);
  const denial = workflow?.steps
    .flatMap((step) => step.subSteps)
    .find(({ executionStatus }) => executionStatus === 'EXECUTED_DENIED');
  return (
    <Alert color="red" icon={<CircleX size={18} />} p="xs" flex="none">
      {denial?.lastExecutedByName ?? 'An approver'} denied this list
      {denial?.comment ? `: “${denial.comment}”` : '.'} It can be changed and submitted again.
    </Alert>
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
