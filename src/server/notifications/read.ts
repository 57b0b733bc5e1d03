import { sql, type Selectable } from 'kysely';
import type { JsonObject } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { TODO_DONE } from '../../protocol/shapes/todo.ts';
import { displayNameSql } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import type { OutboxTables } from '../db/schemas/outbox.ts';
import { wordingOf } from './wording.ts';

export type StoredNotification = Selectable<OutboxTables['notifications']> & {
  causedByName: string | null;
  isSettled: boolean;
};

/** Whether what the notification `t` asks for has been dealt with, by anyone. */
export const IS_SETTLED = sql<boolean>`(case
  when t.kind = 'TODO' then
    not exists (select from todos
      where id = t.todo_id and assigned_to = t.user_id and status <> ${TODO_DONE})
  when t.kind <> 'TO_APPROVE' then false
  when t.item_count = 1 then
    not exists (select from workflows where id = t.workflow_id and current_step_id = t.step_id)
    or exists (select from workflow_decisions where step_id = t.step_id
      and coalesce(t.for_user_id, t.user_id) in (user_id, for_user_id))
  else not exists (select from workflows
    where parent_typed_id = t.parent_typed_id and status = 'SUBMITTED') end)`;

/** What makes a row `t` a `StoredNotification`. */
export const NOTIFICATION_COLUMNS = sql`t.*, ${IS_SETTLED} as "isSettled",
  ${displayNameSql('t.caused_by')} as "causedByName"`;

const IS_UNREAD = sql<boolean>`(not t.is_read and not ${IS_SETTLED})`;

/** Unread ones are chosen first, so that none hides behind a run of newer ones that are read. */
export async function notificationsOf({ db, user }: Context): Promise<JsonObject> {
  const { rows } = await sql<StoredNotification & { unreadCount: number }>`
    select ${NOTIFICATION_COLUMNS} from (
      select t.*, count(*) filter (where ${IS_UNREAD}) over () as "unreadCount"
      from notifications as t where user_id = ${user.id}
      order by ${IS_UNREAD} desc, told_at desc, id desc limit ${Limits.notificationsShown}) as t
    order by told_at desc, id desc
  `.execute(db);
  const latest = rows.map((row) => ({
    id: row.id,
    kind: row.kind,
    ...wordingOf(row),
    remark: row.remark,
    date: row.told_at,
    isRead: row.is_read || row.isSettled,
    isSettled: row.isSettled,
  }));
  return { unreadCount: rows[0]?.unreadCount ?? 0, latest };
}

export async function markRead({ db, user }: Context, ids?: readonly number[]): Promise<void> {
  await db
    .updateTable('notifications')
    .set({ is_read: true })
    .where('user_id', '=', user.id)
    .where('is_read', '=', false)
    .where(ids ? sql<boolean>`id = any(${ids}::bigint[])` : sql<boolean>`true`)
    .execute();
}
