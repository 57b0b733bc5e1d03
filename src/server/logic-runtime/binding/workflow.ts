/** `workflow` in a workflow logic, and `currentWorkflow` in a post-step logic. */
import {
  ANY,
  BOOLEAN,
  GroovyObject,
  illegalArgument,
  instanceOf,
  INT,
  Members,
  nullable,
  optional,
  rest,
  TEXT,
  type MemberTable,
  type Value,
} from '../../../logic/index.ts';
import type { DeclaredStep } from '../contract.ts';
import type { ItemState } from '../run/item-state.ts';
import { Handle, handleMembers } from './handle.ts';

type ListField = 'loginNames' | 'groupNames' | 'emails' | 'reasons';

class StepBuilder extends GroovyObject {
  readonly typeName: string;
  readonly step: DeclaredStep;
  readonly state: ItemState;

  constructor(state: ItemState, kind: DeclaredStep['kind'], name: string) {
    super();
    this.typeName = kind === 'approval' ? 'ApprovalStep' : 'WatcherStep';
    this.state = state;
    this.step = {
      kind,
      name: state.keptText(name),
      reasons: [],
      loginNames: [],
      groupNames: [],
      emails: [],
      minApprovals: 1,
      satisfiedComment: null,
      postStepLogic: null,
    };
    state.declareStep(this.step);
  }

  override get members(): MemberTable {
    return this.step.kind === 'approval' ? approvalStepMembers : watcherStepMembers;
  }

  /** Nulls and repeats are left out. */
  add(field: ListField, values: Value[]): void {
    const added = values.filter((each) => each !== null).map((each) => this.state.keptText(each));
    this.step[field] = [...new Set([...this.step[field], ...added])];
  }
}

/** Each method that adds to a list also has a plural. */
function stepMembers(typeName: string, adders: Record<string, ListField>): Members<StepBuilder> {
  const members = new Members(instanceOf(typeName, StepBuilder));
  for (const [method, field] of Object.entries<ListField>({ ...adders, withReason: 'reasons' })) {
    members.chainable([method, `${method}s`], [rest(ANY)], (builder, values) =>
      builder.add(field, values),
    );
  }
  members.chainable('setReason', [ANY], (builder, reason) => {
    builder.step.reasons = [];
    builder.add('reasons', [reason]);
  });
  return members;
}

export const approvalStepMembers = stepMembers('ApprovalStep', {
  withApprover: 'loginNames',
  withUserGroupApprover: 'groupNames',
});
approvalStepMembers.chainable('withMinApprovalsNeeded', [INT], ({ step }, count) => {
  if (count < 1) throw illegalArgument(`A step needs at least one approval, not ${count}.`);
  step.minApprovals = count;
});
// Only text satisfies a step, so that a `false` cannot be taken for a comment and skip it.
approvalStepMembers.chainable('withAlreadySatisfied', [nullable(TEXT)], ({ step, state }, why) => {
  step.satisfiedComment = why?.trim() ? state.keptText(why) : null;
});
approvalStepMembers.chainable('withPostStepLogic', [nullable(TEXT)], ({ step, state }, name) => {
  step.postStepLogic = name && state.keptText(name);
});

export const watcherStepMembers = stepMembers('WatcherStep', {
  withWatcher: 'loginNames',
  withUserWatcher: 'loginNames',
  withUserGroupWatcher: 'groupNames',
  withEmailWatcher: 'emails',
});

function stepAdders(verb: 'add' | 'insert'): Members<Handle> {
  const members = handleMembers();
  members.method(
    `${verb}ApprovalStep`,
    [TEXT],
    ({ state }, name) => new StepBuilder(state, 'approval', name),
  );
  members.method(
    `${verb}WatcherStep`,
    [TEXT],
    ({ state }, name) => new StepBuilder(state, 'watcher', name),
  );
  return members;
}

export const currentWorkflowMembers = stepAdders('insert');

export const workflowMembers = stepAdders('add');
workflowMembers.chainable('withSelectStepOnDeny', [optional(BOOLEAN)], ({ state }, isOn) => {
  state.workflow.offersStepOnDeny = isOn ?? true;
});
workflowMembers.chainable(
  'withAddStepRestrictedToWFAdmin',
  [optional(BOOLEAN)],
  ({ state }, isOn) => {
    state.workflow.restrictsAdding = isOn ?? true;
  },
);
workflowMembers.chainable(
  'withDefaultPostApprovalStepLogic',
  [nullable(TEXT)],
  ({ state }, name) => {
    state.workflow.defaultPostStepLogic = name && state.keptText(name);
  },
);

/** A variable that only some runs have: one of these two, or the object that is to be approved. */
export function bindingOf(state: ItemState, name: string): Value | undefined {
  const { mode } = state.run.request;
  if (name === 'workflow' && mode === 'workflow') return new Handle(name, workflowMembers, state);
  if (name === 'currentWorkflow' && mode === 'postStep') {
    return new Handle(name, currentWorkflowMembers, state);
  }
  return state.binding(name);
}
