/** Who is told of what happens to a workflow. */
import { sql } from 'kysely';
import type { NotificationKind } from '../../protocol/shapes/notification.ts';
import type { Context } from '../context.ts';
import type { Announcement } from '../workflows/announce.ts';
import type { Verdict } from '../workflows/approvable.ts';
import { loadDirectory } from '../workflows/directory.ts';
import { keyOfPerson, notify, type Addressee, type News } from './store.ts';

const KIND_OF_END: Record<Verdict, NotificationKind> = {
  APPROVED: 'APPROVED',
  NO_APPROVAL_REQUIRED: 'PASSED',
  DENIED: 'DENIED',
  WITHDRAWN: 'WITHDRAWN',
};

/** Where one change gives a person several reasons to hear of a workflow, the first here counts. */
const BY_IMPORTANCE = ['ended', 'stepOpened', 'watcherReached'] as const;

function byAddress(emails: readonly string[]): Addressee[] {
  return emails.map((email) => ({ email: email.toLowerCase() }));
}

/** By workflow, the watchers that it has reached. Those after a denial never heard of it. */
async function watchersOf(context: Context, ids: number[]): Promise<Map<number, Addressee[]>> {
  const watchers = new Map<number, Addressee[]>();
  if (ids.length === 0) return watchers;
  const steps = await context.db
    .selectFrom('workflow_steps')
    .select(['workflow_id', 'user_ids', 'group_ids', 'emails'])
    .where('workflow_id', '=', sql<number>`any(${ids}::bigint[])`)
    .where('status', '=', 'EXECUTED_NOTIFIED')
    .execute();
  if (steps.length === 0) return watchers;

  const directory = await loadDirectory(context);
  for (const step of steps) {
    const users = directory.peopleOf(step).map((userId) => ({ userId }));
    const earlier = watchers.get(step.workflow_id) ?? [];
    watchers.set(step.workflow_id, [...earlier, ...users, ...byAddress(step.emails)]);
  }
  return watchers;
}

function newsOf(announcement: Announcement, watchers: ReadonlyMap<number, Addressee[]>): News[] {
  const { workflow, recipients } = announcement;
  const { parent_typed_id: typedId, parent_label: parentLabel } = workflow;
  const about = {
    label: workflow.label,
    parent: typedId === null ? null : { typedId, label: parentLabel ?? '' },
    workflowId: workflow.id,
  };
  if (announcement.kind === 'submitted') return [];
  if (announcement.kind === 'ended') {
    const end = { ...about, kind: KIND_OF_END[announcement.verdict], remark: announcement.comment };
    return [...recipients, ...(watchers.get(workflow.id) ?? [])].map((to) => ({ ...end, to }));
  }
  const { step } = announcement;
  const kind = announcement.kind === 'stepOpened' ? 'TO_APPROVE' : 'WATCHING';
  const atStep = { ...about, kind, stepId: step.id, remark: workflow.submit_reason } as const;
  return [...recipients, ...byAddress(step.emails)].map((to) => ({ ...atStep, to }));
}

export async function notifyOfWorkflows(
  context: Context,
  announcements: readonly Announcement[],
): Promise<void> {
  const endedIds = announcements.flatMap(({ kind, workflow }) =>
    kind === 'ended' ? [workflow.id] : [],
  );
  const watchers = await watchersOf(context, endedIds);
  const all = BY_IMPORTANCE.flatMap((kind) =>
    announcements.filter((each) => each.kind === kind).flatMap((each) => newsOf(each, watchers)),
  );

  const firstForEach = new Map<string, News>();
  for (const news of all) {
    const key = `${news.workflowId} ${keyOfPerson(news.to)}`;
    if (!firstForEach.has(key)) firstForEach.set(key, news);
  }
  await notify(context, [...firstForEach.values()]);
}
