import { Button, Group, Stack, Textarea } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { Check, Undo2, X } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands, type Workflow } from '../../client/index.ts';
import { Limits } from '../../protocol/limits.ts';
import { Refused } from '../layout/states.tsx';
import { notifyDone } from '../notify.ts';
import { usePermission, useSession } from '../session.ts';
import { StepTimeline } from './StepTimeline.tsx';

type Decision = 'approve' | 'deny' | 'withdraw';

function confirmation(decision: Decision, workflow: Workflow): string {
  const name = workflow.approvableUniqueName ?? 'It';
  if (decision !== 'approve') return `${name} was ${decision === 'deny' ? 'denied' : 'withdrawn'}.`;
  return workflow.currentStepId
    ? `You approved ${name}. It now waits for the next approver.`
    : `${name} was approved.`;
}

/** The one panel for a workflow: its steps, and what this user can do about them. */
export function WorkflowPanel({ workflow }: { workflow: Workflow }): ReactElement {
  const { client, user } = useSession();
  const queryClient = useQueryClient();
  const isAdmin = usePermission('workflows.administer');
  const [comment, setComment] = useState('');
  const step = workflow.steps.find(({ id }) => id === workflow.currentStepId);

  const decide = useMutation({
    mutationFn: ({ decision, stepId }: { decision: Decision; stepId: string }) =>
      client.call(commands.workflows[decision], {
        params: { stepId },
        body: { data: { actionComment: comment } },
      }),
    onSuccess(after, { decision }) {
      setComment('');
      notifyDone(confirmation(decision, after));
    },
    // Also after a refusal, which usually means that someone else has acted first.
    onSettled: () => queryClient.invalidateQueries(),
  });

  function propsFor(
    decision: Decision,
    stepId: string,
  ): { loading: boolean; disabled: boolean; onClick: () => void } {
    const loading = decide.isPending && decide.variables.decision === decision;
    return {
      loading,
      disabled: decide.isPending && !loading,
      onClick: () => decide.mutate({ decision, stepId }),
    };
  }

  const canWithdraw = workflow.submitterTypedId === user.typedId || isAdmin;
  return (
    <Stack gap="sm">
      <StepTimeline workflow={workflow} />
      <Refused error={decide.error} />
      {step?.isUserApprover && (
        <Textarea
          label="Comment"
          description="Optional. The submitter sees it."
          rows={2}
          maxLength={Limits.textLength}
          value={comment}
          onChange={(event) => setComment(event.currentTarget.value)}
        />
      )}
      {step && (step.isUserApprover || canWithdraw) && (
        <Group gap="xs">
          {step.isUserApprover && (
            <>
              <Button miw={120} leftSection={<Check size={16} />} {...propsFor('approve', step.id)}>
                Approve
              </Button>
              <Button
                miw={120}
                variant="default"
                leftSection={<X size={16} />}
                {...propsFor('deny', step.id)}
              >
                Deny
              </Button>
            </>
          )}
          {canWithdraw && (
            <Button
              variant="default"
              leftSection={<Undo2 size={15} />}
              {...propsFor('withdraw', step.id)}
            >
              Withdraw
            </Button>
          )}
        </Group>
      )}
    </Stack>
  );
}
