/**
 * Sends what is due in the outbox. Each lane is worked through by itself, so a receiver that hangs
 * holds up only its own deliveries.
 */
import { setMaxListeners } from 'node:events';
import type { Logger } from 'pino';
import type { Sender } from '../context.ts';
import { mailDueNotifications } from '../notifications/mail.ts';
import { claimNext, lanesWithWork, type Lane } from './claim.ts';
import { deliver } from './deliver.ts';

/** Attempts that are under way get this long to finish, which spares their receivers a repeat. */
const GRACE_MS = 2000;

/** Answers with the function that stops it. */
export function startDispatcher(sender: Sender, log: Logger): () => Promise<void> {
  const { db, outbox } = sender;
  const running = new Map<Lane, Promise<void>>();
  const cutShort = new AbortController();
  setMaxListeners(0, cutShort.signal);
  let isStopping = false;
  let polling: Promise<void> | null = null;

  function logFault(error: unknown): void {
    log.error({ err: error }, 'Sending from the outbox failed');
  }

  /** After a failure it rests until the next poll, so that a long backlog cannot hammer anyone. */
  async function workThrough(lane: Lane): Promise<void> {
    while (!isStopping) {
      const claim = await claimNext(db, lane);
      if (!claim || !(await deliver(sender, claim, cutShort.signal))) return;
    }
  }

  async function poll(): Promise<void> {
    // Until the server listens, a mail's links would lead nowhere.
    if (outbox.appUrl() === '') return;
    await mailDueNotifications(sender).catch(logFault);
    for (const lane of await lanesWithWork(db)) {
      if (running.has(lane)) continue;
      const work = workThrough(lane)
        .catch(logFault)
        .finally(() => running.delete(lane));
      running.set(lane, work);
    }
  }

  const timer = setInterval(() => {
    polling ??= poll()
      .catch(logFault)
      .finally(() => {
        polling = null;
      });
  }, outbox.pace.pollMs);

  return async () => {
    isStopping = true;
    clearInterval(timer);
    const grace = setTimeout(() => cutShort.abort(), GRACE_MS);
    await polling;
    await Promise.all(running.values());
    clearTimeout(grace);
  };
}
