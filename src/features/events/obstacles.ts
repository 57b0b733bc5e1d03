import { hostAndPort, problemOfUrl } from '../../protocol/hosts.ts';
import type { EventTarget, OutboxStatus } from '../../protocol/shapes/events.ts';
import type { Note } from '../../ui/AlertNotes.tsx';

/** What the operator has to do before anything can reach this address. */
export function obstaclesOf(
  { channel, address }: Pick<EventTarget, 'channel' | 'address'>,
  { mailSender, allowedHosts }: OutboxStatus,
): Note[] {
  if (channel === 'EMAIL') {
    const message =
      'Nothing can arrive, because email is not set up. The operator has to set PRICEDESK_SMTP_URL and start with --mail-from.';
    return mailSender ? [] : [{ message, isSevere: false }];
  }
  if (problemOfUrl(address)) return [];
  const host = hostAndPort(new URL(address));
  const message = `Nothing can arrive, because this host is not allowed. The operator has to start Pricedesk with --allow-host ${host}`;
  return allowedHosts.includes(host) ? [] : [{ message, isSevere: false }];
}
