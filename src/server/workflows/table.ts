/** Who sees which workflows. In each condition `t` is the workflow and `step` one of its steps. */
import { sql } from 'kysely';
import { may } from '../accounts/access.ts';
import type { Actor } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import { computed, defineTable, derived, type Sql, type Table } from '../tables/table.ts';

function namesUser(user: Actor): Sql<boolean> {
  return sql`(${user.id} = any(step.user_ids) or step.group_ids && ${user.groupIds}::integer[])`;
}

/** The step waits for a decision, and this user can give it and has not yet. */
export function awaitsUser(user: Actor): Sql<boolean> {
  return sql`(step.status = 'PREEXECUTED' and ${namesUser(user)} and not exists (
    select from workflow_decisions where step_id = step.id and user_id = ${user.id}))`;
}

export function mayWithdraw(user: Actor): Sql<boolean> {
  return may(user, 'workflows.administer') ? sql`true` : sql`(t.created_by = ${user.id})`;
}

export function awaitsUserNow(user: Actor): Sql<boolean> {
  return sql`exists (
    select from workflow_steps as step where step.id = t.current_step_id and ${awaitsUser(user)})`;
}

export function involvesUser(user: Actor): Sql<boolean> {
  if (may(user, 'workflows.administer')) return sql`true`;
  return sql`(t.created_by = ${user.id} or exists (
    select from workflow_steps as step where step.workflow_id = t.id and ${namesUser(user)}))`;
}

export function workflowTable(context: Context, scope: 'active' | 'involved'): Table {
  const { user } = context;
  const submitterName = sql`(
    select coalesce(nullif(concat_ws(' ', first_name, last_name), ''), login_name)
    from users where id = t.created_by)`;

  return defineTable(context, {
    typeCode: 'W',
    noun: 'workflow',
    sqlName: 'workflows',
    visibility: scope === 'active' ? awaitsUserNow(user) : involvesUser(user),
    fields: [
      derived('uniqueName', 'text', sql`(t.approvable_name || '-' || t.id)`),
      computed('label', 'text'),
      computed('type', 'text'),
      derived('code', 'text', sql`split_part(t.approvable_typed_id, '.', 2)`),
      computed('approvableTypedId', 'text'),
      computed('approvableUniqueName', 'text', 'approvable_name'),
      computed('workflowStatus', 'text', 'status'),
      computed('currentStepId', 'text'),
      derived('submitterUserName', 'text', submitterName),
      computed('keyFigures', 'json'),
    ],
    businessKey: [],
  });
}
