import { Text } from '@mantine/core';
import { Check, Clock, Minus, Send, Undo2, X, type LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { Workflow, WorkflowStep } from '../../client/index.ts';
import { formatDateTime } from '../format.ts';
import type { Tone } from '../StatusBadge.tsx';
import { workflowStatus } from './status.ts';
import classes from './workflow.module.css';

type Look = { icon: LucideIcon; tone: Tone };

const NOT_REACHED: Look = { icon: Minus, tone: 'neutral' };
const LOOKS: ReadonlyMap<string, Look> = new Map([
  ['PREEXECUTED', { icon: Clock, tone: 'waiting' }],
  ['EXECUTED_APPROVED', { icon: Check, tone: 'good' }],
  ['EXECUTED_DENIED', { icon: X, tone: 'bad' }],
  ['EXECUTED_WITHDRAWN', { icon: Undo2, tone: 'neutral' }],
]);

function Entry({
  icon: Icon,
  tone,
  title,
  children,
}: Look & { title: string; children: ReactNode }): ReactElement {
  return (
    <li>
      <span className={classes.bullet} data-tone={tone}>
        <Icon size={13} strokeWidth={2.5} />
      </span>
      <Text size="sm" fw={600}>
        {title}
      </Text>
      {children}
    </li>
  );
}

function Act(props: {
  what: string;
  who: string | null;
  when: string | null;
  comment: string | null;
}): ReactElement {
  const { what, who, when, comment } = props;
  return (
    <>
      <Text size="sm" c="dimmed">
        {what}
        {who && ` by ${who}`}
        {when && ` · ${formatDateTime(when)}`}
      </Text>
      {comment && <blockquote className={classes.comment}>{comment}</blockquote>}
    </>
  );
}

/** An older server reports a step's one decision on the step itself. */
function decisionsOf(step: WorkflowStep): WorkflowStep['subSteps'] {
  const decisions = step.subSteps.filter((subStep) =>
    subStep.executionStatus.startsWith('EXECUTED_'),
  );
  if (decisions.length > 0 || !step.executionStatus.startsWith('EXECUTED_')) return decisions;
  const { executionStatus, userName, lastAccess, comment } = step;
  return [
    {
      executionStatus,
      lastExecutedByName: userName,
      onBehalfOfName: null,
      lastExecutionDate: lastAccess,
      comment,
    },
  ];
}

function outlookOf(step: WorkflowStep, workflow: Workflow): string | null {
  if (step.executionStatus.startsWith('EXECUTED_')) return null;
  if (workflow.workflowStatus !== 'SUBMITTED') return 'Not reached';
  const approvers = [...step.userNames, ...step.userGroupNames].join(', ') || step.userName;
  const count = step.minApprovalsNeeded > 1 ? ` (${step.minApprovalsNeeded} approvals needed)` : '';
  return `${step.id === workflow.currentStepId ? 'Waiting for' : 'Then goes to'} ${approvers}${count}`;
}

export function StepTimeline({ workflow }: { workflow: Workflow }): ReactElement {
  return (
    <ol className={classes.timeline} aria-label="Approval steps">
      <Entry icon={Send} tone="accent" title="Submitted">
        <Act
          what="Sent"
          who={workflow.submitterUserName}
          when={workflow.createDate}
          comment={workflow.submitReason}
        />
      </Entry>
      {workflow.steps.map((step) => (
        <Entry
          key={step.id}
          {...(LOOKS.get(step.executionStatus) ?? NOT_REACHED)}
          title={step.uniqueName}
        >
          {step.reason && <Text size="sm">{step.reason}</Text>}
          {decisionsOf(step).map((decision, index) => (
            <Act
              key={index}
              what={workflowStatus(decision.executionStatus).label}
              who={decision.lastExecutedByName}
              when={decision.lastExecutionDate}
              comment={decision.comment}
            />
          ))}
          <Text size="sm" c="dimmed">
            {outlookOf(step, workflow)}
          </Text>
        </Entry>
      ))}
      {workflow.workflowStatus === 'NO_APPROVAL_REQUIRED' && (
        <Entry icon={Check} tone="good" title="Approved automatically">
          <Text size="sm" c="dimmed">
            No approval step applied.
          </Text>
        </Entry>
      )}
    </ol>
  );
}
