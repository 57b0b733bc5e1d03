/** A link lets one person decide one step without signing in. Only a hash of its token is kept. */
import { sql } from 'kysely';
import { API_ROOT } from '../../protocol/http.ts';
import { digest, newSecret } from '../accounts/sign-ins.ts';
import type { Sender } from '../context.ts';
import { now, secondsFromNow, type Database } from '../db/database.ts';
import type { Letter } from '../outbox/letter.ts';

export const LINK_DAYS = 7;
const DAY_SECONDS = 24 * 60 * 60;
/** Until then a link that has expired can still say so. */
const KEPT_DAYS = 90;

/** By the key in the path. */
export const ACTIONS = {
  approve: { label: 'Approve', decision: 'APPROVED' },
  deny: { label: 'Deny', decision: 'DENIED' },
} as const;
export type ActionKey = keyof typeof ACTIONS;

export interface NewLinks {
  token: string;
  links: { label: string; url: string }[];
}

/** One for each action. They share a token, so using either ends both. */
export async function createLinks(
  { db, outbox }: Sender,
  { userId, stepId }: NonNullable<Letter['offer']>,
): Promise<NewLinks> {
  const token = newSecret();
  const { name } = await db
    .selectFrom('partitions')
    .innerJoin('users', 'users.partition_id', 'partitions.id')
    .select('name')
    .where('users.id', '=', userId)
    .executeTakeFirstOrThrow();
  await db
    .insertInto('action_links')
    .values({
      token_hash: digest(token),
      user_id: userId,
      step_id: stepId,
      expires_at: secondsFromNow(LINK_DAYS * DAY_SECONDS),
    })
    .execute();

  const root = `${outbox.appUrl()}${API_ROOT}/${name}/directaction`;
  const links = Object.entries(ACTIONS).map(([key, { label }]) => ({
    label,
    url: `${root}/${key}/${token}`,
  }));
  return { token, links };
}

export interface Link {
  userId: number;
  stepId: string;
  workflowId: number;
  isUsed: boolean;
  isExpired: boolean;
}

export function findLink(
  db: Database,
  partitionName: string,
  token: string,
): Promise<Link | undefined> {
  return db
    .selectFrom('action_links as link')
    .innerJoin('workflow_steps as step', 'step.id', 'link.step_id')
    .innerJoin('users', 'users.id', 'link.user_id')
    .innerJoin('partitions', 'partitions.id', 'users.partition_id')
    .select(['link.user_id as userId', 'link.step_id as stepId', 'step.workflow_id as workflowId'])
    .select(sql<boolean>`used_at is not null`.as('isUsed'))
    .select(sql<boolean>`expires_at <= now()`.as('isExpired'))
    .where('token_hash', '=', digest(token))
    .where('partitions.name', '=', partitionName)
    .executeTakeFirst();
}

/** Answers whether it was still good. Of two requests at once, only one finds it so. */
export async function spendLink(db: Database, token: string): Promise<boolean> {
  const { numUpdatedRows } = await db
    .updateTable('action_links')
    .set({ used_at: now })
    .where('token_hash', '=', digest(token))
    .where('used_at', 'is', null)
    .where('expires_at', '>', secondsFromNow(0))
    .executeTakeFirstOrThrow();
  return numUpdatedRows > 0n;
}

export async function deleteOldLinks(db: Database): Promise<void> {
  await db
    .deleteFrom('action_links')
    .where('expires_at', '<', secondsFromNow(-KEPT_DAYS * DAY_SECONDS))
    .execute();
}
