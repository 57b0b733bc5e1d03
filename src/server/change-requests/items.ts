/** An item is what a request proposes for one row. Values go by field name. */
import { sql, type NotNull } from 'kysely';
import { sameValue, type Json, type JsonObject } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import type { ChangeRequest, ChangeType } from '../../protocol/shapes/change-request.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { jsonb, now } from '../db/database.ts';
import { Refusal } from '../refusal.ts';
import type { Sql } from '../tables/table.ts';
import { joinStored, storedValuesSql, type Sandbox } from './sandbox.ts';

export type Item = {
  rowId: number;
  changeType: ChangeType;
  /** The whole row. Its changed cells are as they were when each was first changed. */
  before: JsonObject;
  /** For an added row, all its values. */
  changes: JsonObject;
};

/** The row in the real table. Both are null where it has none. */
export interface StoredRow {
  stored: JsonObject | null;
  storedVersion: number | null;
}

export type LiveItem = Item & StoredRow;

const ITEM_COLUMNS = sql`
  coalesce(i.change_type, 'CHANGED') as "changeType",
  coalesce(i.before, '{}') as before, coalesce(i.changes, '{}') as changes`;

function storedColumns({ source }: Sandbox): Sql {
  return sql`${storedValuesSql(source)} as stored, s.version as "storedVersion"`;
}

export function pick(values: JsonObject, names: readonly string[]): JsonObject {
  return Object.fromEntries(names.map((name) => [name, values[name] ?? null]));
}

export function differingNames(first: JsonObject, second: JsonObject): string[] {
  const names = new Set([...Object.keys(first), ...Object.keys(second)]);
  return [...names].filter((name) => !sameValue(first[name], second[name]));
}

/** The row as the item would leave it. */
export function proposedRow(item: Item & Partial<StoredRow>): JsonObject {
  return { ...(item.stored ?? item.before), ...item.changes };
}

/** Brings `before` up to date, but for the changed cells: a conflict shows in those. */
export function refreshed(item: LiveItem): LiveItem {
  if (!item.stored || item.changeType !== 'CHANGED') return item;
  return { ...item, before: { ...item.stored, ...pick(item.before, Object.keys(item.changes)) } };
}

/** Without a look at the table, which an applied request may have outlived. */
export function readItems({ db }: Context, request: ChangeRequest): Promise<Item[]> {
  return db
    .selectFrom('change_items')
    .select(['row_id as rowId', 'change_type as changeType', 'before', 'changes'])
    .where('request_id', '=', idOf(request))
    .where('change_type', 'is not', null)
    .$narrowType<{ changeType: NotNull }>()
    .orderBy('row_id')
    .execute();
}

/** `condition` calls the item `i`. */
export async function readLiveItems(
  { db }: Context,
  sandbox: Sandbox,
  condition: Sql = sql`true`,
): Promise<LiveItem[]> {
  const { rows } = await sql<LiveItem>`
    select i.row_id as "rowId", ${ITEM_COLUMNS}, ${storedColumns(sandbox)}
    from change_items as i ${joinStored(sandbox.source, sql`i.row_id`)}
    where i.request_id = ${idOf(sandbox.request)} and i.change_type is not null and ${condition}
    order by i.row_id
  `.execute(db);
  return rows;
}

/** By row id. A row that the request has not touched gets an item that changes nothing. */
export async function itemsOfRows(
  { db }: Context,
  sandbox: Sandbox,
  rowIds: readonly number[],
): Promise<Map<number, LiveItem>> {
  const { rows } = await sql<LiveItem>`
    select wanted as "rowId", ${ITEM_COLUMNS}, ${storedColumns(sandbox)}
    from unnest(${rowIds}::bigint[]) as wanted ${joinStored(sandbox.source, sql`wanted`)}
    left join lateral (
      select * from change_items
      where request_id = ${idOf(sandbox.request)} and row_id = wanted offset 0
    ) as i on true
    where s.id is not null or i.change_type is not null
  `.execute(db);
  return new Map(rows.map((item) => [item.rowId, item]));
}

export function tooManyItems(): Refusal {
  const { changeItems, changeDeletions } = Limits;
  const limit = `at most ${changeItems} rows, and delete at most ${changeDeletions} of them`;
  return new Refusal(`One request may change ${limit}. Split it into several.`);
}

async function refuseTooMany({ db }: Context, requestId: number): Promise<void> {
  const { items, deletions } = await db
    .selectFrom('change_items')
    .select([
      sql<number>`count(change_type)`.as('items'),
      sql<number>`count(*) filter (where change_type = 'DELETED')`.as('deletions'),
    ])
    .where('request_id', '=', requestId)
    .executeTakeFirstOrThrow();
  if (items > Limits.changeItems || deletions > Limits.changeDeletions) throw tooManyItems();
}

function changesSomething({ changeType, changes }: Item): boolean {
  return changeType !== 'CHANGED' || Object.keys(changes).length > 0;
}

/** Replaces the items of these rows. The caller's transaction has locked the request. */
export async function saveItems(
  context: Context,
  { request }: Sandbox,
  items: readonly Item[],
  revertedRowIds: readonly number[] = [],
): Promise<void> {
  const { db, user } = context;
  const requestId = idOf(request);
  const { revision } = await db
    .updateTable('change_requests')
    .set({ revision: sql`revision + 1`, updated_at: now, updated_by: user.id })
    .where('id', '=', requestId)
    .returning('revision')
    .executeTakeFirstOrThrow();

  const records = new Map<number, Json[]>();
  for (const rowId of revertedRowIds) records.set(rowId, [rowId, null, {}, {}]);
  for (const item of items) {
    const { rowId, changeType, before, changes } = item;
    records.set(rowId, [rowId, changesSomething(item) ? changeType : null, before, changes]);
  }
  await sql`
    insert into change_items (request_id, row_id, change_type, before, changes, revision)
    select ${requestId}, (item ->> 0)::bigint, item ->> 1, item -> 2, item -> 3, ${revision}
    from jsonb_array_elements(${jsonb([...records.values()])}) as item
    on conflict (request_id, row_id) do update set change_type = excluded.change_type,
      before = excluded.before, changes = excluded.changes, revision = excluded.revision
  `.execute(db);
  await refuseTooMany(context, requestId);
}
