/** What can be done to many items of a grid at once, and which items each action can take. */
import * as z from 'zod';
import { allOf, where, type Criteria } from '../criteria.ts';
import { Limits } from '../limits.ts';
import { count } from './list.ts';
import { jobSchema } from './rows.ts';
import { integer, jsonObject, listOf, orNull } from './tolerant.ts';

export const GRID_ACTIONS = ['SUBMIT', 'REJECT', 'APPROVE', 'DENY', 'WITHDRAW'] as const;
export type GridAction = (typeof GRID_ACTIONS)[number];

export interface Requirement {
  criteria: Criteria;
  /** What is said of an item that does not meet it, as the end of a sentence. */
  otherwise: string;
}

function unless(fieldName: string, value: string | boolean, otherwise: string): Requirement {
  return { criteria: where.compare(fieldName, 'notEqual', value), otherwise };
}

function only(fieldName: string, value: string | boolean, otherwise: string): Requirement {
  return { criteria: where.equals(fieldName, value), otherwise };
}

const IS_WAITING = only('workflowStatus', 'SUBMITTED', 'is not waiting for approval');
const TO_DECIDE = [IS_WAITING, only('isUserApprover', true, 'does not wait for your decision')];

export const REQUIREMENTS: Record<GridAction, readonly Requirement[]> = {
  SUBMIT: [
    unless('workflowStatus', 'SUBMITTED', 'is already waiting for approval'),
    unless('approvalState', 'APPROVED', 'already has this price as its active price'),
    unless('completeResultsAvailable', false, 'has to be recalculated first'),
    unless('alertType', 'CRITICAL', 'has a critical alert'),
    { criteria: where.notNull('resultPrice'), otherwise: 'has no price' },
  ],
  REJECT: [
    unless('workflowStatus', 'SUBMITTED', 'is waiting for approval, so deny or withdraw it'),
    unless('approvalState', 'APPROVED', 'has no proposed change to reject'),
    unless('approvalState', 'DENIED', 'is already denied'),
  ],
  APPROVE: TO_DECIDE,
  DENY: TO_DECIDE,
  WITHDRAW: [IS_WAITING, only('canUserWithdraw', true, 'was submitted by someone else')],
};

export function meetingAll(requirements: readonly Requirement[]): Criteria {
  return allOf(...requirements.map(({ criteria }) => criteria));
}

export const gridActionOrder = z.object({
  action: z.enum(GRID_ACTIONS),
  /** Absent, it means every item. */
  filterCriteria: orNull(jsonObject),
  comment: orNull(z.string().max(Limits.textLength)),
  /** From the count. What came up for a decision after that is left out. */
  seenUpTo: orNull(integer),
});
export type GridActionOrder = z.output<typeof gridActionOrder>;

const leftOutSchema = z.object({ reason: z.string(), count, firstItem: z.string() });
export type LeftOut = z.output<typeof leftOutSchema>;

export function describeLeftOut({ reason, count: total, firstItem }: LeftOut): string {
  const others = total > 1 ? `, and ${(total - 1).toLocaleString()} more likewise` : '';
  return `Left out: ${firstItem} ${reason}${others}.`;
}

export const gridActionCountSchema = z.object({
  readyCount: integer,
  leftOut: listOf(leftOutSchema),
  seenUpTo: integer,
});
export type GridActionCount = z.output<typeof gridActionCountSchema>;

export const gridActionResultSchema = z.object({
  /** Both are 0 if a job does the work. */
  doneCount: count,
  /** Of those submitted, the ones that needed no approval. */
  automaticCount: count,
  leftOut: listOf(leftOutSchema),
  job: orNull(jobSchema),
});
export type GridActionResult = z.output<typeof gridActionResultSchema>;
