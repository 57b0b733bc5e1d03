/** Changes that the real table has overtaken since they were proposed. */
import { sql } from 'kysely';
import { sameValue } from '../../protocol/json.ts';
import {
  SANDBOX_ROW_TYPE,
  type Conflict,
  type Resolution,
} from '../../protocol/shapes/change-request.ts';
import type { Context } from '../context.ts';
import { invalid } from '../refusal.ts';
import { uniqueKey } from '../tables/table.ts';
import {
  differingNames,
  pick,
  proposedRow,
  readLiveItems,
  refreshed,
  saveItems,
  type Item,
  type LiveItem,
} from './items.ts';
import { withTakenKeys } from './keys.ts';
import { columnsNamed, layoutOf, nameOfRow, type Layout } from './layout.ts';
import { storedValuesSql, type Sandbox } from './sandbox.ts';

interface Clash {
  item: LiveItem;
  cause: Conflict['cause'];
  fieldNames: readonly string[];
}

const CAUSES: Record<Conflict['cause'], string> = {
  valueChanged: 'was changed',
  rowDeleted: 'was deleted',
  keyTaken: 'now exists',
};

const ROWS_IN_MESSAGE = 5;

/** A cell that already has the proposed value is no conflict, nor is a deleted row that is gone. */
function valueClash(item: LiveItem): Clash | null {
  const { changeType, before, changes, stored } = item;
  if (!stored) {
    const fieldNames = Object.keys(changes);
    return changeType === 'CHANGED' ? { item, cause: 'rowDeleted', fieldNames } : null;
  }
  const fieldNames = differingNames(before, stored).filter(
    (name) =>
      changeType === 'DELETED' || (name in changes && !sameValue(changes[name], stored[name])),
  );
  return fieldNames.length > 0 ? { item, cause: 'valueChanged', fieldNames } : null;
}

async function clashesAmong(
  context: Context,
  sandbox: Sandbox,
  items: readonly LiveItem[],
): Promise<Clash[]> {
  const taken = new Set(await withTakenKeys(context, sandbox, items));
  const fieldNames = uniqueKey(sandbox.source);
  return items.flatMap(
    (item): Clash | Clash[] =>
      valueClash(item) ?? (taken.has(item) ? { item, cause: 'keyTaken', fieldNames } : []),
  );
}

/** Reads only the items that can have one. */
async function findClashes(context: Context, sandbox: Sandbox): Promise<Clash[]> {
  const { source } = sandbox;
  const suspect = sql`(i.changes ?| ${uniqueKey(source)}::text[]
    or ${storedValuesSql(source)} is distinct from jsonb_strip_nulls(i.before))`;
  return clashesAmong(context, sandbox, await readLiveItems(context, sandbox, suspect));
}

function typedIdOf({ item }: Clash): string {
  return `${item.rowId}.${SANDBOX_ROW_TYPE}`;
}

function toConflict(layout: Layout, clash: Clash): Conflict {
  const { item, cause, fieldNames } = clash;
  const isDeletion = item.changeType === 'DELETED';
  const row = proposedRow(item);
  return {
    typedId: typedIdOf(clash),
    label: nameOfRow(layout, row),
    cause,
    isDeletion,
    storedVersion: item.storedVersion,
    cells: columnsNamed(layout, fieldNames).map((column) => ({
      ...column,
      before: item.before[column.fieldName] ?? null,
      stored: item.stored?.[column.fieldName] ?? null,
      proposed: isDeletion ? null : (row[column.fieldName] ?? null),
    })),
  };
}

export async function findConflicts(context: Context, sandbox: Sandbox): Promise<Conflict[]> {
  const layout = layoutOf(sandbox.source);
  return (await findClashes(context, sandbox)).map((clash) => toConflict(layout, clash));
}

export async function refuseConflicts(
  context: Context,
  sandbox: Sandbox,
  items: readonly LiveItem[],
): Promise<void> {
  const clashes = await clashesAmong(context, sandbox, items);
  if (clashes.length === 0) return;
  const layout = layoutOf(sandbox.source);
  const named = clashes
    .slice(0, ROWS_IN_MESSAGE)
    .map(({ item, cause }) => `${nameOfRow(layout, proposedRow(item))} ${CAUSES[cause]}`);
  const more = clashes.length - named.length;
  const rows = named.join('; ') + (more > 0 ? `; and ${more} more` : '');
  const advice = 'Nothing was applied. The author has to resolve this in the request.';
  throw invalid({ items: `The table has changed since this was proposed: ${rows}. ${advice}` });
}

/** Cells that are not in conflict stay proposed. */
function keepingStored({ item, cause, fieldNames }: Clash): Item[] {
  if (item.changeType !== 'CHANGED' || cause === 'rowDeleted') return [];
  const others = Object.keys(item.changes).filter((name) => !fieldNames.includes(name));
  return [refreshed({ ...item, changes: pick(item.changes, others) })];
}

/** A row that the table no longer has is proposed as a new one, under the id that it had. */
function keepingProposed({ item, cause }: Clash): Item[] {
  if (cause === 'keyTaken') {
    throw invalid({ keep: 'Two rows cannot have one key. Change the key, or drop the change.' });
  }
  if (item.stored) return [{ ...item, before: item.stored }];
  return [{ ...item, changeType: 'ADDED', before: {}, changes: proposedRow(item) }];
}

/** Only what the author has seen is settled. */
export async function resolveConflicts(
  context: Context,
  sandbox: Sandbox,
  { keep, conflicts }: Resolution,
): Promise<void> {
  const seen = new Map(conflicts.map(({ typedId, storedVersion }) => [typedId, storedVersion]));
  const clashes = (await findClashes(context, sandbox)).filter((clash) =>
    seen.has(typedIdOf(clash)),
  );
  if (clashes.some((clash) => seen.get(typedIdOf(clash)) !== clash.item.storedVersion)) {
    throw invalid({ storedVersion: 'The table has changed again. Look at its new values first.' });
  }
  const kept = clashes.flatMap(keep === 'stored' ? keepingStored : keepingProposed);
  await saveItems(
    context,
    sandbox,
    kept,
    clashes.map(({ item }) => item.rowId),
  );
}
