/** Turns the notifications that have finished gathering into emails. */
import { sql } from 'kysely';
import { formatCount } from '../../protocol/format.ts';
import type { Sender } from '../context.ts';
import { transact, type Database } from '../db/database.ts';
import type { Letter, LetterBody } from '../outbox/letter.ts';
import { postLetter } from '../outbox/post-letter.ts';
import { MASS_ACTION_JOB_TYPE } from '../price-grids/mass-action.ts';
import { briefOf, section } from './brief.ts';
import { NOTIFICATION_COLUMNS, type StoredNotification } from './read.ts';
import { wordingOf } from './wording.ts';

const AT_ONCE = 50;

type Due = StoredNotification & { address: string | null };

/** A mass action may pause for longer than a notification gathers, so its job is waited for. */
const IS_DUE = sql<boolean>`gathers_until <= now() and not exists (
  select from jobs where target = parent_typed_id and type = ${MASS_ACTION_JOB_TYPE}
    and status in ('WAITING_FOR_DISPATCH', 'PROCESSING'))`;

async function closeDue(db: Database): Promise<Due[]> {
  const { rows } = await sql<Due>`
    update notifications as t set gathers_until = null
    where id = any(array(
      select id from notifications where ${IS_DUE}
      order by gathers_until limit ${AT_ONCE} for update skip locked))
    returning ${NOTIFICATION_COLUMNS},
      coalesce(t.email, (select email from users where id = t.user_id)) as address
  `.execute(db);
  return rows;
}

async function bodyOf(db: Database, due: Due): Promise<LetterBody> {
  const { kind, label, remark, item_count: count, workflow_id: workflowId } = due;
  if (workflowId === null) return { text: label, figures: [], lists: section('About', [remark]) };

  const isUnderWay = kind === 'TO_APPROVE' || kind === 'WATCHING';
  if (count > 1) {
    const text = `This is about ${label} and ${formatCount(count - 1, 'other item')}.`;
    return { text, figures: [], lists: section(isUnderWay ? 'Note' : 'Comment', [remark]) };
  }
  const brief = await briefOf(db, { workflowId, stepId: due.step_id, forUserId: due.for_user_id });
  const comment = isUnderWay ? [] : section('Comment', [remark]);
  return { text: brief.text, figures: brief.figures, lists: [...comment, ...brief.lists] };
}

async function letterOf(db: Database, due: Due): Promise<Letter> {
  const { kind, user_id: userId, step_id: stepId } = due;
  const { headline, subject, path } = wordingOf(due);
  const isOneDecision = kind === 'TO_APPROVE' && due.item_count === 1;
  return {
    subject: `${headline}: ${subject}`,
    ...(await bodyOf(db, due)),
    // Whoever is known only by their address cannot sign in.
    path: userId === null ? null : path,
    offer: isOneDecision && userId !== null && stepId !== null ? { userId, stepId } : null,
  };
}

export async function mailDueNotifications({ db: database, outbox }: Sender): Promise<void> {
  const firstDue = database.selectFrom('notifications').select('id').where(IS_DUE).limit(1);
  if (!(await firstDue.executeTakeFirst())) return;

  await transact(database, async (db) => {
    for (const due of await closeDue(db)) {
      if (!outbox.mail || due.address === null || due.isSettled) continue;
      const { partition_id: partitionId, address } = due;
      const letter = await letterOf(db, due);
      await postLetter(db, { kind: 'NOTIFICATION', partitionId, address, letter });
    }
  });
}
