/** The `workflow` variable of a workflow logic. */
import {
  ANY,
  GroovyObject,
  illegalArgument,
  instanceOf,
  INT,
  Members,
  rest,
  TEXT,
  type MemberTable,
  type Value,
} from '../../../logic/index.ts';
import type { ApprovalStep } from '../contract.ts';
import { shortText } from '../run/item-state.ts';
import { handleMembers } from './handle.ts';

class StepBuilder extends GroovyObject {
  readonly typeName = 'ApprovalStep';
  readonly step: ApprovalStep;

  constructor(step: ApprovalStep) {
    super();
    this.step = step;
  }

  override get members(): MemberTable {
    return stepMembers;
  }
}

function including(texts: string[], added: Value[]): string[] {
  return [...new Set([...texts, ...added.filter((value) => value !== null).map(shortText)])];
}

const stepMembers = new Members(instanceOf('ApprovalStep', StepBuilder));

for (const [methods, field] of [
  [['withApprover', 'withApprovers'], 'loginNames'],
  [['withUserGroupApprover', 'withUserGroupApprovers'], 'groupNames'],
  [['withReason', 'withReasons'], 'reasons'],
] as const) {
  stepMembers.chainable(methods, [rest(ANY)], ({ step }, added) => {
    step[field] = including(step[field], added);
  });
}
stepMembers.chainable('setReason', [ANY], ({ step }, reason) => {
  step.reasons = including([], [reason]);
});
stepMembers.chainable('withMinApprovalsNeeded', [INT], ({ step }, count) => {
  if (count < 1) throw illegalArgument(`A step needs at least one approval, not ${count}.`);
  step.minApprovals = count;
});

export const workflowMembers = handleMembers();

workflowMembers.method('addApprovalStep', [TEXT], ({ state }, name) => {
  const approvers = { loginNames: [], groupNames: [] };
  const step = { name: shortText(name), reasons: [], ...approvers, minApprovals: 1 };
  state.addApprovalStep(step);
  return new StepBuilder(step);
});
