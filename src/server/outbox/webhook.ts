import { createHmac } from 'node:crypto';
import { STATUS_CODES } from 'node:http';
import { callHost, type HostAccess } from '../http/outgoing.ts';
import { Refusal } from '../refusal.ts';
import type { Claim } from './claim.ts';

export const DELIVERY_HEADER = 'X-Pricedesk-Delivery';

/** The time and the id are signed too, so that a recorded request cannot be passed off as new. */
function signatureHeaders({ uuid, payload, secret }: Claim): Record<string, string> {
  if (secret === null) return {};
  const timestamp = String(Math.floor(Date.now() / 1000));
  const digest = createHmac('sha256', secret).update(`${uuid}.${timestamp}.${payload}`);
  return {
    'X-Pricedesk-Timestamp': timestamp,
    'X-Pricedesk-Signature': `sha256=${digest.digest('hex')}`,
  };
}

/** Answers with what the receiver said, or refuses with why it did not take the event. */
export async function postWebhook(
  access: HostAccess,
  claim: Claim,
  signal: AbortSignal | undefined,
): Promise<string> {
  const { status, body } = await callHost(access, {
    callers: 'Webhooks',
    url: new URL(claim.address),
    method: 'POST',
    headers: {
      'Content-Type': 'application/json; charset=utf-8',
      'User-Agent': 'Pricedesk',
      'X-Pricedesk-Event': claim.kind,
      [DELIVERY_HEADER]: claim.uuid,
      ...signatureHeaders(claim),
    },
    body: claim.payload,
    signal,
  });
  const answer = `HTTP ${status} ${STATUS_CODES[status] ?? ''}`.trim();
  if (status < 300) return answer;
  if (status < 400) throw new Refusal(`${answer}. Redirects are not followed.`);
  throw new Refusal(body.trim() ? `${answer}: ${body}` : answer);
}
