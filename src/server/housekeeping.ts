import { sql } from 'kysely';
import type { Logger } from 'pino';
import { deleteExpiredSignIns } from './accounts/sign-ins.ts';
import { deleteStaleSlots } from './attachments/slots.ts';
import type { OpenDatabase } from './db/database.ts';
import { deleteOldLinks } from './direct-actions/links.ts';
import { deleteExpiredCacheEntries } from './logics/services/shared-cache.ts';
import { deleteOldNotifications } from './notifications/store.ts';
import { deleteOldDeliveries } from './outbox/log.ts';
import { dropSilentTables } from './sql/tables/storage.ts';

const INTERVAL_MS = 60 * 60 * 1000;

/** Answers with the function that stops it. */
export function startHousekeeping({ db, isEmbedded }: OpenDatabase, log: Logger): () => void {
  async function tidy(): Promise<void> {
    await deleteExpiredSignIns(db);
    await deleteStaleSlots(db);
    await deleteExpiredCacheEntries(db);
    await deleteOldDeliveries(db);
    await deleteOldNotifications(db);
    await deleteOldLinks(db);
    await dropSilentTables(db);
    // The embedded database has no background process to do this.
    if (isEmbedded) await sql`vacuum (analyze)`.execute(db);
  }

  const timer = setInterval(() => {
    tidy().catch((error: unknown) => log.error({ err: error }, 'Housekeeping failed'));
  }, INTERVAL_MS);
  return () => clearInterval(timer);
}
