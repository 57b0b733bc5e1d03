import { CALL_SECONDS, withinTime } from '../http/outgoing.ts';
import { Refusal } from '../refusal.ts';
import type { Claim } from './claim.ts';
import { NO_MAIL_SERVER, type OutboxSettings } from './settings.ts';
import { DELIVERY_HEADER } from './webhook.ts';

export interface Mail {
  subject: string;
  text: string;
  html?: string;
}

/** Answers with what the mail server said, or refuses with why it did not take the mail. */
export async function sendMail(
  { mail: settings, callSeconds = CALL_SECONDS }: OutboxSettings,
  { uuid, address }: Claim,
  mail: Mail,
  stop: AbortSignal | undefined,
): Promise<string> {
  if (!settings) throw new Refusal(NO_MAIL_SERVER);
  // Most servers never send mail, and need not load it.
  const { createTransport } = await import('nodemailer');
  const { smtpUrl, sender } = settings;
  // A mail takes several exchanges where a webhook takes one.
  const limit = { peer: smtpUrl.host, seconds: 3 * callSeconds, stop };
  const { response } = await withinTime(limit, (signal) =>
    createTransport(smtpUrl.href).sendMail({
      ...mail,
      from: { name: 'Pricedesk', address: sender },
      to: { name: '', address },
      headers: { [DELIVERY_HEADER]: uuid, 'Auto-Submitted': 'auto-generated' },
      signal,
    }),
  );
  return `The mail server took it: ${response}`;
}
