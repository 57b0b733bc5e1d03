/** A logic's emails and events. */
import { sql } from 'kysely';
import { quote } from '../../../protocol/fields.ts';
import { stringifyJson } from '../../../protocol/json.ts';
import { Limits } from '../../../protocol/limits.ts';
import { isEmailAddress } from '../../../protocol/shapes/events.ts';
import { inTransaction, type Context } from '../../context.ts';
import { secondsFromNow } from '../../db/database.ts';
import { emitEvent } from '../../events/emit.ts';
import type { CustomEventRequest, EmailRequest } from '../../logic-runtime/services.ts';
import { postLetter } from '../../outbox/post-letter.ts';
import { NO_MAIL_SERVER } from '../../outbox/settings.ts';
import { Refusal } from '../../refusal.ts';

function refuseIfLong(text: string, what: string): void {
  if (text.length <= Limits.messageLength) return;
  throw new Refusal(`${what} may have at most ${Limits.messageLength} characters.`);
}

/** A logic that mails for each row of a large table would get the sender blocked. */
async function refuseFlood({ db, user }: Context): Promise<void> {
  const { count } = await db
    .selectFrom('deliveries')
    .select(sql<number>`count(*)`.as('count'))
    .where('partition_id', '=', user.partitionId)
    .where('kind', '=', 'LOGIC_EMAIL')
    .where('created_at', '>', secondsFromNow(-60 * 60))
    .executeTakeFirstOrThrow();
  if (count < Limits.logicEmailsPerHour) return;
  throw new Refusal(`Logics may send at most ${Limits.logicEmailsPerHour} emails in an hour.`);
}

export async function sendLogicEmail(
  context: Context,
  { to, subject, text }: EmailRequest,
): Promise<null> {
  const address = to.trim();
  if (!isEmailAddress(address)) throw new Refusal(`${quote(to)} is not one email address.`);
  refuseIfLong(text, 'A message');
  if (!context.outbox.mail) throw new Refusal(NO_MAIL_SERVER);
  await refuseFlood(context);
  const { partitionId } = context.user;
  const letter = { subject, text };
  await postLetter(context.db, { kind: 'LOGIC_EMAIL', partitionId, address, letter });
  return null;
}

export async function emitCustomEvent(
  outer: Context,
  { object, ...head }: CustomEventRequest,
): Promise<null> {
  refuseIfLong(stringifyJson(object), "An event's JSON");
  await inTransaction(outer, (context) =>
    emitEvent(context, { eventType: 'CUSTOM', ...head }, () => [object]),
  );
  return null;
}
