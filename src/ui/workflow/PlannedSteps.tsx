import { Text } from '@mantine/core';
import { Check } from 'lucide-react';
import type { ReactElement } from 'react';
import type { WorkflowStep } from '../../client/index.ts';
import { Message } from '../layout/states.tsx';
import classes from './workflow.module.css';

function approversOf({
  userNames,
  userGroupNames,
  userName,
  minApprovalsNeeded,
}: WorkflowStep): string {
  const names = [...userNames, ...userGroupNames].join(', ') || userName;
  return minApprovalsNeeded > 1
    ? `Goes to ${names}, of whom ${minApprovalsNeeded} must approve`
    : `Goes to ${names}`;
}

export function PlannedSteps({ steps }: { steps: readonly WorkflowStep[] }): ReactElement {
  if (steps.length === 0) {
    return (
      <Message icon={Check} tone="good" title="No step applies">
        It would be approved as soon as it is submitted.
      </Message>
    );
  }
  return (
    <ol className={classes.plan} aria-label="Approval steps">
      {steps.map((step) => (
        <li key={step.id}>
          <Text size="sm" fw={600}>
            {step.uniqueName}
          </Text>
          {step.reason && <Text size="sm">{step.reason}</Text>}
          <Text size="sm" c="dimmed">
            {approversOf(step)}
          </Text>
        </li>
      ))}
    </ol>
  );
}
