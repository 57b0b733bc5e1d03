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
import type { ItemState } from '../run/item-state.ts';
import { Handle, handleMembers } from './handle.ts';
import { declareMissing } from './not-yet.ts';

class StepBuilder extends GroovyObject {
  readonly typeName = 'ApprovalStep';
  readonly step: ApprovalStep;
  private readonly state: ItemState;

  constructor(state: ItemState, step: ApprovalStep) {
    super();
    this.state = state;
    this.step = step;
  }

  override get members(): MemberTable {
    return stepMembers;
  }

  /** Nulls and repeats are left out. */
  add(field: 'loginNames' | 'groupNames' | 'reasons', values: Value[]): void {
    const added = values.filter((each) => each !== null).map((each) => this.state.keptText(each));
    this.step[field] = [...new Set([...this.step[field], ...added])];
  }
}

export const stepMembers = new Members(instanceOf('ApprovalStep', StepBuilder));

for (const [methods, field] of [
  [['withApprover', 'withApprovers'], 'loginNames'],
  [['withUserGroupApprover', 'withUserGroupApprovers'], 'groupNames'],
  [['withReason', 'withReasons'], 'reasons'],
] as const) {
  stepMembers.chainable(methods, [rest(ANY)], (builder, values) => builder.add(field, values));
}
stepMembers.chainable('setReason', [ANY], (builder, reason) => {
  builder.step.reasons = [];
  builder.add('reasons', [reason]);
});
stepMembers.chainable('withMinApprovalsNeeded', [INT], ({ step }, count) => {
  if (count < 1) throw illegalArgument(`A step needs at least one approval, not ${count}.`);
  step.minApprovals = count;
});

export const workflowMembers = handleMembers();

workflowMembers.method('addApprovalStep', [TEXT], ({ state }, name) => {
  const approvers = { loginNames: [], groupNames: [] };
  const step = { name: state.keptText(name), reasons: [], ...approvers, minApprovals: 1 };
  state.addApprovalStep(step);
  return new StepBuilder(state, step);
});

declareMissing(stepMembers, 'ApprovalStep');
declareMissing(workflowMembers, 'workflow');

/** A variable that only some runs have: `workflow`, or the object that is to be approved. */
export function bindingOf(state: ItemState, name: string): Value | undefined {
  const isWorkflow = name === 'workflow' && state.run.request.mode === 'workflow';
  return isWorkflow ? new Handle('workflow', workflowMembers, state) : state.binding(name);
}
