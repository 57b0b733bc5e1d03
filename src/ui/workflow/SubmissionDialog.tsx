import { Text, Textarea, Title } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import { useState, type ReactElement, type ReactNode } from 'react';
import { UnknownCommandError, type Workflow } from '../../client/index.ts';
import { Limits } from '../../protocol/limits.ts';
import { asksForApproval } from '../../protocol/shapes/workflow.ts';
import { AlertNotes } from '../AlertNotes.tsx';
import { formatCount } from '../format.ts';
import { ActionDialog } from '../layout/ActionDialog.tsx';
import { Loaded, Refused } from '../layout/states.tsx';
import { PlannedSteps } from './PlannedSteps.tsx';

interface SubmissionDialogProps {
  name: string;
  noun: string;
  /** Of the button, where nobody has to approve. */
  unguardedLabel: string;
  plan: UseQueryResult<Workflow>;
  /** The plan is about to be replaced by a newer one. */
  isPlanBehind?: boolean;
  unsavedCount?: number;
  submit: (reason: string) => Promise<unknown>;
  onClose: () => void;
  /** What is about to be submitted. */
  children: ReactNode;
}

function Plan({ plan }: Pick<SubmissionDialogProps, 'plan'>): ReactElement | null {
  if (plan.error instanceof UnknownCommandError) return null;
  if (plan.error) return <Refused error={plan.error} />;
  return (
    <>
      <Title order={3}>Who has to approve</Title>
      <Loaded query={plan}>{({ steps }) => <PlannedSteps steps={steps} />}</Loaded>
    </>
  );
}

/** Shows who will have to approve, and asks for a reason. */
export function SubmissionDialog(props: SubmissionDialogProps): ReactElement {
  const { name, noun, plan, isPlanBehind, unsavedCount = 0, submit, onClose, children } = props;
  const [reason, setReason] = useState('');
  const isUnguarded = plan.data && !asksForApproval(plan.data.steps);
  const unsaved = `Save or discard ${formatCount(unsavedCount, 'unsaved edit')} first.`;
  return (
    <ActionDialog
      title={`Submit ${name}`}
      actionLabel={isUnguarded ? props.unguardedLabel : 'Submit for approval'}
      action={() => submit(reason)}
      isReady={!plan.isPending && !isPlanBehind && unsavedCount === 0}
      size={640}
      onClose={onClose}
    >
      {children}
      <Plan plan={plan} />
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
        Once it is submitted, the {noun} cannot be changed.
      </Text>
      {unsavedCount > 0 && <AlertNotes notes={[{ message: unsaved, isSevere: true }]} />}
    </ActionDialog>
  );
}
