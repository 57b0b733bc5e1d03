import { Group, Text } from '@mantine/core';
import {
  Check,
  CheckCheck,
  Clock,
  Eye,
  Minus,
  Send,
  Undo2,
  X,
  type LucideIcon,
} from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { Workflow, WorkflowStep } from '../../client/index.ts';
import { isPendingStep, isWatcherStep } from '../../protocol/shapes/workflow.ts';
import { AlertNotes } from '../AlertNotes.tsx';
import { formatDateTime } from '../format.ts';
import { StatusBadge, type Tone } from '../StatusBadge.tsx';
import { workflowStatus } from './status.ts';
import { adderOf, approversOf, isSatisfied, peopleOf, satisfiedWords } from './step-words.ts';
import classes from './workflow.module.css';

type Look = { icon: LucideIcon; tone: Tone };

const NOT_REACHED: Look = { icon: Minus, tone: 'neutral' };
const LOOKS: ReadonlyMap<string, Look> = new Map([
  ['PREEXECUTED', { icon: Clock, tone: 'waiting' }],
  ['EXECUTED_APPROVED', { icon: Check, tone: 'good' }],
  ['EXECUTED_DENIED', { icon: X, tone: 'bad' }],
  ['EXECUTED_WITHDRAWN', { icon: Undo2, tone: 'neutral' }],
  ['EXECUTED_NOTIFIED', { icon: Eye, tone: 'accent' }],
  ['ALREADY_SATISFIED', { icon: CheckCheck, tone: 'good' }],
]);

interface EntryProps extends Look {
  title: string;
  aside?: ReactNode;
  children: ReactNode;
}

function Entry({ icon: Icon, tone, title, aside, children }: EntryProps): ReactElement {
  return (
    <li>
      <span className={classes.bullet} data-tone={tone}>
        <Icon size={13} strokeWidth={2.5} />
      </span>
      <Group gap="xs">
        <Text size="sm" fw={600}>
          {title}
        </Text>
        {aside}
      </Group>
      {children}
    </li>
  );
}

function Act(props: {
  what: string;
  who?: string | null;
  when: string | null;
  comment?: string | null;
}): ReactElement {
  const { what, who, when, comment } = props;
  return (
    <>
      <Text size="sm" c="dimmed">
        {what}
        {who && ` by ${who}`}
        {when && ' · '}
        {when && <span className={classes.moment}>{formatDateTime(when)}</span>}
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
  if (isSatisfied(step)) return satisfiedWords(step);
  if (!isPendingStep(step)) return null;
  if (workflow.workflowStatus !== 'SUBMITTED') return 'Not reached';
  if (isWatcherStep(step)) return `Then informs ${peopleOf(step)}`;
  return step.id === workflow.currentStepId
    ? `Waiting for ${peopleOf(step)}`
    : `Then goes to ${approversOf(step)}`;
}

/** Such as "1 of 2", once a step that needs several approvals has been reached. */
function ApprovalCount({ step }: { step: WorkflowStep }): ReactElement | null {
  const { minApprovalsNeeded: needed, executionStatus } = step;
  if (needed < 2 || executionStatus === 'INITIALIZED' || isSatisfied(step)) return null;
  const given = decisionsOf(step).filter((each) => each.executionStatus === 'EXECUTED_APPROVED');
  const tone = LOOKS.get(executionStatus)?.tone ?? 'neutral';
  return <StatusBadge label={`${given.length} of ${needed} approvals`} tone={tone} />;
}

function Decisions({ step }: { step: WorkflowStep }): ReactElement[] {
  return decisionsOf(step).map((decision, index) => {
    const { executionStatus, lastExecutedByName, onBehalfOfName } = decision;
    const who = onBehalfOfName ? `${lastExecutedByName} for ${onBehalfOfName}` : lastExecutedByName;
    return (
      <Act
        key={index}
        what={workflowStatus(executionStatus).label}
        who={who}
        when={decision.lastExecutionDate}
        comment={decision.comment}
      />
    );
  });
}

function StepEntry({ step, workflow }: { step: WorkflowStep; workflow: Workflow }): ReactElement {
  const { executionStatus, postStepLogicFailure: failure } = step;
  const isWatcher = isWatcherStep(step);
  const look = LOOKS.get(executionStatus) ?? NOT_REACHED;
  const failureNote = { message: `The logic after this step failed. ${failure}`, isSevere: false };
  return (
    <Entry
      icon={isWatcher ? Eye : look.icon}
      tone={look.tone}
      title={step.uniqueName}
      aside={<ApprovalCount step={step} />}
    >
      {step.reason && <Text size="sm">{step.reason}</Text>}
      {step.addedDate && <Act what="Added" who={adderOf(step)} when={step.addedDate} />}
      {isWatcher && !isPendingStep(step) && (
        <Act what={`Informed ${peopleOf(step)}`} when={step.lastAccess} />
      )}
      {!isWatcher && <Decisions step={step} />}
      {executionStatus === 'EXECUTED_DENIED' && workflow.selectedStepOnDeny && (
        <Text size="sm" mt={4}>
          Sent back to the step “{workflow.selectedStepOnDeny}”.
        </Text>
      )}
      {failure && <AlertNotes notes={[failureNote]} />}
      <Text size="sm" c="dimmed">
        {outlookOf(step, workflow)}
      </Text>
    </Entry>
  );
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
        <StepEntry key={step.id} step={step} workflow={workflow} />
      ))}
      {workflow.workflowStatus === 'NO_APPROVAL_REQUIRED' && (
        <Entry icon={Check} tone="good" title="Approved automatically">
          <Text size="sm" c="dimmed">
            No step asked for an approval.
          </Text>
        </Entry>
      )}
    </ol>
  );
}
