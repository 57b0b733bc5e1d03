import { sql } from 'kysely';
import { commands } from '../../protocol/commands/index.ts';
import { Limits } from '../../protocol/limits.ts';
import { Status } from '../../protocol/status.ts';
import { inTransaction } from '../context.ts';
import { touchedBy } from '../db/database.ts';
import { handle, NO_DATA } from '../http/handler.ts';
import { invalid, missing } from '../refusal.ts';
import { requirePermission } from './access.ts';
import { hashPassword } from './passwords.ts';
import { endOtherSignIns, endSignIn } from './sign-ins.ts';
import { checkCredentials } from './users.ts';

const { session } = commands;
const NAMES_FOUND = 30;

export const accountHandlers = [
  handle(session.login, async ({ user }) => {
    const { id, version, loginName, firstName, lastName, email, roleNames } = user;
    const typedId = `${id}.U`;
    return {
      status: Status.loginSuccess,
      data: [{ typedId, version, loginName, firstName, lastName, email, roleNames }],
    };
  }),

  handle(session.logout, async ({ db }, { signInId }) => {
    await endSignIn(db, { id: signInId });
    return NO_DATA;
  }),

  handle(session.findUsers, async ({ db, user }, { body }) => {
    const names = sql`lower(concat_ws(' ', first_name, last_name, login_name))`;
    const data = await db
      .selectFrom('users')
      .select(sql<string>`id || '.U'`.as('typedId'))
      .select(['login_name as loginName', 'first_name as firstName', 'last_name as lastName'])
      .where('partition_id', '=', user.partitionId)
      .where(sql<boolean>`strpos(${names}, lower(${body.data.text})) > 0`)
      .orderBy('login_name')
      .limit(NAMES_FOUND)
      .execute();
    return { data };
  }),

  handle(session.findGroups, async ({ db, user }, { body }) => {
    const names = sql`lower(concat_ws(' ', label, unique_name))`;
    const data = await db
      .selectFrom('user_groups')
      .select([sql<string>`id || '.UG'`.as('typedId'), 'unique_name as uniqueName', 'label'])
      .where('partition_id', '=', user.partitionId)
      .where(sql<boolean>`strpos(${names}, lower(${body.data.text})) > 0`)
      .orderBy('label')
      .limit(NAMES_FOUND)
      .execute();
    return { data };
  }),

  handle(session.changePassword, async (context, { params, body, signInId }) => {
    const { user } = context;
    const { newPassword, oldPassword } = body.data;
    if (params.userId !== user.id) {
      requirePermission(user, 'users.edit');
    } else if (!(await checkCredentials(context.db, { ...user, password: oldPassword ?? '' }))) {
      throw invalid({ oldPassword: 'The current password is wrong.' });
    }
    if (newPassword.length < Limits.shortestPassword) {
      throw invalid({
        newPassword: `A password needs ${Limits.shortestPassword} characters or more.`,
      });
    }

    const hash = await hashPassword(newPassword);
    await inTransaction(context, async ({ db }) => {
      const changed = await db
        .updateTable('users')
        .set({ password_hash: hash, has_demo_password: false, ...touchedBy(user.id) })
        .where('id', '=', params.userId)
        .where('partition_id', '=', user.partitionId)
        .returning('id')
        .executeTakeFirst();
      if (!changed) throw missing(`user with the id ${params.userId}`);
      await endOtherSignIns(db, changed.id, signInId);
    });
    return NO_DATA;
  }),
];
