import * as z from 'zod';
import { partChangeSchema } from '../outline.ts';
import { resultSchema } from './results.ts';
import { identity } from './rows.ts';
import { boolean, dateTime, flag, integer, listOf, orNull, text, withDefault } from './tolerant.ts';

export type WorkflowStatus =
  | 'SUBMITTED'
  | 'APPROVED'
  | 'DENIED'
  | 'WITHDRAWN'
  | 'NO_APPROVAL_REQUIRED';

export type Decision = 'APPROVED' | 'DENIED' | 'WITHDRAWN';

/**
 * PREEXECUTED is the step that waits for a decision; INITIALIZED ones come after it. A watcher step
 * is EXECUTED_NOTIFIED once it was reached.
 */
export type StepStatus =
  | 'INITIALIZED'
  | 'PREEXECUTED'
  | `EXECUTED_${Decision}`
  | 'EXECUTED_NOTIFIED'
  | 'ALREADY_SATISFIED';

export const STEP_TYPES = {
  approval: 'ApprovalWorkflowStep',
  watcher: 'WatcherWorkflowStep',
} as const;

/** The `formulaNature` of a workflow logic that runs after a step. */
export const POST_STEP_NATURE = 'wfStepLogic';

/** What awaits the caller's decision, what they watch, and what they submitted. */
export const WORKFLOW_SCOPES = ['active', 'watching', 'submitted'] as const;
export type WorkflowScope = (typeof WORKFLOW_SCOPES)[number];

/** What the approver decides on, as it stood when it was submitted. */
const keyFigures = listOf(resultSchema);

const submission = {
  approvableTypedId: z.string(),
  approvableUniqueName: text,
  /** The object that holds the approvable, such as an item's price grid. */
  parentTypedId: text,
  parentLabel: text,
  workflowStatus: z.string(),
  /** The token that approve, deny and withdraw take. Null once the workflow has ended. */
  currentStepId: text,
  submitterUserName: text,
  submitReason: text,
  createDate: orNull(dateTime),
  keyFigures,
  /** Whose approval the caller would give as a delegate. Null where it would be their own. */
  standsInForName: text,
};

export const workflowRowSchema = z.object({
  ...identity,
  ...submission,
  label: withDefault(z.string(), ''),
  lastUpdateDate: orNull(dateTime),
  /** Of the step that it waits at. In the scope `watching`, of the step that names the caller. */
  stepName: text,
  stepReasons: listOf(z.string()),
  /** How many parts differ from the submission before. Null for a first submission. */
  changeCount: orNull(integer),
});
export type WorkflowRow = z.output<typeof workflowRowSchema>;

const decisionSchema = z.object({
  executionStatus: z.string(),
  lastExecutedByName: text,
  /** Set where a delegate decided. */
  onBehalfOfName: text,
  lastExecutionDate: orNull(dateTime),
  comment: text,
});

export const workflowStepSchema = z.object({
  id: z.string(),
  type: withDefault(z.string(), STEP_TYPES.approval),
  uniqueName: withDefault(z.string(), ''),
  executionStatus: z.string(),
  reason: text,
  /** That of the last decision, or why the step is already satisfied. */
  comment: text,
  lastAccess: orNull(dateTime),
  userTypedId: text,
  userName: text,
  userNames: listOf(z.string()),
  userGroupNames: listOf(z.string()),
  emails: listOf(z.string()),
  /** Whether the caller may decide this step now. */
  isUserApprover: orNull(boolean),
  minApprovalsNeeded: withDefault(integer, 1),
  subSteps: listOf(decisionSchema),
  /** Set on a step that was added after the submission: by a person, or by a post-step logic. */
  addedDate: orNull(dateTime),
  addedByName: text,
  addedByLogic: text,
  postStepLogicName: text,
  /** Why its logic failed after a denial or a withdrawal. */
  postStepLogicFailure: text,
});
export type WorkflowStep = z.output<typeof workflowStepSchema>;

export function isWatcherStep({ type }: WorkflowStep): boolean {
  return /watcher/i.test(type);
}

/** Whether it waits, or has yet to be reached. */
export function isPendingStep({ executionStatus }: WorkflowStep): boolean {
  return executionStatus === 'PREEXECUTED' || executionStatus === 'INITIALIZED';
}

/** Watchers and satisfied steps hold nothing up. */
export function asksForApproval(steps: readonly WorkflowStep[]): boolean {
  return steps.some((step) => !isWatcherStep(step) && isPendingStep(step));
}

/** How a submission differs from the one before it. */
export const workflowChangesSchema = z.object({
  /** The workflow of that earlier submission. It may be one of an earlier revision. */
  since: z.object({
    typedId: z.string(),
    approvableTypedId: z.string(),
    approvableUniqueName: z.string(),
    workflowStatus: z.string(),
    createDate: dateTime,
  }),
  /** The first of `totalCount`. */
  parts: listOf(partChangeSchema),
  totalCount: integer,
});
export type WorkflowChanges = z.output<typeof workflowChangesSchema>;

export const workflowSchema = z.object({
  ...submission,
  id: z.string(),
  typedId: text,
  label: text,
  submitterTypedId: text,
  steps: listOf(workflowStepSchema),
  changes: orNull(workflowChangesSchema),
  /** Whether whoever denies may name the step to go back to. */
  isSelectStepOnDeny: flag,
  selectedStepOnDeny: text,
  isAddStepRestrictedToWFAdmin: flag,
  /** Only Pricedesk says what the caller may do. Whether they may decide is on the step. */
  canUserWithdraw: orNull(boolean),
  canUserAddStep: orNull(boolean),
  /** The object's latest workflow, where this is not it. */
  newerWorkflowTypedId: text,
  /** How many workflows the object had before this one. */
  earlierWorkflowCount: withDefault(integer, 0),
});
export type Workflow = z.output<typeof workflowSchema>;

export const workflowDetailsSchema = z
  .object({ workflow: workflowSchema })
  .transform(({ workflow }) => workflow);

/** The `data` of the refusal to act on a step that no longer waits. */
export const staleStepSchema = z
  .tuple([
    z.object({
      message: z.string(),
      approvableTypedId: z.string(),
      /** Set if the object has been submitted again. */
      newerWorkflowTypedId: text,
    }),
  ])
  .transform(([stale]) => stale);

/** Where a decision has left its workflow. */
export const decisionResultSchema = z.object({
  typedId: z.string(),
  workflowStatus: z.string(),
  currentStepId: text,
});
