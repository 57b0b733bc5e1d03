import { sql } from 'kysely';
import type { Context } from '../context.ts';
import { IS_SETTLED } from '../notifications/read.ts';

/** The sample company's past is no news, and none of it is to be mailed. What still waits stays. */
export async function tidyNotifications({ db }: Context): Promise<void> {
  await sql`
    delete from notifications as t
    where kind not in ('TO_APPROVE', 'TODO') or item_count > 1 or ${IS_SETTLED}
  `.execute(db);
  await db.updateTable('notifications').set({ gathers_until: null }).execute();
}
