import {
  skipToken,
  useMutation,
  useQuery,
  useQueryClient,
  type UseMutationResult,
} from '@tanstack/react-query';
import { ApiError, commands, type Workflow } from '../../client/index.ts';
import { staleStepSchema } from '../../protocol/shapes/workflow.ts';
import { notifyDone } from '../notify.ts';
import { useClient } from '../session.ts';

export interface Decision {
  action: 'approve' | 'deny' | 'withdraw';
  stepId: string;
  comment: string;
  selectedStepOnDeny?: string | null;
}

function confirmation({ action, stepId }: Decision, workflow: Workflow): string {
  const name = workflow.approvableUniqueName ?? 'It';
  if (action !== 'approve') return `${name} was ${action === 'deny' ? 'denied' : 'withdrawn'}.`;
  if (workflow.currentStepId === null) return `${name} was approved.`;
  const who = workflow.currentStepId === stepId ? 'another approval' : 'the next approver';
  return `You approved ${name}. It now waits for ${who}.`;
}

export function isResubmitted(error: Error | null): boolean {
  const stale = error instanceof ApiError ? staleStepSchema.safeParse(error.data).data : null;
  return Boolean(stale?.newerWorkflowTypedId);
}

function lateKey({ approvableTypedId }: Workflow): string[] {
  return ['decided too late', approvableTypedId];
}

/**
 * Whether the user's last decision on this object was refused because it had been submitted again.
 * It is kept in the cache, because the newer workflow may replace the panel that was refused.
 */
export function useWasTooLate(workflow: Workflow): boolean {
  const query = useQuery<boolean>({ queryKey: lateKey(workflow), queryFn: skipToken });
  return query.data ?? false;
}

export function useDecision(
  workflow: Workflow,
  onDecided?: () => void,
): UseMutationResult<Workflow, Error, Decision> {
  const client = useClient();
  const queryClient = useQueryClient();
  return useMutation({
    mutationFn({ action, stepId, comment, selectedStepOnDeny }: Decision) {
      const data = { actionComment: comment, selectedStepOnDeny };
      return client.call(commands.workflows[action], { params: { stepId }, body: { data } });
    },
    onSuccess(after, decision) {
      notifyDone(confirmation(decision, after));
      onDecided?.();
    },
    // Also after a refusal, which usually means that someone else has acted first.
    onSettled(_after, error) {
      queryClient.setQueryData(lateKey(workflow), isResubmitted(error));
      return queryClient.invalidateQueries();
    },
  });
}
