/** Writes a request's items to the real table, as any edit of it would. */
import { sql } from 'kysely';
import { where } from '../../protocol/criteria.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { jsonb } from '../db/database.ts';
import { withRecalculation } from '../manual-lists/recalculate.ts';
import { valueOf } from '../outcomes.ts';
import { lockKeys } from '../tables/keys.ts';
import { findRows } from '../tables/read.ts';
import { storeEdits } from '../tables/update.ts';
import { readValues } from '../tables/values.ts';
import { addRows, deleteStoredRows } from '../tables/write.ts';
import { refuseConflicts } from './conflicts.ts';
import { readItems, readLiveItems, refreshed, saveItems, type Item } from './items.ts';
import { aboutRow, layoutOf } from './layout.ts';
import type { Sandbox } from './sandbox.ts';
import { fixedValues } from './source.ts';

/** By id. Nobody can change them between the look for conflicts and the write. */
async function lockRows(context: Context, { request, source }: Sandbox): Promise<Map<number, Row>> {
  await lockKeys(context, source);
  const ids = (await readItems(context, request)).map(({ rowId }) => rowId);
  const rows = await findRows(context, source, {
    criteria: where.inSet('id', ids),
    forUpdate: true,
  });
  return new Map(rows.map((row) => [idOf(row), row]));
}

/** Answers with the items as they were applied. An added row has its real id then. */
async function writeItems(context: Context, sandbox: Sandbox): Promise<Item[]> {
  const { source } = sandbox;
  const layout = layoutOf(source);
  const rows = await lockRows(context, sandbox);
  const items = (await readLiveItems(context, sandbox)).map(refreshed);
  await refuseConflicts(context, sandbox, items);
  const deleted = items.filter(({ changeType }) => changeType === 'DELETED');
  const changed = items.filter(({ changeType }) => changeType === 'CHANGED');
  const added = items.filter(({ changeType }) => changeType === 'ADDED');

  const edits = changed.map((item) => {
    const before = valueOf(rows.get(item.rowId));
    const values = aboutRow(layout, before, () => readValues(source, item.changes, 'edit', before));
    return { before, values };
  });
  const fixed = fixedValues(source);
  const additions = added.map(({ changes }) =>
    aboutRow(layout, changes, () => readValues(source, { ...changes, ...fixed }, 'create')),
  );

  // In this order, each step frees the keys and ranges that the next may need.
  await deleteStoredRows(
    context,
    source,
    deleted.flatMap(({ rowId }) => rows.get(rowId) ?? []),
  );
  await storeEdits(context, source, edits);
  const newRows = await addRows(context, source, additions);
  const placed = added.map((item, index) => ({ ...item, rowId: idOf(valueOf(newRows[index])) }));
  return [...deleted, ...changed, ...placed];
}

function write(context: Context, sandbox: Sandbox): Promise<Item[]> {
  if (sandbox.request.sourceTypeCode !== 'MPLI') return writeItems(context, sandbox);
  return withRecalculation(context, Number(sandbox.source.scope.list_id), (inner) =>
    writeItems(inner, sandbox),
  );
}

/** Is refused where applying would be, and leaves nothing behind. Call it in a transaction. */
export async function tryRequest(context: Context, sandbox: Sandbox): Promise<void> {
  await sql`savepoint trial`.execute(context.db);
  await write(context, sandbox);
  await sql`rollback to savepoint trial`.execute(context.db);
}

/** Call it in a transaction. It asks for no permission: the approval is what allows it. */
export async function applyRequest(context: Context, sandbox: Sandbox): Promise<void> {
  const { db } = context;
  const requestId = idOf(sandbox.request);
  const items = await write(context, sandbox);
  await db.deleteFrom('change_items').where('request_id', '=', requestId).execute();
  await saveItems(context, sandbox, items);
  await db
    .updateTable('change_requests')
    .set({ applied_layout: jsonb(layoutOf(sandbox.source)) })
    .where('id', '=', requestId)
    .execute();
}
