import { Stack, Text } from '@mantine/core';
import { Check } from 'lucide-react';
import type { ReactElement } from 'react';
import type { WorkflowStep } from '../../client/index.ts';
import { asksForApproval, isPendingStep, isWatcherStep } from '../../protocol/shapes/workflow.ts';
import { Message } from '../layout/states.tsx';
import { workflowStatus } from './status.ts';
import { adderOf, approversOf, isSatisfied, peopleOf, satisfiedWords } from './step-words.ts';
import classes from './workflow.module.css';

function outlookOf(step: WorkflowStep): string {
  if (isSatisfied(step)) return satisfiedWords(step);
  if (isWatcherStep(step)) return `Informs ${peopleOf(step)}`;
  return isPendingStep(step)
    ? `Goes to ${approversOf(step)}`
    : workflowStatus(step.executionStatus).label;
}

/** The steps that a workflow would have. */
export function PlannedSteps({ steps }: { steps: readonly WorkflowStep[] }): ReactElement {
  if (steps.length === 0) {
    return (
      <Message icon={Check} tone="good" title="No step applies">
        It would be approved as soon as it is submitted.
      </Message>
    );
  }
  return (
    <Stack gap="sm">
      <ol className={classes.plan} aria-label="Approval steps">
        {steps.map((step) => (
          <li key={step.id}>
            <Text size="sm" fw={600}>
              {step.uniqueName}
            </Text>
            {step.reason && <Text size="sm">{step.reason}</Text>}
            <Text size="sm" c="dimmed">
              {outlookOf(step)}
              {step.addedDate && ` · added by ${adderOf(step)}`}
              {step.postStepLogicName && isPendingStep(step) && ' · further steps may follow'}
            </Text>
          </li>
        ))}
      </ol>
      {!asksForApproval(steps) && <Text size="sm">No step waits for an approval.</Text>}
    </Stack>
  );
}
