import { Alert } from '@mantine/core';
import { CircleX } from 'lucide-react';
import type { ReactElement } from 'react';
import { useLatestWorkflow, type Subject } from './use-latest-workflow.ts';

/** What the approver objected to stays in sight while it is put right. */
export function DenialNotice({ subject, noun }: { subject: Subject; noun: string }): ReactElement {
  const { data: workflow } = useLatestWorkflow(subject);
  const denial = workflow?.steps
    .flatMap((step) => step.subSteps)
    .find(({ executionStatus }) => executionStatus === 'EXECUTED_DENIED');
  return (
    <Alert color="red" icon={<CircleX size={18} />} p="xs" flex="none">
      {denial?.lastExecutedByName ?? 'An approver'} denied this {noun}
      {denial?.comment ? `: “${denial.comment}”` : '.'} It can be changed and submitted again.
    </Alert>
  );
}
