/** From the names that a logic or a person gives to a step that can be stored. */
import * as z from 'zod';
import { Limits } from '../../protocol/limits.ts';
import type { DeclaredStep } from '../logic-runtime/contract.ts';
import { calculationFailed } from '../refusal.ts';
import type { Directory } from './directory.ts';
import { needsDecision, type StepTerms } from './steps.ts';

const emailAddress = z.email().max(Limits.keyLength);

function faultOf({ kind, name }: Pick<StepTerms, 'kind' | 'name'>, fault: string): Error {
  return calculationFailed(`The ${kind} step "${name}" ${fault}.`);
}

/** Such a step would make its workflow wait forever. */
export function refuseIfUnfinishable(
  directory: Directory,
  step: StepTerms,
  submitterId: number | null,
): void {
  if (!needsDecision(step)) return;
  const count = directory.peopleOf(step, submitterId).length;
  if (count >= step.min_approvals) return;
  const besides = count < directory.peopleOf(step).length ? ' besides the submitter' : '';
  const approvers = count === 1 ? '1 approver' : `${count} approvers`;
  throw faultOf(step, `has ${approvers}${besides} but needs ${step.min_approvals}`);
}

/** `submitterId` is null where it is not known yet who submits. */
export function resolveStep(
  directory: Directory,
  step: DeclaredStep,
  submitterId: number | null,
): StepTerms {
  function idsOf(names: string[], known: ReadonlyMap<string, number>, kind: string): number[] {
    return [...new Set(names)].map((name) => {
      const id = known.get(name);
      if (id === undefined) throw faultOf(step, `names an unknown ${kind}, "${name}"`);
      return id;
    });
  }

  const badAddress = step.emails.find((email) => !emailAddress.safeParse(email).success);
  if (badAddress !== undefined) {
    throw faultOf(step, `names "${badAddress}", which is no email address`);
  }
  const terms = {
    kind: step.kind,
    name: step.name,
    reasons: step.reasons,
    user_ids: idsOf(step.loginNames, directory.userIdsByName, 'user'),
    group_ids: idsOf(step.groupNames, directory.groupIdsByName, 'group'),
    emails: [...new Set(step.emails)],
    min_approvals: step.minApprovals,
    satisfied_comment: step.satisfiedComment,
    post_step_logic: (step.kind === 'approval' && step.postStepLogic) || null,
  };
  refuseIfUnfinishable(directory, terms, submitterId);
  return terms;
}
