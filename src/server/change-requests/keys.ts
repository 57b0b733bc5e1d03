/** Who has which business key, among the stored rows and the proposed ones. */
import { sql } from 'kysely';
import type { JsonObject } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { findByKeys, identityOf, keyTaken } from '../tables/match-keys.ts';
import { toRecord, type RowRecord } from '../tables/records.ts';
import { fieldOf, uniqueKey, type Field, type Table } from '../tables/table.ts';
import { proposedRow, readLiveItems, type Item, type LiveItem } from './items.ts';
import type { Sandbox } from './sandbox.ts';

function keyOf(source: Table): Field[] {
  return uniqueKey(source).map((name) => fieldOf(source, name));
}

function keyRecord(key: readonly Field[], row: JsonObject): RowRecord {
  return toRecord(new Map(key.map((field) => [field, row[field.name] ?? null])));
}

/** Equal for rows with the same key. Empty where the table has none. */
export function keyIdentity(source: Table, row: JsonObject): string {
  const key = keyOf(source);
  return identityOf(keyRecord(key, row), key);
}

function claimsKey(source: Table, { changes }: Item): boolean {
  return uniqueKey(source).some((name) => name in changes);
}

/** The ids of the rows that have one key. */
interface Holders {
  /** Proposed ones first. A stored row that gets another key still counts: the table takes no swap. */
  kept: number[];
  deleted: number[];
}

/** One for each of `rows`. */
export async function holdersOf(
  context: Context,
  sandbox: Sandbox,
  rows: readonly JsonObject[],
): Promise<Holders[]> {
  const { source } = sandbox;
  const key = keyOf(source);
  if (rows.length === 0 || key.length === 0) return rows.map(() => ({ kept: [], deleted: [] }));

  const relevant = sql`(i.change_type = 'DELETED' or i.changes ?| ${uniqueKey(source)}::text[])`;
  const deleted = new Set<number>();
  const claims = new Map<string, number[]>();
  for (const item of await readLiveItems(context, sandbox, relevant)) {
    const identity = keyIdentity(source, proposedRow(item));
    if (item.changeType === 'DELETED') deleted.add(item.rowId);
    else claims.set(identity, [...(claims.get(identity) ?? []), item.rowId]);
  }

  const records = rows.map((row) => keyRecord(key, row));
  const stored = await findByKeys(context, source, key, records);
  return records.map((record, index) => {
    const claiming = claims.get(identityOf(record, key)) ?? [];
    const ids = stored.get(index) ?? [];
    return {
      kept: [...claiming, ...ids.filter((id) => !deleted.has(id))],
      deleted: ids.filter((id) => deleted.has(id)),
    };
  });
}

/** Those of the saved items whose new key another row has. */
export async function withTakenKeys(
  context: Context,
  sandbox: Sandbox,
  items: readonly LiveItem[],
): Promise<LiveItem[]> {
  const claiming = items.filter((item) => claimsKey(sandbox.source, item));
  const holders = await holdersOf(context, sandbox, claiming.map(proposedRow));
  return claiming.filter(({ rowId }, index) => holders[index]?.kept.some((id) => id !== rowId));
}

export async function refuseTakenKeys(
  context: Context,
  sandbox: Sandbox,
  items: readonly LiveItem[],
): Promise<void> {
  const [taken] = await withTakenKeys(context, sandbox, items);
  if (!taken) return;
  const changed = uniqueKey(sandbox.source).find((name) => name in taken.changes);
  throw keyTaken(sandbox.source, changed ?? '', proposedRow(taken));
}
