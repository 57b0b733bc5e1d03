import { today } from '../../protocol/dates.ts';
import type { Context } from '../context.ts';
import type { ApprovalStep, RunItem } from '../logic-runtime/contract.ts';
import { findWorkflowLogic, getWorkflowLogic } from '../logics/find.ts';
import { runForEach, succeeded } from '../logics/run.ts';
import { calculationFailed } from '../refusal.ts';

export interface PlannedStep {
  name: string;
  reasons: string[];
  userIds: number[];
  groupIds: number[];
  minApprovals: number;
}

interface Directory {
  users: Map<string, number>;
  groups: Map<string, number>;
  members: { group_id: number; user_id: number }[];
}

export async function loadDirectory({ db, user }: Context): Promise<Directory> {
  const users = await db
    .selectFrom('users')
    .select(['id', 'login_name'])
    .where('partition_id', '=', user.partitionId)
    .execute();
  const groups = await db
    .selectFrom('user_groups')
    .select(['id', 'unique_name'])
    .where('partition_id', '=', user.partitionId)
    .execute();
  const members = await db
    .selectFrom('user_group_members')
    .innerJoin('user_groups', 'user_groups.id', 'group_id')
    .select(['group_id', 'user_id'])
    .where('partition_id', '=', user.partitionId)
    .execute();
  return {
    users: new Map(users.map(({ id, login_name }) => [login_name, id])),
    groups: new Map(groups.map(({ id, unique_name }) => [unique_name, id])),
    members,
  };
}

/** Refuses a step that nobody could finish, because its workflow would wait forever. */
export function resolveStep(directory: Directory, step: ApprovalStep): PlannedStep {
  function idsOf(names: string[], known: Map<string, number>, kind: string): number[] {
    return names.map((name) => {
      const id = known.get(name);
      if (id !== undefined) return id;
      throw calculationFailed(
        `The approval step "${step.name}" names an unknown ${kind}, "${name}".`,
      );
    });
  }

  const userIds = idsOf(step.loginNames, directory.users, 'user');
  const groupIds = idsOf(step.groupNames, directory.groups, 'group');
  const members = directory.members.filter((member) => groupIds.includes(member.group_id));
  const approvers = new Set([...userIds, ...members.map((member) => member.user_id)]);
  if (approvers.size < step.minApprovals) {
    throw calculationFailed(
      `The approval step "${step.name}" has ${approvers.size} approvers but needs ${step.minApprovals}.`,
    );
  }
  return {
    name: step.name,
    reasons: step.reasons,
    userIds,
    groupIds,
    minApprovals: step.minApprovals,
  };
}

/** Asks the logic of that name, or else that of the type, who must approve each object. With no logic, nobody must. */
export async function planSteps<Item>(
  context: Context,
  workflowType: string,
  items: readonly Item[],
  toRunItem: (item: Item) => RunItem,
  logicName: string | null = null,
): Promise<{ item: Item; steps: PlannedStep[] }[]> {
  const targetDate = today();
  const logic = logicName
    ? await getWorkflowLogic(context, logicName, targetDate)
    : await findWorkflowLogic(context, workflowType, targetDate);
  if (!logic) return items.map((item) => ({ item, steps: [] }));

  const request = { logic, mode: 'workflow', targetDate, inputs: {} } as const;
  const runs = await runForEach(context, request, items, toRunItem);
  const directory = await loadDirectory(context);
  return runs.map(({ item, outcome }) => ({
    item,
    steps: succeeded(outcome).approvalSteps.map((step) => resolveStep(directory, step)),
  }));
}
