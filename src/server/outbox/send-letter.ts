import type { Sender } from '../context.ts';
import { createLinks, LINK_DAYS } from '../direct-actions/links.ts';
import { Refusal } from '../refusal.ts';
import type { Claim } from './claim.ts';
import { toMail, type Letter } from './letter.ts';
import { sendMail } from './smtp.ts';

const LINK_NOTE =
  `Approve and Deny ask you to confirm. They work once, for ${LINK_DAYS} days, ` +
  'and without signing in, so do not forward this email.';

/** Answers and refuses as `sendMail` does. */
export async function sendLetter(
  sender: Sender,
  claim: Claim,
  letter: Letter,
  stop: AbortSignal | undefined,
): Promise<string> {
  const { outbox } = sender;
  const offered = letter.offer && (await createLinks(sender, letter.offer));
  const toApp = letter.path
    ? [{ label: 'Open in Pricedesk', url: outbox.appUrl() + letter.path }]
    : [];
  const links = [...(offered?.links ?? []), ...toApp];
  const mail = await toMail(letter, { links, note: offered && LINK_NOTE });

  // A spam filter may quote a link in its answer, which goes into the log.
  const withoutToken = (text: string): string =>
    offered ? text.replaceAll(offered.token, '…') : text;
  try {
    return withoutToken(await sendMail(outbox, claim, mail, stop));
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(withoutToken(error.message)) : error;
  }
}
