/** One attempt at one delivery. */
import type { Sender } from '../context.ts';
import { Refusal } from '../refusal.ts';
import { handBack, recordAttempt, type Claim } from './claim.ts';
import { letterIn } from './letter.ts';
import { oneLine } from './one-line.ts';
import { sendLetter } from './send-letter.ts';
import { sendMail } from './smtp.ts';
import { postWebhook } from './webhook.ts';

const OUTCOME_LENGTH = 400;

async function send(sender: Sender, claim: Claim, stop: AbortSignal | undefined): Promise<string> {
  if (claim.channel === 'WEBHOOK') return postWebhook(sender.outbox, claim, stop);
  const letter = letterIn(claim);
  if (letter) return sendLetter(sender, claim, letter, stop);
  const mail = { subject: `Pricedesk event ${claim.kind}`, text: claim.payload };
  return sendMail(sender.outbox, claim, mail, stop);
}

/** Answers whether it arrived. */
export async function deliver(sender: Sender, claim: Claim, stop?: AbortSignal): Promise<boolean> {
  const { db, outbox } = sender;
  const start = performance.now();

  async function record(isDelivered: boolean, outcome: string): Promise<boolean> {
    const attempt = {
      isDelivered,
      outcome: oneLine(outcome, OUTCOME_LENGTH),
      milliseconds: Math.round(performance.now() - start),
    };
    // Whoever sends a test sees the outcome, and would not expect it to arrive tomorrow.
    await recordAttempt(db, claim, attempt, claim.kind === 'TEST' ? [] : outbox.pace.retrySeconds);
    return isDelivered;
  }

  async function onFailure(error: unknown): Promise<boolean> {
    if (error instanceof Refusal) return record(false, error.message);
    if (stop?.aborted) {
      await handBack(db, claim);
      return false;
    }
    await record(false, 'The server failed. Its log has the cause.');
    throw error;
  }

  return send(sender, claim, stop).then((outcome) => record(true, outcome), onFailure);
}
