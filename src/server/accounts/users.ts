import { sql, type RawBuilder } from 'kysely';
import { displayName } from '../../protocol/shapes/session.ts';
import type { Database } from '../db/database.ts';
import { hashPassword, TRIVIAL_COST, verifyPassword, type Cost } from './passwords.ts';

/** A user, with all that access checks need. */
export interface Actor {
  id: number;
  partitionId: number;
  partitionName: string;
  version: number;
  loginName: string;
  firstName: string | null;
  lastName: string | null;
  email: string | null;
  roleNames: string[];
  groupIds: number[];
}

export interface NewUser {
  loginName: string;
  password: string;
  roleNames: string[];
  firstName?: string;
  lastName?: string;
  email?: string | undefined;
  groupIds?: number[];
  /** The password is published, so the server must stay on loopback. */
  hasDemoPassword?: boolean;
  /** Lowered by tests, which create users by the hundred. */
  hashCost?: Cost;
}

export async function loadActor(db: Database, userId: number): Promise<Actor> {
  return db
    .selectFrom('users')
    .innerJoin('partitions', 'partitions.id', 'users.partition_id')
    .select([
      'users.id',
      'partitions.id as partitionId',
      'partitions.name as partitionName',
      'version',
      'login_name as loginName',
      'first_name as firstName',
      'last_name as lastName',
      'email',
      'role_names as roleNames',
      sql<number[]>`array(
        select group_id::integer from user_group_members where user_id = users.id
      )`.as('groupIds'),
    ])
    .where('users.id', '=', userId)
    .executeTakeFirstOrThrow();
}

/** The user with these credentials, or null. */
export async function checkCredentials(
  db: Database,
  credentials: { partitionName: string; loginName: string; password: string },
): Promise<Actor | null> {
  const user = await db
    .selectFrom('users')
    .innerJoin('partitions', 'partitions.id', 'users.partition_id')
    .select(['users.id', 'password_hash'])
    .where('partitions.name', '=', credentials.partitionName)
    .where('login_name', '=', credentials.loginName)
    .executeTakeFirst();
  const isRight = await verifyPassword(credentials.password, user?.password_hash ?? null);
  return user && isRight ? loadActor(db, user.id) : null;
}

export async function createUser(db: Database, partitionId: number, user: NewUser): Promise<Actor> {
  const { id } = await db
    .insertInto('users')
    .values({
      partition_id: partitionId,
      login_name: user.loginName,
      first_name: user.firstName,
      last_name: user.lastName,
      email: user.email,
      password_hash: await hashPassword(
        user.password,
        user.hasDemoPassword ? TRIVIAL_COST : user.hashCost,
      ),
      has_demo_password: user.hasDemoPassword ?? false,
      role_names: user.roleNames,
    })
    .returning('id')
    .executeTakeFirstOrThrow();
  for (const groupId of user.groupIds ?? []) {
    await db.insertInto('user_group_members').values({ group_id: groupId, user_id: id }).execute();
  }
  return loadActor(db, id);
}

export async function createGroup(
  db: Database,
  partitionId: number,
  group: { uniqueName: string; label: string },
): Promise<number> {
  const { id } = await db
    .insertInto('user_groups')
    .values({ partition_id: partitionId, unique_name: group.uniqueName, label: group.label })
    .returning('id')
    .executeTakeFirstOrThrow();
  return id;
}

/** The display name of the user whose id is in a column, such as `t.created_by`, or is worked out. */
export function displayNameSql(userId: string | RawBuilder<unknown>): RawBuilder<string | null> {
  return sql`(
    select coalesce(nullif(concat_ws(' ', named.first_name, named.last_name), ''), named.login_name)
    from users as named where named.id = ${typeof userId === 'string' ? sql.ref(userId) : userId})`;
}

export async function displayNames(db: Database, userIds: number[]): Promise<Map<number, string>> {
  const users = await db
    .selectFrom('users')
    .select(['id', 'login_name as loginName', 'first_name as firstName', 'last_name as lastName'])
    .where('id', '=', sql<number>`any(${userIds}::bigint[])`)
    .execute();
  return new Map(users.map((user) => [user.id, displayName(user)]));
}

/** Login names, in the order in which the users were created. */
export async function usersWithDemoPassword(db: Database): Promise<string[]> {
  const users = await db
    .selectFrom('users')
    .select('login_name')
    .where('has_demo_password', '=', true)
    .orderBy('id')
    .execute();
  return users.map((user) => user.login_name);
}

export function loginNameSql(idColumn: string): RawBuilder<string | null> {
  return sql`(select login_name from users where id = ${sql.ref(idColumn)})`;
}
