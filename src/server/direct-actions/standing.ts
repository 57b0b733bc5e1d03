/** Whether a link can still be used, and if not, what to tell whoever opened it. */
import { loadActor } from '../accounts/users.ts';
import type { Context, Services } from '../context.ts';
import { loadRecords, withIds, type WorkflowRecord } from '../workflows/records.ts';
import { findLink, LINK_DAYS, type Link } from './links.ts';
import type { Notice } from './pages.ts';

export interface GoodLink {
  /** With the person whom the link is for. */
  context: Context;
  stepId: string;
  workflow: WorkflowRecord;
  /** Of the workflow in the app. */
  url: string;
}

export interface DeadLink extends Notice {
  httpStatus: 404 | 410;
}

function whyOutdated({ stepId }: Link, workflow: WorkflowRecord): string | null {
  if (workflow.status === 'WITHDRAWN') return 'What it was for has been withdrawn.';
  if (workflow.current_step_id !== stepId) return 'This step has been decided in the meantime.';
  return workflow.callerSeat === null ? 'This step no longer waits for your decision.' : null;
}

export function unknownLink({ outbox }: Services): DeadLink {
  return {
    httpStatus: 404,
    title: 'This link is not valid',
    text: 'Check that you opened the whole of it, as it stands in the email.',
    url: `${outbox.appUrl()}/approvals`,
  };
}

/** A dead link tells nothing of what it was for. */
export async function standingOf(
  services: Services,
  partitionName: string,
  token: string,
): Promise<GoodLink | DeadLink> {
  const link = await findLink(services.db, partitionName, token);
  if (!link) return unknownLink(services);
  const context = { ...services, user: await loadActor(services.db, link.userId) };
  const [workflow] = await loadRecords(context, withIds([link.workflowId]));
  if (!workflow) return unknownLink(services);

  const url = `${services.outbox.appUrl()}/approvals?workflow=${workflow.id}`;
  const dead = (title: string, text: string): DeadLink => ({ httpStatus: 410, title, text, url });
  if (link.isUsed) {
    return dead('This link has been used', 'It works once, and its decision is recorded.');
  }
  const outdated = whyOutdated(link, workflow);
  if (outdated) return dead('This link is out of date', outdated);
  if (link.isExpired) {
    return dead('This link has expired', `It worked for ${LINK_DAYS} days. Sign in to decide.`);
  }
  return { context, stepId: link.stepId, workflow, url };
}
