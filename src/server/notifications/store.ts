/**
 * A notification gathers for a while before it is mailed: news of the same kind, from the same
 * person and about the same grid is added to it. So a bulk action tells each person once.
 */
import { sql } from 'kysely';
import type { NotificationKind } from '../../protocol/shapes/notification.ts';
import type { Context } from '../context.ts';
import { jsonb, now, secondsFromNow, type Database } from '../db/database.ts';

/** A user, or someone of whom only the address is known. */
export type Addressee = { userId: number; forUserId?: number | null } | { email: string };

/** The context's user is the one who caused it. */
export interface News {
  to: Addressee;
  kind: NotificationKind;
  label: string;
  remark: string | null;
  /** Only news with a parent is gathered. */
  parent?: { typedId: string; label: string } | null;
  workflowId?: number;
  stepId?: string;
  todoId?: number;
}

const KEPT_SECONDS = 90 * 24 * 60 * 60;

export function keyOfPerson(person: Addressee): string {
  return 'email' in person ? person.email : String(person.userId);
}

function gathered(all: readonly News[]): { news: News; count: number }[] {
  const groups = new Map<string, { news: News; count: number }>();
  for (const [index, news] of all.entries()) {
    const key = `${keyOfPerson(news.to)} ${news.kind} ${news.parent?.typedId ?? index}`;
    const group = groups.get(key) ?? { news, count: 0 };
    // A remark is only told if it holds for all of them.
    if (group.news.remark !== news.remark) group.news = { ...group.news, remark: null };
    groups.set(key, { ...group, count: group.count + 1 });
  }
  return [...groups.values()];
}

/** Call it in the transaction of what it tells of. Nobody is told of what they did themselves. */
export async function notify({ db, user, outbox }: Context, all: readonly News[]): Promise<void> {
  const forOthers = all.filter(({ to }) => 'email' in to || to.userId !== user.id);
  if (forOthers.length === 0) return;
  const rows = gathered(forOthers).map(({ news, count }) => ({
    ...('email' in news.to
      ? { email: news.to.email }
      : { user_id: news.to.userId, for_user_id: news.to.forUserId }),
    kind: news.kind,
    label: news.label,
    remark: news.remark,
    parent_typed_id: news.parent?.typedId,
    parent_label: news.parent?.label,
    item_count: count,
    workflow_id: news.workflowId,
    step_id: news.stepId,
    todo_id: news.todoId,
  }));
  const given = sql`user_id, for_user_id, email, kind, label, remark, parent_typed_id, parent_label,
    item_count, workflow_id, step_id, todo_id`;
  const gathersUntil = sql`case when parent_typed_id is null then now()
    else ${secondsFromNow(outbox.pace.gatherSeconds)} end`;

  // In one order, so that two transactions that add to the same notifications cannot deadlock.
  await sql`
    insert into notifications as t (partition_id, caused_by, gathers_until, ${given})
    select ${user.partitionId}, ${user.id}, ${gathersUntil}, ${given}
    from jsonb_populate_recordset(null::notifications, ${jsonb(rows)})
    order by user_id, email, kind, parent_typed_id
    on conflict (coalesce(email, user_id::text), kind, parent_typed_id, caused_by)
      where gathers_until is not null
    do update set item_count = t.item_count + excluded.item_count,
      remark = case when t.remark = excluded.remark then t.remark end,
      gathers_until = excluded.gathers_until, is_read = false, told_at = ${now}
  `.execute(db);
}

export async function deleteOldNotifications(db: Database): Promise<void> {
  await db
    .deleteFrom('notifications')
    .where('told_at', '<', secondsFromNow(-KEPT_SECONDS))
    .execute();
}
