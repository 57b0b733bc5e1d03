/** Text that all the logics of a partition share, in whichever process they run. */
import { sql } from 'kysely';
import type { Context } from '../../context.ts';
import { secondsFromNow, type Database } from '../../db/database.ts';

/** Counted from the last read or write of a key. */
const KEPT_SECONDS = 15 * 60;
/** Of one partition. Past either, the keys that were used longest ago go. */
const MAX_KEYS = 10_000;
const MAX_CHARACTERS = 50_000_000;

export async function readCache({ db, user }: Context, key: string): Promise<string | null> {
  const entry = await db
    .updateTable('shared_cache')
    .set({ expires_at: secondsFromNow(KEPT_SECONDS) })
    .where('partition_id', '=', user.partitionId)
    .where('key', '=', key)
    .where('expires_at', '>', sql<string>`now()`)
    .returning('value')
    .executeTakeFirst();
  return entry?.value ?? null;
}

async function makeRoom({ db, user }: Context): Promise<void> {
  await sql`
    delete from shared_cache where partition_id = ${user.partitionId} and key in (
      select key from (
        select key, count(*) over newer as keys, sum(size) over newer as characters
        from shared_cache where partition_id = ${user.partitionId}
        window newer as (order by expires_at desc, key)
      ) as ranked where keys > ${MAX_KEYS} or characters > ${MAX_CHARACTERS})
  `.execute(db);
}

/** Null removes the key. */
export async function writeCache(
  context: Context,
  key: string,
  value: string | null,
): Promise<null> {
  const { db, user } = context;
  if (value === null) {
    await db
      .deleteFrom('shared_cache')
      .where('partition_id', '=', user.partitionId)
      .where('key', '=', key)
      .execute();
    return null;
  }
  const entry = { value, size: value.length, expires_at: secondsFromNow(KEPT_SECONDS) };
  await db
    .insertInto('shared_cache')
    .values({ partition_id: user.partitionId, key, ...entry })
    .onConflict((conflict) => conflict.columns(['partition_id', 'key']).doUpdateSet(entry))
    .execute();
  await makeRoom(context);
  return null;
}

export async function deleteExpiredCacheEntries(db: Database): Promise<void> {
  await db
    .deleteFrom('shared_cache')
    .where('expires_at', '<=', sql<string>`now()`)
    .execute();
}
