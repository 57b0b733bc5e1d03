/** A partition's users and groups, read once for any number of steps. */
import { sql } from 'kysely';
import { displayName } from '../../protocol/shapes/session.ts';
import type { Context } from '../context.ts';

export interface Person {
  id: number;
  loginName: string;
  name: string;
  email: string | null;
}

export interface Group {
  id: number;
  uniqueName: string;
  label: string;
  memberIds: number[];
}

interface Naming {
  user_ids: readonly number[];
  group_ids: readonly number[];
}

export class Directory {
  readonly users: ReadonlyMap<number, Person>;
  readonly groups: ReadonlyMap<number, Group>;
  readonly userIdsByName: ReadonlyMap<string, number>;
  readonly groupIdsByName: ReadonlyMap<string, number>;

  constructor(users: readonly Person[], groups: readonly Group[]) {
    this.users = new Map(users.map((user) => [user.id, user]));
    this.groups = new Map(groups.map((group) => [group.id, group]));
    this.userIdsByName = new Map(users.map(({ id, loginName }) => [loginName, id]));
    this.groupIdsByName = new Map(groups.map(({ id, uniqueName }) => [uniqueName, id]));
  }

  nameOf(userId: number | null | undefined): string | null {
    return userId == null ? null : (this.users.get(userId)?.name ?? null);
  }

  /** The users that a step names, and the members of its groups but for `exceptMemberId`. */
  peopleOf(step: Naming, exceptMemberId: number | null = null): number[] {
    const members = step.group_ids.flatMap((id) => this.groups.get(id)?.memberIds ?? []);
    return [...new Set([...step.user_ids, ...members.filter((id) => id !== exceptMemberId)])];
  }
}

export async function loadDirectory({ db, user }: Context): Promise<Directory> {
  const users = await db
    .selectFrom('users')
    .select(['id', 'login_name as loginName', 'first_name as firstName', 'last_name as lastName'])
    .select('email')
    .where('partition_id', '=', user.partitionId)
    .execute();
  const memberIds = sql<number[]>`array(
    select user_id::integer from user_group_members where group_id = user_groups.id)`;
  const groups = await db
    .selectFrom('user_groups')
    .select(['id', 'unique_name as uniqueName', 'label', memberIds.as('memberIds')])
    .where('partition_id', '=', user.partitionId)
    .execute();
  return new Directory(
    users.map((each) => ({ ...each, name: displayName(each) })),
    groups,
  );
}
