import { sql } from 'kysely';
import { inTransaction, type Context } from '../context.ts';
import { secondsFromNow, touchedBy, type Database } from '../db/database.ts';
import { readUpload, type FileContent, type SizeLimit } from '../http/files.ts';
import { Refusal } from '../refusal.ts';
import { getRow } from '../tables/read.ts';
import { column, defineTable, derived, type Table } from '../tables/table.ts';

type SlotStatus = 'STARTED' | 'INPROGRESS' | 'DONE' | 'ERROR' | 'CANCELLED';
type SlotChange = { status?: SlotStatus; content_length?: number; total_bytes_read?: number };

const SLOT_LIFE_SECONDS = 24 * 60 * 60;
/** Progress is stored, and a cancellation noticed, after this many bytes. */
const REPORT_BYTES = 512 * 1024;

const percentage = sql`(case when t.status = 'DONE' then 100
  else coalesce(100 * t.total_bytes_read / nullif(t.content_length, 0), 0) end)`;

/** The caller's own slots. */
export function slotTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'US',
    noun: 'upload slot',
    sqlName: 'upload_slots',
    scope: { created_by: context.user.id },
    fields: [
      column('status', 'text', { fallback: 'STARTED' }),
      column('contentLength', 'integer', { fallback: 0 }),
      column('totalBytesRead', 'integer', { fallback: 0 }),
      derived('percentage', 'integer', percentage),
    ],
    businessKey: [],
  });
}

/** Changes a slot that is in one of these states, and answers whether it was. */
async function advance(
  { db, user }: Context,
  slotId: number,
  from: SlotStatus[],
  change: SlotChange,
): Promise<boolean> {
  const { numUpdatedRows } = await db
    .updateTable('upload_slots')
    .set({ ...change, ...touchedBy(user.id) })
    .where('id', '=', slotId)
    .where('created_by', '=', user.id)
    .where('status', 'in', from)
    .executeTakeFirstOrThrow();
  return numUpdatedRows > 0;
}

/** An upload that has ended stays as it ended. */
export async function cancelUpload(context: Context, slotId: number): Promise<void> {
  await getRow(context, slotTable(context), slotId);
  await advance(context, slotId, ['STARTED', 'INPROGRESS'], { status: 'CANCELLED' });
}

/** Reads a request's file through a slot. `store` runs unless the upload was cancelled. */
export async function receiveFile<Result>(
  context: Context,
  slotId: number,
  request: Request,
  store: (context: Context, file: FileContent) => Promise<Result>,
  limit?: SizeLimit,
): Promise<Result> {
  await getRow(context, slotTable(context), slotId);
  const announced = Number(request.headers.get('content-length'));
  const start = { status: 'INPROGRESS', content_length: announced } as const;
  if (!(await advance(context, slotId, ['STARTED'], start))) {
    throw new Refusal(`The upload slot ${slotId} was used or cancelled. Reserve a new one.`);
  }

  async function goOn(current: Context, change: SlotChange): Promise<void> {
    if (await advance(current, slotId, ['INPROGRESS'], change)) return;
    throw new Refusal('The upload was cancelled.');
  }

  let reported = 0;
  async function onProgress(bytesRead: number): Promise<void> {
    if (bytesRead - reported < REPORT_BYTES) return;
    reported = bytesRead;
    await goOn(context, { total_bytes_read: bytesRead });
  }

  try {
    const file = await readUpload(request, { limit, onProgress });
    const { length } = file.content;
    return await inTransaction(context, async (inner) => {
      await goOn(inner, { status: 'DONE', content_length: length, total_bytes_read: length });
      return store(inner, file);
    });
  } catch (error) {
    await advance(context, slotId, ['INPROGRESS'], { status: 'ERROR' });
    throw error;
  }
}

export async function deleteStaleSlots(db: Database): Promise<void> {
  await db
    .deleteFrom('upload_slots')
    .where('updated_at', '<', secondsFromNow(-SLOT_LIFE_SECONDS))
    .execute();
}
