/** A step's facts as sentences, for the timeline and for a plan. */
import type { WorkflowStep } from '../../client/index.ts';
import { isWatcherStep } from '../../protocol/shapes/workflow.ts';
import { formatList } from '../format.ts';

/** Any one of several approvers will do, while every watcher is told. */
export function peopleOf(step: WorkflowStep): string {
  const names = [...step.userNames, ...step.userGroupNames, ...step.emails];
  if (names.length === 0) return step.userName ?? 'nobody';
  const isChoice = !isWatcherStep(step) && step.minApprovalsNeeded === 1;
  return formatList(names, isChoice ? 'disjunction' : 'conjunction');
}

export function approversOf(step: WorkflowStep): string {
  const count = step.minApprovalsNeeded;
  return count > 1 ? `${peopleOf(step)}, of whom ${count} must approve` : peopleOf(step);
}

export function isSatisfied({ executionStatus }: WorkflowStep): boolean {
  return executionStatus === 'ALREADY_SATISFIED';
}

export function satisfiedWords({ comment }: WorkflowStep): string {
  return comment ? `Already satisfied: ${comment}` : 'Already satisfied';
}

export function adderOf({ addedByName, addedByLogic }: WorkflowStep): string | null {
  return addedByLogic ? `the logic ${addedByLogic}` : addedByName;
}
