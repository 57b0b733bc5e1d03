import * as z from 'zod';
import { resultSchema } from './results.ts';
import { identity } from './rows.ts';
import { dateTime, flag, integer, listOf, orNull, text, withDefault } from './tolerant.ts';

export type WorkflowStatus =
  | 'SUBMITTED'
  | 'APPROVED'
  | 'DENIED'
  | 'WITHDRAWN'
  | 'NO_APPROVAL_REQUIRED';

/** PREEXECUTED is the step that waits for a decision; INITIALIZED ones come after it. */
export type StepStatus =
  | 'INITIALIZED'
  | 'PREEXECUTED'
  | 'EXECUTED_APPROVED'
  | 'EXECUTED_DENIED'
  | 'EXECUTED_WITHDRAWN';

/** What the approver decides on, as it stood when it was submitted. */
const keyFigures = listOf(resultSchema);

export const workflowRowSchema = z.object({
  ...identity,
  label: withDefault(z.string(), ''),
  approvableTypedId: z.string(),
  approvableUniqueName: text,
  workflowStatus: z.string(),
  currentStepId: text,
  submitterUserName: text,
  createDate: orNull(dateTime),
  keyFigures,
});
export type WorkflowRow = z.output<typeof workflowRowSchema>;

const decisionSchema = z.object({
  executionStatus: z.string(),
  lastExecutedByName: text,
  lastExecutionDate: orNull(dateTime),
  comment: text,
});

export const workflowStepSchema = z.object({
  id: z.string(),
  uniqueName: withDefault(z.string(), ''),
  executionStatus: z.string(),
  reason: text,
  comment: text,
  lastAccess: orNull(dateTime),
  userName: text,
  userNames: listOf(z.string()),
  userGroupNames: listOf(z.string()),
  /** Whether the caller may decide this step now. */
  isUserApprover: flag,
  minApprovalsNeeded: withDefault(integer, 1),
  subSteps: listOf(decisionSchema),
});
export type WorkflowStep = z.output<typeof workflowStepSchema>;

export const workflowSchema = z.object({
  id: z.string(),
  typedId: text,
  label: text,
  workflowStatus: z.string(),
  approvableTypedId: z.string(),
  /** The object that holds the approvable, such as an item's price grid. */
  parentTypedId: text,
  parentLabel: text,
  approvableUniqueName: text,
  submitterTypedId: text,
  submitterUserName: text,
  submitReason: text,
  createDate: orNull(dateTime),
  /** The token that approve, deny and withdraw take. Null once the workflow has ended. */
  currentStepId: text,
  steps: listOf(workflowStepSchema),
  keyFigures,
});
export type Workflow = z.output<typeof workflowSchema>;

export const workflowDetailsSchema = z
  .object({ workflow: workflowSchema })
  .transform(({ workflow }) => workflow);
