/** Readers for how the operator sets email up. */
import { InvalidArgumentError } from 'commander';
import { isEmailAddress } from '../protocol/shapes/events.ts';
import type { MailSettings } from '../server/outbox/settings.ts';
import { StartupError } from '../server/startup-error.ts';

export function parseSender(text: string): string {
  if (isEmailAddress(text)) return text;
  throw new InvalidArgumentError('Expected one address, like pricedesk@example.com.');
}

/** No message repeats the URL, which holds a password. */
export function readMailSettings(
  url: string | undefined,
  sender: string | undefined,
): MailSettings | undefined {
  if (!url && !sender) return undefined;
  if (!url || !sender) {
    throw new StartupError('Email needs both PRICEDESK_SMTP_URL and --mail-from.');
  }
  const smtpUrl = URL.canParse(url) ? new URL(url) : null;
  if (!smtpUrl?.hostname || !['smtp:', 'smtps:'].includes(smtpUrl.protocol)) {
    throw new StartupError('PRICEDESK_SMTP_URL must be like smtps://user:password@host:465.');
  }
  return { smtpUrl, sender };
}
